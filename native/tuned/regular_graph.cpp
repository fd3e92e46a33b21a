#include "tuned/regular_graph.hpp"

#include <bit>

#include "core/loops.hpp"
#include "paper/merge.hpp"

namespace konig {
namespace {

// Where each left vertex's edges begin, in the row of its group.
Buffer<Id> first_places(const Graph& graph, Buffer<Id> group_of_vertex) {
  Buffer<Id> first = std::move(group_of_vertex);
  const Degrees& degrees = graph.degrees(kLeft);
  const Id row_length = graph.max_degree();
  Id next = 0;
  for (size_t u = 0; u < first.size(); ++u) {
    const Id start = std::max(next, first[u] * row_length);
    next = start + degrees[u];
    first[u] = start;
  }
  return first;
}

// Gives each edge its own place, counting on from the first of its left vertex.
Buffer<Id> assign_places(const Graph& graph, Buffer<Id> cursor, Job& job) {
  Buffer<Id> places(graph.edges());
  Id *next_of = cursor.data(), *place = places.data();
  const Id* left = graph.ends(kLeft);
  job.sweep(graph.edges(), in_lanes([=](size_t e) { place[e] = next_of[left[e]]++; },
                                    [=](size_t e) { prefetch(next_of + left[e]); }));
  return places;
}

// Puts each edge in its place. `group` has each right vertex's, if `kMerged`.
template <bool kMerged>
void fill(RegularGraph& regular, const Id* right, const Id* group, Job& job) {
  regular.packing = {static_cast<Id>(std::bit_width(regular.size - 1))};
  regular.edges = Buffer<Id>(size_t{regular.size} * regular.degree);
  Id* edges = regular.edges.data();
  const Id* place = regular.place.data();
  const auto hint = [=](size_t e) {
    prefetch(edges + place[e]);
    if (kMerged) prefetch(group + right[e]);
  };
  const auto put = [=, packing = regular.packing](size_t e) {
    edges[place[e]] = packing.pack(place[e], kMerged ? group[right[e]] : right[e]);
  };
  job.sweep_in_parallel(regular.place.size(), in_lanes(put, hint));
}

}  // namespace

RegularGraph::RegularGraph(const Graph& graph, Job& job)
    : size(graph.vertices(kLeft)), degree(graph.max_degree()) {
  if (graph.edges() == 0 || graph.edges() > kMaxEdges) {
    throw std::invalid_argument("no edges, or too many");
  }
  if (size == graph.vertices(kRight) && size_t{size} * degree == graph.edges()) {
    Buffer<Id> first(size);  // It is regular already, and each vertex has its own row.
    std::ranges::generate(
        first, [at = Id{0}, step = degree]() mutable { return std::exchange(at, at + step); });
    place = assign_places(graph, std::move(first), job);
    fill<false>(*this, graph.ends(kRight), nullptr, job);
    return;
  }

  Groups left, right;
  job.both(
      graph.edges(),
      [&] {
        left = merge_side(graph, kLeft);
        place = assign_places(graph, first_places(graph, std::move(left.of_vertex)), job);
      },
      [&] { right = merge_side(graph, kRight); });
  size = std::max(left.count, right.count);
  fill<true>(*this, graph.ends(kRight), right.of_vertex.data(), job);

  Id row = kNone, at = 0;
  pad(left, right, degree, [&](Id u, Id v, Id copies) {
    if (std::exchange(row, u) != u) at = u * degree + left.degree(u);
    for (const Id end = at + copies; at < end; ++at) edges[at] = packing.pack(at, v);
  });
}

void transpose(const Rows& from, const Columns& to, Job& job) {
  for_each_cell(to, [=](size_t u, size_t c) { to[c][u] = from[u][c]; }, job);
}

}  // namespace konig
