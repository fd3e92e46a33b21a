#pragma once

#include <numeric>
#include <utility>

#include "core/buffer.hpp"
#include "core/job.hpp"
#include "core/random.hpp"

namespace konig {

// Pair p is two edges at one left vertex, whose right ends are `first[p] & mask` and
// `second[p] & mask`.
struct Pairs {
  Id u(size_t p) const { return first[p] & mask; }
  Id v(size_t p) const { return second[p] & mask; }

  const Id *first, *second;
  Id mask;
  size_t count;
  bool closed = false;  // Whether every right vertex is known to have an even degree.
};

// An Euler split that never walks a trail.
//
// The caller pairs up the edges at each left vertex, and one edge of each pair goes to each half,
// which balances the left side. A pair links two right vertices. Linking the pairs end to end makes
// the trails of an Euler partition, but all that is kept of a trail is where it ends. A second pass
// undoes the links in reverse and hands each piece its direction. Both passes read the pairs in
// order and have no branches, which makes them several times faster than following trails.
//
// Both passes are bound by their stores. On some processors those of 16 bits take nearly twice as
// long as those of 32, which outweighs the room that they would save in the cache.
class PairSplitter {
 public:
  explicit PairSplitter(size_t vertices) : far_end_(vertices), half_(vertices, Half{}) {
    std::iota(far_end_.begin(), far_end_.end(), Id{0});
  }

  // Makes the closed trails of the next split run in random directions.
  void toss(Random& random) {
    for (Half& half : half_) half = static_cast<Half>(random.next() >> 63);
  }

  // Sets `log[p]` to the half, 0 or 1, of the first edge of pair p; its second goes to the other.
  // Calls `deal(begin, end)` on each run of pairs that it is done with, while they are in cache.
  // O(pairs + vertices).
  template <class Deal>
  void split(Pairs pairs, Id* log, Deal deal, Job& job) {
    const size_t vertices = far_end_.size();
    for (size_t begin = 0; begin < pairs.count; begin += kRun) {
      const size_t end = std::min(pairs.count, begin + kRun);
      const bool look_ahead = vertices > kCachedEnds && end + 2 * kAhead <= pairs.count;
      look_ahead ? link<true>(pairs, begin, end, log) : link<false>(pairs, begin, end, log);
      count_work(end - begin, job);
    }
    if (!pairs.closed) direct_open_trails();
    for (size_t end = pairs.count; end > 0;) {
      const size_t begin = (end - 1) / kRun * kRun;
      const bool look_ahead = vertices > kCachedHalves && begin > 0;
      look_ahead ? unlink<true>(pairs, begin, end, log) : unlink<false>(pairs, begin, end, log);
      deal(begin, end);
      count_work(end - begin, job);
      end = begin;
    }
  }

 private:
  // Past so many vertices, a pass fetches what the pairs ahead of it will need.
  static constexpr size_t kCachedEnds = size_t{1} << 19, kCachedHalves = size_t{1} << 15;
  static constexpr size_t kAhead = 2;  // In each lane.
  // A lane is not a power of two long, or all would compete for the same lines of the cache.
  static constexpr size_t kLanes = 8, kLane = 272, kRun = kLanes * kLane;

  // Not a character type, so that the compiler knows that a store to it changes nothing else.
  enum class Half : uint8_t {};

  // Visits a run's pairs, in an order that `kBackwards` reverses. In a lattice, each pair would
  // wait for what the one before it stored, so a whole run is read as several lanes, in turns.
  template <bool kBackwards, class Visit>
  static void for_each_pair(Pairs pairs, const Id* log, size_t begin, size_t end, Visit visit) {
    const auto nth = [](size_t n, size_t of) { return kBackwards ? of - 1 - n : n; };
    if (end - begin < kRun) {
      for (size_t n = 0; n < end - begin; ++n) visit(begin + nth(n, end - begin));
      return;
    }
    // Lanes are too short for the processor to read ahead by itself.
    const size_t next =
        kBackwards ? begin - std::min(begin, kRun) : std::min(end, pairs.count - kRun);
    for (size_t n = 0; n < kLane; ++n) {
      for (const Id* array : {pairs.first, pairs.second, log}) prefetch(array + next + n * kLanes);
      for (size_t lane = 0; lane < kLanes; ++lane) {
        visit(begin + nth(lane, kLanes) * kLane + nth(n, kLane));
      }
    }
  }

  void count_work(size_t work, Job& job) {
    unreported_ += work;
    if (unreported_ >= Job::kChunk / 4) job.advance(std::exchange(unreported_, 0));
  }

  template <bool kPrefetch>
  void link(Pairs pairs, size_t begin, size_t end, Id* log) {
    Id* far_end = far_end_.data();
    for_each_pair<false>(pairs, log, begin, end, [=](size_t p) {
      if (kPrefetch) {
        prefetch(far_end + pairs.u(p + 2 * kAhead));
        prefetch(far_end + pairs.v(p + 2 * kAhead));
        prefetch(far_end + far_end[pairs.u(p + kAhead)]);
        prefetch(far_end + far_end[pairs.v(p + kAhead)]);
      }
      // The trail tail..u, this pair and the trail v..head become one. The order of these lines
      // also covers a trail that closes (tail == v) and two parallel edges (u == v).
      const Id u = pairs.u(p), v = pairs.v(p);
      const Id tail = far_end[u];
      far_end[u] = u;
      const Id beyond = far_end[v];
      const Id head = tail == v ? v : beyond;
      far_end[v] = v;
      store_far(far_end[tail], head);
      store_far(far_end[head], tail);
      log[p] = tail;
    });
  }

  // A trail has an even number of edges, so its two end edges are in different halves.
  void direct_open_trails() {
    Id* far_end = far_end_.data();
    Half* half = half_.data();
    for (Id v = 0, vertices = static_cast<Id>(half_.size()); v < vertices; ++v) {
      half[v] = static_cast<Half>(far_end[v] < v);
      far_end[v] = v;
    }
  }

  template <bool kPrefetch>
  void unlink(Pairs pairs, size_t begin, size_t end, Id* log) {
    Half* half = half_.data();
    for_each_pair<true>(pairs, log, begin, end, [=](size_t p) {
      if (kPrefetch) {
        prefetch(half + pairs.u(p - kAhead));
        prefetch(half + pairs.v(p - kAhead));
      }
      // A closed trail may run either way, so whatever stands at its tail will do.
      const auto swapped = static_cast<Id>(half[log[p]]);
      half[pairs.v(p)] = static_cast<Half>(swapped);
      half[pairs.u(p)] = static_cast<Half>(swapped ^ 1);
      log[p] = swapped;
    });
  }

  Buffer<Id> far_end_;  // Of the open trail that ends at a vertex; the vertex itself if none.
  Buffer<Half> half_;   // The half that has that trail's edge at this vertex.
  size_t unreported_ = 0;
};

}  // namespace konig
