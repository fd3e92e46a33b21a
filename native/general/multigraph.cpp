#include "general/multigraph.hpp"

#include "graph/incidence.hpp"

namespace konig {

Multigraph::Multigraph(const Ends& first, const Ends& second, Job& job)
    : first_(first.of_edge), second_(second.of_edge), degrees_(first.vertices, 0) {
  if (first_.size() != second_.size() || first.vertices != second.vertices ||
      first_.size() > kMaxEdges) {
    throw std::invalid_argument("the ends do not make a graph");
  }
  Id max_degree = 0;
  job.sweep(first_.size(), [&](size_t begin, size_t end) {
    for (size_t e = begin; e < end; ++e) {
      if (first_[e] == second_[e]) throw std::invalid_argument("an edge is a loop");
      max_degree = std::max({max_degree, ++degrees_[first_[e]], ++degrees_[second_[e]]});
    }
  });
  sort_edges(max_degree, job);
  colors_needed_ = std::max(max_degree, density(job));
  multiplicity_ = count_parallel(job);
  colors_enough_ = max_degree + std::min(multiplicity_, max_degree / 2);
}

void Multigraph::sort_edges(Id max_degree, Job& job) {
  const auto key = [&](Id e) { return max_degree - std::min(degree(first(e)), degree(second(e))); };
  order_ = Buffer<Id>(first_.size());
  Buffer<Id> next(max_degree, 0);
  job.sweep(edges(), [&](size_t begin, size_t end) {
    for (auto e = static_cast<Id>(begin); e < end; ++e) ++next[key(e)];
  });
  Id total = 0;
  for (Id& count : next) total += std::exchange(count, total);
  job.sweep(edges(), [&](size_t begin, size_t end) {
    for (auto e = static_cast<Id>(begin); e < end; ++e) order_[next[key(e)]++] = e;
  });
}

// Adds the edges densest first, and tries each connected component that forms on the way.
Id Multigraph::density(Job& job) const {
  struct Component {
    Id parent, vertices, edges;
  };
  Buffer<Component> sets(vertices());
  for (Id v = 0; v < vertices(); ++v) sets[v] = {v, 1, 0};
  const auto root = [&](Id v) {
    while (sets[v].parent != v) v = sets[v].parent = sets[sets[v].parent].parent;
    return v;
  };
  Id most = 0;
  job.sweep(edges(), [&](size_t begin, size_t end) {
    for (const Id edge : densest_first().subspan(begin, end - begin)) {
      Id large = root(first(edge)), small = root(second(edge));
      if (sets[large].vertices < sets[small].vertices) std::swap(large, small);
      Component& whole = sets[large];
      if (small != large) {
        sets[small].parent = large;
        whole.vertices += sets[small].vertices;
        whole.edges += sets[small].edges;
      }
      const Id per_color = whole.vertices / 2;
      most = std::max(most, (++whole.edges + per_color - 1) / per_color);
    }
  });
  return most;
}

Id Multigraph::count_parallel(Job& job) const {
  struct Tally {
    Id from, edges;
  };
  Incidence incidence(
      edges(), vertices(), [&](size_t e) { return first_[e]; },
      [&](size_t e) { return second_[e]; }, job);
  Buffer<Tally> tallies(vertices(), {kNone, 0});
  Id most = 0;
  size_t steps = 0;
  for (Id v = 0; v < vertices(); ++v) {
    while (incidence.remaining(v) > 0) {
      Tally& tally = tallies[incidence.take(v).to];
      tally = {v, tally.from == v ? tally.edges + 1 : 1};
      most = std::max(most, tally.edges);
      job.tick(steps++);
    }
  }
  return most;
}

}  // namespace konig
