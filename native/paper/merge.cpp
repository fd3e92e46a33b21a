#include "paper/merge.hpp"

namespace konig {

Groups merge_side(const Graph& graph, Side side, Id limit) {
  const Degrees& degrees = graph.degrees(side);
  const size_t most = std::min(degrees.size(), 2 * graph.edges() / std::max<Id>(limit, 1)) + 2;
  Groups groups{Buffer<Id>(degrees.size()), Buffer<Id>(most)};
  Id *of_vertex = groups.of_vertex.data(), *group_degree = groups.degrees.data();
  Id group = 0, load = group_degree[0] = 0;
  for (size_t v = 0; v < degrees.size(); ++v) {
    const Id degree = degrees[v], full = load + degree > limit;
    group += full;
    load = (load & (full - 1)) + degree;  // Whether a group is full is a coin toss: do not branch.
    of_vertex[v] = group;
    group_degree[group] = load;
  }
  groups.count = group + 1;
  return groups;
}

Graph merge_small_vertices(const Graph& graph, Job& job) {
  const auto merge = [&](Side side) {
    const Groups groups = merge_side(graph, side);
    Ends ends{Buffer<Id>(graph.edges()), groups.count};
    job.sweep(graph.edges(), [&](size_t begin, size_t end) {
      for (size_t e = begin; e < end; ++e) ends.of_edge[e] = groups.of_vertex[graph.ends(side)[e]];
    });
    return ends;
  };
  return {merge(kLeft), merge(kRight), job};
}

}  // namespace konig
