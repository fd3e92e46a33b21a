#include "tuned/greedy_matching.hpp"

#include <array>

namespace konig {
namespace {

// Above this degree, Karp and Sipser's rule takes longer than filling the holes of a simpler one.
constexpr Id kSparse = 6;

// Gives each row in turn the edge `pick(row)`, if its right vertex is free. The last rows always
// have trouble, but if `going_badly(u)` before them, it gives up and returns false.
template <class Pick, class Judge>
bool match_in_order(const Rows rows, Pick pick, Judge going_badly, PartialMatching& matching,
                    Job& job) {
  std::ranges::fill(matching.taken, false);
  matching.unmatched.clear();
  bool* taken = matching.taken.data();
  constexpr Id kRun = 256;
  for (Id u = 0; u < rows.size;) {
    if (u < rows.size / 4 * 3 && going_badly(u)) return false;
    for (const Id end = std::min(rows.size, u + kRun); u < end; ++u) {
      Id* row = rows[u];
      if (rows.degree >= kDense && u + 8 < rows.size) prefetch(rows[u + 8]);
      std::swap(row[0], row[pick(row)]);
      if (std::exchange(taken[row[0] & rows.mask], true)) matching.unmatched.push_back(u);
    }
    if (u % (64 * kRun) == 0) job.advance(size_t{64} * kRun);
  }
  return true;
}

// Karp and Sipser's rule: a vertex with one free neighbour left takes it, before any vertex that
// has a choice. On a random graph that leaves a few dozen rows, where other rules leave a tenth.
//
// When none is forced, it goes on beside its latest pairs, so that a chain or a lattice is matched
// in a few large patches. Vertices are matched a batch at a time and their neighbours told
// afterwards, so that the waits for memory overlap.
//
// `kDegree` is the degree, so that loops unroll, or else 0.
template <Id kDegree>
class KarpSipser {
 public:
  explicit KarpSipser(const Adjacency& graph)
      : graph_(graph),
        n_(graph.rows().size),
        counts_(2 * size_t{n_}, static_cast<Count>(graph.rows().degree)),
        forced_(2 * size_t{n_} + 1) {}

  void run(PartialMatching& matching, Job& job) {
    for (size_t batches = 1; next_row_ < n_ || head_ < tail_; ++batches) {
      if (batches % 1024 == 0) job.advance(1024 * kBatch);
      tell_neighbours(match(gather()));
    }
    matching.unmatched.clear();
    for (Id x = 0; x < n_; ++x) {
      if (is_free(counts_[x])) matching.unmatched.push_back(x);
      matching.taken[x] = !is_free(counts_[n_ + x]);
    }
  }

 private:
  // A vertex's edges to free neighbours. That of a matched vertex counts down from kMatched.
  enum class Count : uint8_t {};
  static constexpr Count kMatched{2 * kSparse + 1};
  static constexpr size_t kBatch = 32, kCachedRows = size_t{1} << 18;

  Id degree() const { return kDegree > 0 ? kDegree : graph_.rows().degree; }
  static bool is_free(Count count) { return count <= Count{kSparse}; }

  void hint_counts(Adjacency::Neighbours around) const {
    for (Id k = 0; n_ > kCachedRows && k < degree(); ++k) prefetch(counts_.data() + around[k]);
  }

  // Fills the batch with free vertices, the forced ones first. Returns how many.
  size_t gather() {
    size_t size = 0;
    const auto offer = [&, count = counts_.data()](Id x) {
      batch_[size] = x;
      size += is_free(count[x]);
    };
    while (head_ < tail_ && size < kBatch) offer(forced_[head_++]);
    for (size_t i = 0; i < leads_ && size < kBatch; ++i) offer(lead_[i]);
    Id row = next_row_;
    while (row < n_ && size < kBatch) offer(row++);
    next_row_ = row;
    for (size_t i = 0; i < size; ++i) prefetch(graph_.of(batch_[i]).edges);
    return size;
  }

