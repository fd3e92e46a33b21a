#pragma once

#include "graph/graph.hpp"

namespace konig {

// Returns a proper colouring with colours below Δ that keeps as many of `previous` as it can find.
// Those may clash, and any of Δ or more stands for none. Throws unless there is one for each edge.
//
// If just one edge needs a colour, no alternating path that frees one for it is shorter than the
// one that moves. O(E + V), and O(Δ + V) at worst for each edge that needs a colour, times the
// pairs of free colours that a budget allows it to try.
Buffer<Id> recolor(const Graph& graph, std::span<const Id> previous, Job& job);

}  // namespace konig
