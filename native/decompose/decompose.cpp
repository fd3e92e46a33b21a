#include "decompose/decompose.hpp"

#include <algorithm>
#include <numeric>

#include "core/random.hpp"
#include "decompose/peeler.hpp"
#include "decompose/search.hpp"

namespace konig {
namespace {

// Work is counted in edges and vertices passed over, and never by the clock.
// Past this size, or this size times Δ, a pass for each term is too slow, and the peeler runs.
constexpr size_t kMaxGreedySize = size_t{1} << 15, kMaxGreedyWork = size_t{3} << 20;
constexpr size_t kMaxSearchSize = size_t{1} << 20;
constexpr size_t kOverhead = 32;  // What a pass costs on top of the graph's size.
// A unit of effort buys the work of one greedy decomposition, within these bounds.
constexpr uint64_t kMinUnit = 24'000, kMaxUnit = uint64_t{1} << 24;
constexpr uint64_t kMaxBeamWork = uint64_t{1} << 26;  // Bounds a beam's width, and so its memory.

Problem checked_problem(const Graph& graph, std::span<const Weight> weights,
                        const DecomposeOptions& options, Job& job) {
  if (weights.size() != graph.edges() || options.tolerance < 0) {
    throw std::invalid_argument("a weight for each edge is needed, and no negative tolerance");
  }
  Problem problem{graph,
                  {weights.begin(), weights.end()},
                  std::vector<Weight>(graph.all_vertices()),
                  options.tolerance,
                  options.tolerance / 4,
                  options.max_terms};
  for (size_t edge = 0; edge < graph.edges(); ++edge) {
    const Weight weight = problem.weights[edge];
    for (const Id end : {graph.left_end(edge), graph.right_end(edge)}) {
      if (weight < 0 || weight > INT64_MAX - problem.loads[end]) {
        throw std::invalid_argument("a weight is negative or a load overflows");
      }
      problem.loads[end] += weight;
    }
    job.tick(edge);
  }
  return problem;
}

std::vector<Weight> leftover(const Problem& problem, const Terms& terms, Job& job) {
  std::vector<Weight> left = problem.weights;
  for (size_t term = 0; term < terms.size(); ++term) {
    for (const Id edge : terms.matching(term)) left[edge] -= terms.weights[term];
    job.advance(terms.matching(term).size());
  }
  return left;
}

Terms heaviest_first(const Terms& terms) {
  std::vector<size_t> order(terms.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](size_t t) { return terms.weights[t]; });
  Terms sorted;
  for (const size_t term : order) sorted.add(terms.weights[term], terms.matching(term));
  return sorted;
}

// Runs ever wider searches, in an order that effort does not affect, until it cannot pay for one.
void improve(Terms& best, const Problem& problem, const DecomposeOptions& options, Job& job) {
  const bool finished = std::ranges::max(leftover(problem, best, job)) <= problem.tolerance;
  const size_t least = least_terms(whole_graph(problem), problem);
  const uint64_t pass = problem.weights.size() + problem.loads.size() + kOverhead;
  const uint64_t unit = std::clamp(pass * best.size(), kMinUnit, kMaxUnit);
  uint64_t budget = std::min(options.effort, UINT64_MAX / unit) * unit;
  Random random(options.seed);
  size_t limit = best.size() - finished;
  for (uint64_t width = 1;; width *= 2 * width * pass * limit <= kMaxBeamWork ? 2 : 1) {
    for (const Outlook* outlook : {&kPlanted, &kPatternless}) {
      if (limit < least) return;
      // Shared values say little once each entry is the sum of many terms.
      const size_t depth = outlook == &kPlanted ? std::min(limit, 2 * least) : limit;
      const uint64_t work = width * (outlook->heavy + outlook->shared) * depth * pass;
      if (work > budget) return;
      budget -= work;
      if (const auto found = beam_search(problem, *outlook, width, depth, random.next(), job)) {
        best = heaviest_first(*found);
        limit = best.size() - 1;
      }
    }
  }
}

}  // namespace

Decomposition decompose(const Graph& graph, std::span<const Weight> weights,
                        const DecomposeOptions& options, Job& job) {
  const Problem problem = checked_problem(graph, weights, options, job);
  if (graph.edges() == 0) return {};
  const size_t size = graph.edges() + graph.all_vertices();
  Terms terms = size <= kMaxGreedySize && size * graph.max_degree() <= kMaxGreedyWork
                    ? choose_greedily(problem, options.seed, job)
                    : peel_terms(problem, job);
  if (options.effort > 0 && terms.size() > 0 && size <= kMaxSearchSize) {
    improve(terms, problem, options, job);
  }
  for (size_t term = 0; term < terms.size(); ++term) {
    std::sort(terms.edges.data() + terms.starts[term], terms.edges.data() + terms.starts[term + 1]);
    job.advance(terms.matching(term).size());
  }
  std::vector<Weight> left = leftover(problem, terms, job);
  return {std::move(terms), std::move(left)};
}

}  // namespace konig
