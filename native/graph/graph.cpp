#include "graph/graph.hpp"

#include <numeric>

#include "core/random.hpp"

namespace konig {
namespace {

// One side's ends of the chosen edges, each passed through `rename`.
template <class Rename>
Buffer<Id> renamed_ends(const Graph& graph, Side side, std::span<const Id> edges, Rename rename,
                        Job& job) {
  Buffer<Id> ends(edges.size());
  job.sweep(edges.size(), [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      const Id edge = edges[i];
      if (edge >= graph.edges()) throw std::invalid_argument("an edge number is out of range");
      ends[i] = graph.ends(side)[edge];
    }
    for (size_t i = begin; i < end; ++i) ends[i] = rename(ends[i]);
  });
  return ends;
}

// Counts in bytes, which keeps four times as many vertices in cache, and carries when one wraps.
Buffer<Id> count_degrees(const Ends& ends, Job& job) {
  Buffer<Id> degrees(ends.vertices, 0);
  Buffer<uint8_t> low_bytes(ends.vertices, 0);
  const Id* vertex = ends.of_edge.data();
  uint8_t* low = low_bytes.data();
  const auto count = [=, degree = degrees.data()](size_t e) {
    const Id v = vertex[e];
    if (++low[v] == 0) degree[v] += 256;
  };
  job.sweep(ends.of_edge.size(),
            with_prefetch([=](size_t e) { prefetch(low + vertex[e]); }, count));
  for (size_t v = 0; v < degrees.size(); ++v) degrees[v] += low[v];
  return degrees;
}

Buffer<Id> random_permutation(size_t size, Random& random, Job& job) {
  Buffer<Id> order(size);
  job.sweep(size, [&](size_t begin, size_t end) {
    for (auto i = static_cast<Id>(begin); i < end; ++i) {
      order[i] = i;
      std::swap(order[i], order[random.below(i + 1)]);
    }
  });
  return order;
}

}  // namespace

Graph::Graph(std::shared_ptr<const Ends> left, std::shared_ptr<const Ends> right, Job& job)
    : ends_{std::move(left), std::move(right)} {
  if (ends_[kRight]->of_edge.size() != edges() || edges() > 3 * kMaxEdges) {
    throw std::invalid_argument("the sides differ in length, or are too long");
  }
  const auto count = [&](size_t side) {
    degrees_[side] = count_degrees(*ends_[side], job);
    Id most = 0;
    for (const Id each : degrees_[side]) most = std::max(most, each);
    max_degree_[side] = most;
  };
  job.both(edges(), [&] { count(kLeft); }, [&] { count(kRight); });
}

std::pair<Side, Id> Graph::witness() const {
  const Side side = max_degree_[kLeft] == max_degree() ? kLeft : kRight;
  const auto found = std::ranges::find(degrees_[side], max_degree());
  return {side, static_cast<Id>(found - degrees_[side].begin())};
}

Graph edge_subgraph(const Graph& graph, std::span<const Id> edges, Job& job) {
  const auto select = [&](Side side) {
    Buffer<Id> number(graph.vertices(side), 0);
    const auto mark = [&](Id vertex) {
      number[vertex] = 1;
      return vertex;
    };
    Ends ends{renamed_ends(graph, side, edges, mark, job)};
    for (Id& used : number) ends.vertices += std::exchange(used, ends.vertices);
    for (Id& vertex : ends.of_edge) vertex = number[vertex];
    return ends;
  };
  return {select(kLeft), select(kRight), job};
}

Buffer<Id> ranks(const Graph& graph, Side side, Job& job) {
  Buffer<Id> seen(graph.vertices(side), 0), rank(graph.edges());
  job.sweep(graph.edges(), [&](size_t begin, size_t end) {
    for (size_t e = begin; e < end; ++e) rank[e] = seen[graph.ends(side)[e]]++;
  });
  return rank;
}

std::pair<Graph, Buffer<Id>> shuffled(const Graph& graph, uint64_t seed, Job& job) {
  Random random(seed);
  Buffer<Id> order = random_permutation(graph.edges(), random, job);
  const auto shuffle = [&](Side side) {
    const Buffer<Id> number = random_permutation(graph.vertices(side), random, job);
    const auto rename = [&](Id vertex) { return number[vertex]; };
    return Ends{renamed_ends(graph, side, order, rename, job), graph.vertices(side)};
  };
  Ends left = shuffle(kLeft);  // Named, as the order in which arguments are evaluated varies.
  Ends right = shuffle(kRight);
  return {Graph(std::move(left), std::move(right), job), std::move(order)};
}

Buffer<Id> unshuffled(std::span<const Id> values, std::span<const Id> origin, Job& job) {
  if (values.size() != origin.size()) throw std::invalid_argument("the arrays differ in length");
  Buffer<Id> result(values.size(), 0);
  job.sweep(values.size(), [=, slot = result.data()](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      const Id edge = origin[i];
      if (edge >= values.size()) throw std::invalid_argument("an edge number is out of range");
      slot[edge] = values[i];
    }
  });
  return result;
}

}  // namespace konig
