#include "tuned/regular_graph.hpp"

#include <bit>

#include "paper/merge.hpp"

namespace konig {
namespace {

// Gives each edge its own place in the row of its left vertex's group.
Buffer<Id> assign_places(const Graph& graph, Buffer<Id> group_of_vertex, Job& job) {
  Buffer<Id> cursor = std::move(group_of_vertex);
  const Degrees& degrees = graph.degrees(kLeft);
  const Id row_length = graph.max_degree();
  Id next = 0;
  for (size_t u = 0; u < cursor.size(); ++u) {
    cursor[u] = std::max(next, cursor[u] * row_length);
    next = cursor[u] + degrees[u];
  }
  Buffer<Id> places(graph.edges());
  Id *next_of = cursor.data(), *place = places.data();
  const Id* left = graph.ends(kLeft);
  job.sweep(graph.edges(), with_prefetch([=](size_t e) { prefetch(next_of + left[e]); },
                                         [=](size_t e) { place[e] = next_of[left[e]]++; }));
  return places;
}

}  // namespace

RegularGraph::RegularGraph(const Graph& graph, Job& job) : degree(graph.max_degree()) {
  if (graph.edges() == 0 || graph.edges() > kMaxEdges) {
    throw std::invalid_argument("no edges, or too many");
  }
  Groups left, right;
  job.both(
      graph.edges(),
      [&] {
        left = merge_side(graph, kLeft);
        place = assign_places(graph, std::move(left.of_vertex), job);
      },
      [&] { right = merge_side(graph, kRight); });
  size = std::max(left.count, right.count);
  packing = {static_cast<Id>(std::bit_width(size - 1))};
  edges = Buffer<Id>(size_t{size} * degree);

  Id* edge = edges.data();
  const Id *places = place.data(), *group = right.of_vertex.data(), *vertex = graph.ends(kRight);
  const auto hint = [=](size_t e) {
    prefetch(edge + places[e]);
    prefetch(group + vertex[e]);
  };
  const auto fill = [=, bits = packing](size_t e) {
    edge[places[e]] = bits.pack(places[e], group[vertex[e]]);
  };
  job.sweep_in_parallel(graph.edges(), with_prefetch(hint, fill));

  Id row = kNone, at = 0;
  pad(left, right, degree, [&](Id u, Id v, Id copies) {
    if (std::exchange(row, u) != u) at = u * degree + left.degree(u);
    for (const Id end = at + copies; at < end; ++at) edges[at] = packing.pack(at, v);
  });
}

void transpose(const Rows& rows, Id* columns, Job& job) {
  const auto copy = [=](size_t u, size_t c) { columns[c * rows.size + u] = rows[u][c]; };
  for_each_cell(rows.size, rows.degree, copy, job);
}

}  // namespace konig
