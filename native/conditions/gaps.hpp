#pragma once

#include <optional>

#include "graph/graph.hpp"

namespace konig {

// Keeps each of `previous` that is below Δ, and gives every other edge a colour that is free at
// both its ends. Returns nothing if colours clash, an edge finds none, or the search grows long.
//
// Most small changes need no more, and bits can tell in a fraction of the time that it takes to
// fill a table of edges. O(E + V).
std::optional<Buffer<Id>> fill_gaps(const Graph& graph, std::span<const Id> previous, Job& job);

}  // namespace konig
