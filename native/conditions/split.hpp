#pragma once

#include "graph/graph.hpp"

namespace konig {

// The same edges, with each vertex split into no more copies than it has `seats`. Each copy but the
// last takes `least` edges, or as many more as the seats call for. Throws unless each vertex of a
// side has its seats, and `least` is above 0. O(E + V).
Graph split_vertices(const Graph& graph, std::array<std::span<const int64_t>, 2> seats, Id least,
                     Job& job);

}  // namespace konig
