#include "tuned/peel.hpp"

#include <vector>

#include "tuned/quick_matcher.hpp"

namespace konig {
namespace {

Graph as_graph(const Rows& rows, Job& job) {
  const size_t count = size_t{rows.size} * rows.degree;
  Ends left{Buffer<Id>(count), rows.size}, right{Buffer<Id>(count), rows.size};
  for (Id u = 0, e = 0; u < rows.size; ++u) {
    for (Id k = 0; k < rows.degree; ++k, ++e) {
      job.tick(e);
      left.of_edge[e] = u;
      right.of_edge[e] = rows[u][k] & rows.mask;
    }
  }
  return {std::move(left), std::move(right), job};
}

}  // namespace

size_t peel_matching(const Rows& rows, const Matcher& matcher, Id* scratch, Job& job) {
  const size_t budget = matcher.budget * rows.size;
  if (const auto work = peel_quickly(rows, budget, scratch, job)) return *work;

  // The answer comes from outside, and the splits that follow rely on it, so it is checked.
  const Buffer<Id> edges = matcher.fallback(as_graph(rows, job));
  const auto require = [](bool holds) {
    if (!holds) throw std::invalid_argument("not a perfect matching in the order of its rows");
  };
  require(edges.size() == rows.size);
  std::vector<bool> covered(rows.size);
  for (Id u = 0; u < rows.size; ++u) {
    require(edges[u] / rows.degree == u);
    std::swap(rows[u][0], rows[u][edges[u] % rows.degree]);
    const Id v = rows[u][0] & rows.mask;
    require(!covered[v]);
    covered[v] = true;
  }
  return budget;
}

}  // namespace konig
