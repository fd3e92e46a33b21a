#include "paper/euler.hpp"

#include "graph/incidence.hpp"
#include "paper/pair_splitter.hpp"

namespace konig {
namespace {

void check_weights(const Graph& graph, std::span<const Id> weights) {
  if (weights.size() != graph.edges()) throw std::invalid_argument("each edge needs one weight");
}

}  // namespace

Trails euler_partition(const Graph& graph, Job& job) {
  Incidence incidence(graph, job);
  const auto vertices = static_cast<Id>(graph.all_vertices());
  Buffer<bool> walked(graph.edges(), false), odd(vertices);
  for (Id v = 0; v < vertices; ++v) odd[v] = incidence.remaining(v) % 2 == 1;

  Trails trails{Buffer<Id>(graph.edges()), {}};
  Id length = 0;
  const auto walk_until_stuck = [&](Id at) {
    const Id before = length;
    while (incidence.remaining(at) > 0) {
      const auto [edge, to] = incidence.take(at);
      if (std::exchange(walked[edge], true)) continue;
      job.tick(length);
      trails.edges[length++] = edge;
      at = to;
    }
    if (length > before) trails.stops.push_back(length);
    return at;
  };
  // A walk from an odd vertex can only stick at another. Once those are used up, a walk can only
  // stick where it began, having taken every edge there.
  for (Id v = 0; v < vertices; ++v) {
    if (odd[v]) odd[walk_until_stuck(v)] = false;
  }
  for (Id v = 0; v < vertices; ++v) walk_until_stuck(v);
  return trails;
}

Buffer<Id> euler_split(const Graph& graph, std::span<const Id> weights, Job& job) {
  check_weights(graph, weights);
  const size_t edges = graph.edges();
  const Id *left = graph.ends(kLeft), *right = graph.ends(kRight);
  Buffer<Id> share(edges), waiting(graph.vertices(kLeft), kNone);
  const size_t most = (edges + std::min<size_t>(edges, waiting.size())) / 2;
  Buffer<Id> first(most), second(most), first_end(most), second_end(most), half(most);
  size_t count = 0;
  const auto add_pair = [&](Id edge, Id partner, Id partner_end) {
    first[count] = edge;
    second[count] = partner;
    first_end[count] = right[edge];
    second_end[count++] = partner_end;
  };

  // Copies of one edge split between themselves, all but the last of an odd number.
  job.sweep(edges, [&](size_t begin, size_t end) {
    for (auto e = static_cast<Id>(begin); e < end; ++e) {
      const Id weight = weights[e];
      share[e] = weight / 2;
      if (weight % 2 == 0) continue;
      const Id partner = waiting[left[e]];
      waiting[left[e]] = partner == kNone ? e : kNone;
      if (partner != kNone) add_pair(e, partner, right[partner]);
    }
  });
  // An edge without a partner gets an imaginary one. These all end at one extra vertex, and
  // balancing that vertex balances the sizes of the halves.
  const Id extra = graph.vertices(kRight);
  for (const Id e : waiting) {
    if (e != kNone) add_pair(e, kNone, extra);
  }

  const auto deal = [&](size_t begin, size_t end) {
    for (size_t p = begin; p < end; ++p) {
      share[first[p]] += half[p] ^ 1;
      if (second[p] != kNone) share[second[p]] += half[p];
    }
  };
  PairSplitter splitter(size_t{extra} + 1);
  splitter.split({first_end.data(), second_end.data(), kNone, count}, half.data(), deal, job);
  return share;
}

Buffer<Id> weighted_degrees(const Graph& graph, std::span<const Id> weights, Job& job) {
  check_weights(graph, weights);
  Buffer<Id> degrees(graph.all_vertices(), 0);
  job.sweep(graph.edges(), [&](size_t begin, size_t end) {
    for (size_t e = begin; e < end; ++e) {
      degrees[graph.left_end(e)] += weights[e];
      degrees[graph.right_end(e)] += weights[e];
    }
  });
  return degrees;
}

}  // namespace konig
