#pragma once

#include <optional>

#include "tuned/rows.hpp"

namespace konig {

// Each left vertex's mate in a perfect matching of the unpeeled edges, or nothing if the search
// looks at more than `budget` edges. O(E + budget).
std::optional<Buffer<Id>> quick_matching(const Rows& rows, size_t budget, Job& job);

}  // namespace konig
