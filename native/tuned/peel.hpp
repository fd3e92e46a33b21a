#pragma once

#include <functional>

#include "tuned/regular_graph.hpp"

namespace konig {

// How perfect matchings of a regular graph are found.
struct Matcher {
  // The edges that the quick matcher may look at, for each row.
  size_t budget;
  // Takes over past the budget, and returns the edges of a perfect matching.
  std::function<Buffer<Id>(Graph)> fallback;
};

// Moves a perfect matching to the front of the rows, and returns roughly how many edges that took a
// look at. `scratch` has room for all of the edges.
size_t peel_matching(const Rows& rows, const Matcher& matcher, Id* scratch, Job& job);

}  // namespace konig
