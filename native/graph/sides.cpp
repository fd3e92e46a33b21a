#include "graph/sides.hpp"

#include "graph/incidence.hpp"

namespace konig {
namespace {

// An edge within one side of a breadth-first tree joins two vertices of the same depth.
std::vector<Id> cycle_through(Id u, Id v, const Buffer<Id>& parent) {
  std::vector<Id> up, down;
  for (; u != v; u = parent[u], v = parent[v]) {
    up.push_back(u);
    down.push_back(v);
  }
  up.push_back(u);
  std::ranges::reverse(up);
  up.insert(up.end(), down.begin(), down.end());
  return up;
}

}  // namespace

Sides find_sides(const Ends& first, const Ends& second, Job& job) {
  const size_t edges = first.of_edge.size(), vertices = first.vertices;
  if (second.of_edge.size() != edges || second.vertices != vertices) {
    throw std::invalid_argument("the ends differ in length or in their vertices");
  }
  Incidence incidence(
      edges, vertices, [&](size_t e) { return first.of_edge[e]; },
      [&](size_t e) { return second.of_edge[e]; }, job);
  Sides sides{Buffer<uint8_t>(vertices, kLeft), {}};
  Buffer<Id> parent(vertices, kNone), queue(vertices);
  size_t head = 0, tail = 0, steps = 0;
  for (const Id root : first.of_edge) {
    if (parent[root] != kNone) continue;
    parent[root] = queue[tail++] = root;
    while (head < tail) {
      const Id u = queue[head++];
      while (incidence.remaining(u) > 0) {
        job.tick(steps++);
        const Id v = incidence.take(u).to;
        if (parent[v] == kNone) {
          parent[v] = u;
          sides.of_vertex[v] = sides.of_vertex[u] ^ 1;
          queue[tail++] = v;
        } else if (sides.of_vertex[v] == sides.of_vertex[u]) {
          sides.odd_cycle = cycle_through(u, v, parent);
          return sides;
        }
      }
    }
  }
  return sides;
}

}  // namespace konig
