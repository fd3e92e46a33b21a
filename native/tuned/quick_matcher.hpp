#pragma once

#include <optional>

#include "tuned/regular_graph.hpp"

namespace konig {

// Moves a perfect matching to the front of the rows and returns how many edges it looked at, unless
// its search looks at more than `budget`. Either way each row keeps its edges. `scratch` has room
// for all of them. O(E + budget).
std::optional<size_t> peel_quickly(const Rows& rows, size_t budget, Id* scratch, Job& job);

}  // namespace konig
