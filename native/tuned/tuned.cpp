#include "tuned/tuned.hpp"

#include <new>
#include <vector>

#include "core/loops.hpp"
#include "tuned/mixing.hpp"

namespace konig {
namespace {

// The edges a row that a matching may look at and still be cheaper than the splits that it saves.
constexpr size_t kCheapMatching = 48;

// Moves up to `matchings` classes to the front of the rows, and returns how many.
Id peel_while_cheap(Rows rows, Id matchings, const Matcher& matcher, Id* scratch, Job& job) {
  Id peeled = 0;
  for (size_t work = 0; peeled < matchings && work <= kCheapMatching * rows.size; ++peeled) {
    work = peel_matching(rows, matcher, scratch, job);
    rows = rows.rest();
  }
  return peeled;
}

// Turns each edge's place into its colour. The narrower `Color`, the more lookups hit the cache.
template <class Color>
Buffer<Id> read_colors(RegularGraph& graph, const Columns& colored, Job& job) {
  const size_t degree = graph.degree;
  auto* by_place = new (colored.scratch) Color[graph.size * degree];
  const auto note = [=, packing = graph.packing](size_t u, size_t c) {
    by_place[packing.place(colored[c][u], static_cast<Id>(u * degree))] = static_cast<Color>(c);
  };
  for_each_cell(colored, note, job);
  Id* place = graph.place.data();
  job.sweep_in_parallel(graph.place.size(),
                        in_lanes([=](size_t e) { place[e] = by_place[place[e]]; },
                                 [=](size_t e) { prefetch(by_place + place[e]); }));
  return std::move(graph.place);
}

}  // namespace

Buffer<Id> color_regular(const Graph& graph, Id matchings, const Matcher& matcher,
                         std::optional<uint64_t> seed, Job& job) {
  const Id degree = graph.max_degree();
  if (matchings >= degree) throw std::invalid_argument("more matchings than the degree allows");
  if (degree > 1) matchings = std::max(matchings, degree % 2);
  // Two passes build the rows, and three turn and read them.
  const size_t work_a_row =
      3 * size_t{degree} + 3 * size_t{matchings} + halving_work(degree - matchings);
  job.expect(2 * graph.edges() + work_a_row * (graph.edges() / degree));
  RegularGraph regular(graph, job);
  job.expect(work_a_row * regular.size);

  // Fresh memory is slow to touch, so the rows and the columns serve as each other's scratch.
  const Rows rows = regular.rows();
  Buffer<Id> edges(regular.edges.size());
  const Columns columns{edges.data(), rows.size, degree, rows.mask, rows.edges};
  if (seed) shuffle_rows(rows, *seed, job);
  const Id peeled = peel_while_cheap(rows, matchings, matcher, columns.edges, job);
  transpose(rows, columns, job);
  Random random(~seed.value_or(0));
  halve(columns, peeled, matcher, seed ? &random : nullptr, job);
  for (Id c = 0; seed && degree > 2 && c < peeled; ++c) mix_class(columns, c, random, job);

  if (degree <= 1U << 8) return read_colors<uint8_t>(regular, columns, job);
  if (degree <= 1U << 16) return read_colors<uint16_t>(regular, columns, job);
  return read_colors<Id>(regular, columns, job);
}

Buffer<Id> match_regular(const Graph& graph, const Matcher& matcher, Job& job) {
  RegularGraph regular(graph, job);
  const Rows rows = regular.rows();
  peel_matching(rows, matcher, Buffer<Id>(regular.edges.size()).data(), job);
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
