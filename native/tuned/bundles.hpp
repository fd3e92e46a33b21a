#pragma once

#include <optional>

#include "graph/graph.hpp"

namespace konig {

// Colours a graph that merges into few vertices, n a side, with max_degree colours.
//
// Nearly all of its edges are then parallel, so each bundle of them is kept as a count. One perfect
// matching serves colour after colour until a bundle runs out, and one augmenting path repairs it.
// O(E + n^4 / 64), where halving would take O(E log D). A `seed` picks the first matching, and
// deals each bundle's colours among its edges.
Buffer<Id> color_bundles(const Graph& graph, std::optional<uint64_t> seed, Job& job);

}  // namespace konig
