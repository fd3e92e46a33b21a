#pragma once

#include "graph/graph.hpp"

namespace konig {

struct LargestSubgraph {
  Buffer<uint8_t> chosen;  // Of each edge.
  // Of each vertex, left ones first: the minimum cut. These have no room left, no chosen edge joins
  // two of them, and every edge that is not chosen meets one.
  Buffer<uint8_t> cover;
};

// Chooses as many edges as can be, with at most `room[v]` at each vertex, left ones first. It
// starts from the `preferred` edges, and gives one up only to gain two. Throws if a size is wrong.
//
// This is Dinic's flow on a unit network. O(E √E) at worst, and O(E + V) memory.
LargestSubgraph largest_subgraph(const Graph& graph, std::span<const Id> room,
                                 std::span<const uint8_t> preferred, Job& job);

}  // namespace konig
