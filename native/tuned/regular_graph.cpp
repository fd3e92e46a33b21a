#include "tuned/regular_graph.hpp"

#include <bit>
#include <numeric>

#include "paper/merge.hpp"

namespace konig {
namespace {

// The place of each left vertex's first edge, in the row of its group.
Buffer<Id> first_places(const Degrees& degrees, Buffer<Id> group_of_vertex, Packing packing) {
  Buffer<Id> first = std::move(group_of_vertex);
  Id row = 0, rank = 0;
  for (size_t u = 0; u < first.size(); ++u) {
    rank &= Id{0} - (first[u] == row);  // Whether a group goes on is a coin toss: do not branch.
    row = first[u];
    first[u] = packing.pack(rank, row);
    rank += degrees[u];
  }
  return first;
}

// Gives each edge its own place, counting on from the first of its left vertex.
Buffer<Id> assign_places(const Graph& graph, Buffer<Id> cursor, Packing packing, Job& job) {
  Buffer<Id> places(graph.edges());
  Id *next_of = cursor.data(), *place = places.data();
  const Id* left = graph.ends(kLeft);
  const auto assign = [=, step = packing.pack(1, 0)](size_t e) {
    Id& next = next_of[left[e]];
    place[e] = std::exchange(next, next + step);
  };
  job.sweep(graph.edges(), with_prefetch([=](size_t e) { prefetch(next_of + left[e]); }, assign));
  return places;
}

// Puts each edge in its place. `group` has each right vertex's, if `kMerged`.
template <bool kMerged>
void fill(RegularGraph& regular, const Id* right, const Id* group, Locator locate, Job& job) {
  Id* edges = regular.edges.data();
  const Id* place = regular.place.data();
  const auto hint = [=](size_t e) {
    prefetch(edges + locate(place[e]));
    if (kMerged) prefetch(group + right[e]);
  };
  const auto put = [=](size_t e) {
    const Id at = place[e];
    edges[locate(at)] = (at & ~locate.packing.mask()) | (kMerged ? group[right[e]] : right[e]);
  };
  job.sweep_in_parallel(regular.place.size(), with_prefetch(hint, put));
}

}  // namespace

RegularGraph::RegularGraph(const Graph& graph, Layout layout, Job& job)
    : size(graph.vertices(kLeft)), degree(graph.max_degree()) {
  if (graph.edges() == 0 || graph.edges() > kMaxEdges) {
    throw std::invalid_argument("no edges, or too many");
  }
  const bool is_regular = size == graph.vertices(kRight) && size_t{size} * degree == graph.edges();
  Groups left, right;
  if (!is_regular) {
    job.both(
        graph.all_vertices(), [&] { left = merge_side(graph, kLeft); },
        [&] { right = merge_side(graph, kRight); });
    size = std::max(left.count, right.count);
  }
  packing = {static_cast<Id>(std::bit_width(size - 1))};
  edges = Buffer<Id>(size_t{size} * degree);
  const Locator locate(*this, layout);
  if (is_regular) {
    Buffer<Id> first(size);
    std::iota(first.begin(), first.end(), Id{0});
    place = assign_places(graph, std::move(first), packing, job);
    fill<false>(*this, graph.ends(kRight), nullptr, locate, job);
    return;
  }

  Buffer<Id> first = first_places(graph.degrees(kLeft), std::move(left.of_vertex), packing);
  place = assign_places(graph, std::move(first), packing, job);
  fill<true>(*this, graph.ends(kRight), right.of_vertex.data(), locate, job);
  Id row = kNone, rank = 0;
  pad(left, right, degree, [&](Id u, Id v, Id copies) {
    if (std::exchange(row, u) != u) rank = left.degree(u);
    for (const Id end = rank + copies; rank < end; ++rank) {
      edges[locate(packing.pack(rank, u))] = packing.pack(rank, v);
    }
  });
}

void transpose(const Rows& from, const Columns& to, Job& job) {
  for_each_cell(to, [=](size_t u, size_t c) { to[c][u] = from[u][c]; }, job);
}

}  // namespace konig
