#include "tuned/rows.hpp"

#include "paper/merge.hpp"

namespace konig {
namespace {

// Gives each edge its own place in the row of its left vertex's group.
Buffer<Id> assign_places(const Graph& graph, Buffer<Id> group_of_vertex, Job& job) {
  Buffer<Id> cursor = std::move(group_of_vertex);
  const std::span<const Id> degrees = graph.degrees(kLeft);
  const Id row_length = graph.max_degree();
  Id next = 0;
  for (size_t u = 0; u < cursor.size(); ++u) {
    cursor[u] = std::max(next, cursor[u] * row_length);
    next = cursor[u] + degrees[u];
  }
  Buffer<Id> places(graph.edges());
  job.sweep(graph.edges(), [next_of = cursor.data(), place = places.data(),
                            left = graph.ends(kLeft)](size_t begin, size_t end) {
    for (size_t e = begin; e < end; ++e) place[e] = next_of[left[e]]++;
  });
  return places;
}

}  // namespace

Rows::Rows(const Graph& graph, Job& job)
    : degree(graph.max_degree()), shift(static_cast<Id>(std::bit_width(degree - 1))) {
  if (graph.edges() == 0 || graph.edges() > kMaxEdges) {
    throw std::invalid_argument("no edges, or too many");
  }
  Groups left = merge_side(graph, kLeft), right = merge_side(graph, kRight);
  size = static_cast<Id>(std::max(left.degree.size(), right.degree.size()));
  place = assign_places(graph, std::move(left.of_vertex), job);
  edges = Buffer<Id>(size_t{size} * degree);

  const auto put = [edge = edges.data(), bits = shift](Id at, Id right_vertex) {
    edge[at] = right_vertex << bits | (at & ((Id{1} << bits) - 1));
  };
  job.sweep_in_parallel(
      graph.edges(), [put, edge = edges.data(), at = place.data(), group = right.of_vertex.data(),
                      vertex = graph.ends(kRight)](size_t begin, size_t end) {
        constexpr size_t kAhead = 24;
        for (size_t e = begin; e < end; ++e) {
          if (e + kAhead < end) {
            prefetch(edge + at[e + kAhead]);
            prefetch(group + vertex[e + kAhead]);
          }
          put(at[e], group[vertex[e]]);
        }
      });

  left.degree.resize(size);
  std::vector<Id> filled = left.degree;
  pad(std::move(left.degree), std::move(right.degree), degree, [&](Id u, Id v, Id copies) {
    while (copies-- > 0) put(u * degree + filled[u]++, v);
  });
}

void Rows::peel(const Buffer<Id>& mates) {
  std::vector<bool> covered(size);
  for (Id u = 0; u < size; ++u) {
    Id *begin = row(u) + peeled, *end = row(u) + degree;
    const Id mate = mates[u];
    Id* found = std::find_if(begin, end, [&](Id edge) { return edge >> shift == mate; });
    if (found == end || covered[mate]) throw std::invalid_argument("not a perfect matching");
    covered[mate] = true;
    std::swap(*begin, *found);
  }
  ++peeled;
}

Graph Rows::unpeeled_graph(Job& job) const {
  const size_t count = size_t{size} * (degree - peeled);
  Ends left{Buffer<Id>(count), size}, right{Buffer<Id>(count), size};
  size_t e = 0;
  for (Id u = 0; u < size; ++u) {
    for (const Id edge : unpeeled(u)) {
      left.of_edge[e] = u;
      right.of_edge[e++] = edge >> shift;
    }
  }
  return {std::move(left), std::move(right), job};
}

}  // namespace konig
