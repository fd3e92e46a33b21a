#include "tuned/regular.hpp"

#include <vector>

#include "tuned/halving.hpp"
#include "tuned/quick_matcher.hpp"

namespace konig {
namespace {

void peel_matching(Rows& rows, const Matcher& matcher, Job& job) {
  std::optional<Buffer<Id>> mates = quick_matching(rows, matcher.budget * rows.size, job);
  if (!mates) {
    mates.emplace(rows.size, kNone);
    const Id degree = rows.degree - rows.peeled;
    for (const Id edge : matcher.fallback(rows.unpeeled_graph(job))) {
      const Id u = edge / degree;
      if (u >= rows.size) throw std::invalid_argument("an edge number is out of range");
      (*mates)[u] = rows.unpeeled(u)[edge % degree] >> rows.shift;
    }
  }
  rows.peel(*mates);
}

}  // namespace

Buffer<Id> color_regular(const Graph& graph, Id matchings, const Matcher& matcher, Job& job) {
  const Id degree = graph.max_degree();
  if (matchings >= degree) throw std::invalid_argument("more matchings than the degree allows");
  // Two passes to build the rows, three to turn and read them, and about two looks a match.
  const size_t work_a_row = 5 * size_t{degree} + 2 * size_t{matchings};
  job.expect((work_a_row + halving_work(degree - matchings)) * (graph.edges() / degree));
  Rows rows(graph, job);
  job.expect((work_a_row - 2 * size_t{degree} + halving_work(degree - matchings)) * rows.size);
  while (rows.peeled < matchings) peel_matching(rows, matcher, job);
  return color_by_halving(std::move(rows), job);
}

Buffer<Id> match_regular(const Graph& graph, const Matcher& matcher, Job& job) {
  Rows rows(graph, job);
  peel_matching(rows, matcher, job);
  std::vector<bool> matched(rows.edges.size());
  for (Id u = 0; u < rows.size; ++u) {
    matched[first_place(*rows.row(u), u * rows.degree, rows.shift)] = true;
  }
  std::vector<Id> edges;
  for (Id e = 0; e < graph.edges(); ++e) {
    job.tick(e);
    if (matched[rows.place[e]]) edges.push_back(e);
  }
  return Buffer<Id>::copy_of(edges);
}

}  // namespace konig
