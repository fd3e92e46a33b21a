#pragma once

#include <vector>

#include "graph/graph.hpp"

namespace konig {

// One side's vertices, merged into groups whose degree is at most the graph's maximum, D. Any two
// neighbouring groups exceed D together, so there are at most 2E/D + 1, and a vertex of degree D is
// alone in its group. A matching or colouring of the merged graph is one of the graph itself.
struct Groups {
  Buffer<Id> of_vertex;
  std::vector<Id> degree;
};

Groups merge_side(const Graph& graph, Side side);

// The graph between the groups, with the same edges in the same order. O(E + V).
Graph merge_small_vertices(const Graph& graph, Job& job);

// Gives both sides the same number of groups, and calls `add(left, right, copies)` with the edges
// that would bring every group's degree up to `degree`. O(groups).
template <class Add>
void pad(std::vector<Id> left, std::vector<Id> right, Id degree, Add add) {
  const size_t size = std::max(left.size(), right.size());
  left.resize(size);
  right.resize(size);
  for (Id u = 0, v = 0; u < size; ++u) {
    while (left[u] < degree) {
      while (right[v] == degree) ++v;
      const Id copies = degree - std::max(left[u], right[v]);
      add(u, v, copies);
      left[u] += copies;
      right[v] += copies;
    }
  }
}

}  // namespace konig
