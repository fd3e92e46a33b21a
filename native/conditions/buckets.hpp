#pragma once

#include <numeric>

#include "core/buffer.hpp"
#include "core/job.hpp"
#include "core/loops.hpp"

namespace konig {

// Items grouped by a key, and in their own order within a bucket: a counting sort. O(items + keys).
template <class Item>
class Buckets {
 public:
  Buckets() = default;

  // The items are `item(0)` to `item(count - 1)`, and each `key(i)` is below `keys`.
  template <class Key, class Make>
  Buckets(size_t count, size_t keys, Key key, Make item, Job& job)
      : starts_(keys + 2, 0), items_(count) {
    // Each start is stored one place late, and filling its bucket moves it on to the next start.
    Id* next = starts_.data() + 1;
    job.sweep(count, [=](size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) ++next[key(i) + 1];
    });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    Item* items = items_.data();
    job.sweep(count, with_prefetch([=](size_t i) { prefetch(items + next[key(i)]); },
                                   [=](size_t i) { items[next[key(i)]++] = item(i); }));
  }

  std::span<const Item> operator[](size_t key) const {
    return {items_.data() + starts_[key], items_.data() + starts_[key + 1]};
  }

 private:
  Buffer<Id> starts_;
  Buffer<Item> items_;
};

}  // namespace konig
