#pragma once

#include "general/multigraph.hpp"

namespace konig {

// Returns a proper colouring with colours below `graph.colors_enough()`; some may go unused.
// `start` holds a colour or kNone for each edge to begin from. Throws unless that is proper.
//
// It starts with `graph.colors_needed()` colours, and adds more only when a random search of about
// `patience` steps finds no room for an edge. O(E (V + Δ²)) at worst, and O(E + V) memory.
Buffer<Id> color_general(const Multigraph& graph, std::span<const Id> start, size_t patience,
                         Job& job);

}  // namespace konig
