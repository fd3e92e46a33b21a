#pragma once

#include <numeric>

#include "core/buffer.hpp"
#include "core/job.hpp"

namespace konig {

// An Euler split that never walks a trail.
//
// The caller pairs up the edges at each left vertex, and one edge of each pair goes to each half,
// which balances the left side. A pair links two right vertices. Linking the pairs end to end makes
// the trails of an Euler partition, but all that is kept of a trail is where it ends. A second pass
// undoes the links in reverse and hands each piece its direction. Both passes read the pairs in
// order and have no branches, which makes them several times faster than following trails.
//
// `Vertex` is an unsigned type that holds a right vertex. The narrower, the more stays in cache.
template <class Vertex>
class PairSplitter {
 public:
  explicit PairSplitter(size_t vertices) : far_end_(vertices), half_(vertices) {
    std::iota(far_end_.begin(), far_end_.end(), Vertex{0});
  }

  // `first(p)` and `second(p)` are the right ends of pair p. Calls `deal(p, swapped)` once for each
  // pair, after its last look at that pair: its first edge belongs to half `swapped`, 0 or 1, and
  // its second to the other. `log` has room for `pairs` vertices. O(pairs + vertices).
  template <class First, class Second, class Deal>
  void split(size_t pairs, First first, Second second, Deal deal, Vertex* log, Job& job) {
    const bool cached = far_end_.size() * sizeof(Vertex) <= kCachedBytes;
    for (size_t begin = 0; begin < pairs; begin += Job::kChunk) {
      const size_t end = std::min(pairs, begin + Job::kChunk);
      cached ? link<false>(begin, end, first, second, log)
             : link<true>(begin, end, first, second, log);
      if (end < pairs) job.advance(0);
    }
    direct_open_trails();
    for (size_t end = pairs; end > 0;) {
      const size_t begin = end - std::min(end, Job::kChunk);
      cached ? unlink<false>(begin, end, first, second, deal, log)
             : unlink<true>(begin, end, first, second, deal, log);
      end = begin;
      if (end > 0) job.advance(0);
    }
  }

 private:
  static constexpr size_t kCachedBytes = size_t{1} << 17, kAhead = 16;

  // Not a character type, so that the compiler knows that a store to it changes nothing else.
  enum class Half : uint8_t {};

  template <bool kPrefetch, class First, class Second>
  void link(size_t begin, size_t end, First first, Second second, Vertex* log) {
    Vertex* far_end = far_end_.data();
    for (size_t p = begin; p < end; ++p) {
      if (kPrefetch && p + 2 * kAhead < end) {
        prefetch(far_end + first(p + 2 * kAhead));
        prefetch(far_end + second(p + 2 * kAhead));
        prefetch(far_end + far_end[first(p + kAhead)]);
        prefetch(far_end + far_end[second(p + kAhead)]);
      }
      // The trail tail..u, this pair and the trail v..head become one. The order of these lines
      // also covers a trail that closes (tail == v) and two parallel edges (u == v).
      const Id u = first(p), v = second(p);
      const Id tail = far_end[u];
      far_end[u] = static_cast<Vertex>(u);
      const Id beyond = far_end[v];
      const Id head = tail == v ? v : beyond;
      far_end[v] = static_cast<Vertex>(v);
      far_end[tail] = static_cast<Vertex>(head);
      far_end[head] = static_cast<Vertex>(tail);
      log[p] = static_cast<Vertex>(tail);
    }
  }

  // A trail has an even number of edges, so its two end edges are in different halves.
  void direct_open_trails() {
    Vertex* far_end = far_end_.data();
    Half* half = half_.data();
    for (Id v = 0, vertices = static_cast<Id>(half_.size()); v < vertices; ++v) {
      half[v] = static_cast<Half>(far_end[v] < v);
      far_end[v] = static_cast<Vertex>(v);
    }
  }

  template <bool kPrefetch, class First, class Second, class Deal>
  void unlink(size_t begin, size_t end, First first, Second second, Deal deal, const Vertex* log) {
    Half* half = half_.data();
    for (size_t p = end; p-- > begin;) {
      if (kPrefetch && p >= begin + kAhead) {
        prefetch(half + first(p - kAhead));
        prefetch(half + second(p - kAhead));
        prefetch(half + log[p - kAhead]);
      }
      // A closed trail may run either way, so whatever stands at its tail will do.
      const auto swapped = static_cast<Id>(half[log[p]]);
      half[second(p)] = static_cast<Half>(swapped);
      half[first(p)] = static_cast<Half>(swapped ^ 1);
      deal(p, swapped);
    }
  }

  Buffer<Vertex> far_end_;  // Of the open trail that ends at a vertex; the vertex itself if none.
  Buffer<Half> half_;       // The half that has that trail's edge at this vertex.
};

}  // namespace konig
