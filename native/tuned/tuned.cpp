#include "tuned/tuned.hpp"

#include <vector>

#include "tuned/halving.hpp"

namespace konig {
namespace {

// Turns each edge's place into its colour. The narrower `Color`, the more lookups hit the cache.
template <class Color>
Buffer<Id> read_colors(RegularGraph graph, const Id* columns, Job& job) {
  const size_t n = graph.size, degree = graph.degree;
  Buffer<Color> colors_by_place(n * degree);
  Color* by_place = colors_by_place.data();
  const auto note = [=, packing = graph.packing](size_t u, size_t c) {
    by_place[packing.place(columns[c * n + u], static_cast<Id>(u * degree))] =
        static_cast<Color>(c);
  };
  for_each_cell(n, degree, note, job);
  Id* place = graph.place.data();
  job.sweep_in_parallel(graph.place.size(),
                        with_prefetch([=](size_t e) { prefetch(by_place + place[e]); },
                                      [=](size_t e) { place[e] = by_place[place[e]]; }));
  return std::move(graph.place);
}

}  // namespace

Buffer<Id> color_regular(const Graph& graph, Id matchings, const Matcher& matcher, Job& job) {
  const Id degree = graph.max_degree();
  if (matchings >= degree) throw std::invalid_argument("more matchings than the degree allows");
  // Two passes build the rows, and three turn and read them.
  const size_t work_a_row =
      3 * size_t{degree} + 3 * size_t{matchings} + halving_work(degree - matchings);
  job.expect(2 * graph.edges() + work_a_row * (graph.edges() / degree));
  RegularGraph regular(graph, job);
  job.expect(work_a_row * regular.size);

  for (Rows rows = regular.rows(); rows.degree > degree - matchings; rows = rows.rest()) {
    peel_matching(rows, matcher, job);
  }
  Buffer<Id> columns(regular.edges.size());
  transpose(regular.rows(), columns.data(), job);
  regular.edges = {};
  halve(columns.data(), regular, matchings, matcher, job);

  if (degree <= 1U << 8) return read_colors<uint8_t>(std::move(regular), columns.data(), job);
  if (degree <= 1U << 16) return read_colors<uint16_t>(std::move(regular), columns.data(), job);
  return read_colors<Id>(std::move(regular), columns.data(), job);
}

Buffer<Id> match_regular(const Graph& graph, const Matcher& matcher, Job& job) {
  RegularGraph regular(graph, job);
  const Rows rows = regular.rows();
  peel_matching(rows, matcher, job);
  std::vector<bool> matched(regular.edges.size());
  for (Id u = 0; u < rows.size; ++u)
    matched[regular.packing.place(*rows[u], u * rows.degree)] = true;
  std::vector<Id> edges;
  for (Id e = 0; e < graph.edges(); ++e) {
    job.tick(e);
    if (matched[regular.place[e]]) edges.push_back(e);
  }
  return Buffer<Id>::copy_of(edges);
}

}  // namespace konig
