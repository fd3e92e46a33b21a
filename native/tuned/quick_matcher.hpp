#pragma once

#include "tuned/regular_graph.hpp"

namespace konig {

// Moves a perfect matching to the front of the rows and returns true, unless the search for it
// looks at more than `budget` edges. Either way each row keeps its edges. O(E + budget).
bool peel_quickly(const Rows& rows, size_t budget, Job& job);

}  // namespace konig
