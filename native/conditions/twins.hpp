#pragma once

#include "graph/graph.hpp"

namespace konig {

// For each edge of `graph`, the edge of `earlier` between the same two vertex numbers, or kNone.
// Parallel edges pair off by their places in the two lists. O(E + V) in both graphs.
Buffer<Id> find_twins(const Graph& graph, const Graph& earlier, Job& job);

}  // namespace konig
