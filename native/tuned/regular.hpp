#pragma once

#include <functional>

#include "graph/graph.hpp"

namespace konig {

// How perfect matchings of the merged and padded graph are found.
struct Matcher {
  // The edges that the quick matcher may look at, for each vertex of a side.
  size_t budget;
  // Takes over past the budget: returns the edges of a perfect matching of a regular graph.
  std::function<Buffer<Id>(Graph)> fallback;
};

// Colours with max_degree colours: peels `matchings` classes, then halves the rest.
Buffer<Id> color_regular(const Graph& graph, Id matchings, const Matcher& matcher, Job& job);

// The edges, ascending, of a matching that covers every vertex of maximum degree.
Buffer<Id> match_regular(const Graph& graph, const Matcher& matcher, Job& job);

}  // namespace konig