  // Each vertex takes the neighbour that has the fewest choices. Returns how many found one.
  size_t match(size_t size) {
    Count* count = counts_.data();
    for (size_t i = 0; i < size; ++i) hint_counts(graph_.of(batch_[i]));
    size_t matched = 0;
    for (size_t i = 0; i < size; ++i) {
      const Id x = batch_[i];
      const Adjacency::Neighbours around = graph_.of(x);
      Id best = kNone;
      for (Id k = 0; k < degree(); ++k) {
        best = std::min(best, static_cast<Id>(count[around[k]]) << 8 | k);
      }
      const Id y = around[best & 0xff];
      if (!is_free(count[x]) || !is_free(count[y])) continue;
      count[x] = count[y] = kMatched;
      pairs_[matched++] = std::minmax(x, y);
      prefetch(graph_.of(y).edges);
    }
    return matched;
  }

  // Also notes the free row beside each pair that has the fewest choices, but more than one.
  void tell_neighbours(size_t matched) {
    const Adjacency graph = graph_;
    Count* count = counts_.data();
    Id *forced = forced_.data(), tail = tail_;
    const auto tell = [&](Id x) {
      const Id rest = static_cast<Id>(count[x]) - 1;
      count[x] = static_cast<Count>(rest);
      forced[tail] = x;
      tail += rest == 1;
      return rest;
    };
    for (size_t i = 0; i < matched; ++i) {
      hint_counts(graph.of_left(pairs_[i].first));
      hint_counts(graph.of_right(pairs_[i].second));
    }
    for (size_t i = 0; i < matched; ++i) {
      const auto [u, v] = pairs_[i];
      const Adjacency::Neighbours of_u = graph.of_left(u), of_v = graph.of_right(v);
      Id place = 0;
      uint64_t best = UINT64_MAX;
      for (Id k = 0; k < degree(); ++k) {
        place = of_u[k] == v ? k : place;
        tell(of_u[k]);
        best = std::min(best, uint64_t{tell(of_v[k]) - 2} << 32 | of_v[k]);
      }
      lead_[i] = static_cast<Id>(best);
      std::swap(graph.rows()[u][0], graph.rows()[u][place]);
    }
    tail_ = tail;
    leads_ = matched;
  }

  Adjacency graph_;
  Id n_, next_row_ = 0;
  Buffer<Count> counts_;
  Buffer<Id> forced_;  // A queue, which a vertex joins once at most.
  size_t head_ = 0, tail_ = 0, leads_ = 0;
  std::array<Id, kBatch> batch_{}, lead_{};
  std::array<std::pair<Id, Id>, kBatch> pairs_{};
};

}  // namespace

PartialMatching match_greedily(Adjacency& graph, Job& job) {
  const Rows rows = graph.rows();
  PartialMatching matching{{}, Buffer<bool>(rows.size)};
  const bool* taken = matching.taken.data();

  // A long row of a random graph has a free neighbour among its first few.
  size_t passed = 0;
  const auto first_free = [=, &passed](const Id* row) {
    Id k = 0;
    while (k + 1 < rows.degree && taken[row[k] & rows.mask]) ++k;
    passed += k;
    return k;
  };
  const auto is_slow = [&](size_t u) { return passed > 2 * u; };
  if (rows.degree >= kDense && match_in_order(rows, first_free, is_slow, matching, job)) {
    matching.work = passed;
    return matching;
  }

  // Where the numbering follows the shape of the graph, as in a band, this leaves few holes.
  const auto lowest_free = [=](const Id* row) {
    uint64_t best = UINT64_MAX;
    for (Id k = 0; k < rows.degree; ++k) {
      const uint64_t v = row[k] & rows.mask;
      best = std::min(best, uint64_t{taken[v]} << 63 | v << 32 | k);
    }
    return static_cast<Id>(best);
  };
  const auto leaves_holes = [&](size_t) {
    return rows.degree <= kSparse && matching.unmatched.size() > rows.size / 4096 + 8;
  };
  matching.work = size_t{rows.size} * rows.degree;
  if (!match_in_order(rows, lowest_free, leaves_holes, matching, job)) {
    graph.list_right(job);
    if (rows.degree == 3) {
      KarpSipser<3>(graph).run(matching, job);
    } else if (rows.degree == 5) {
      KarpSipser<5>(graph).run(matching, job);
    } else {
      KarpSipser<0>(graph).run(matching, job);
    }
  }
  return matching;
}

}  // namespace konig
