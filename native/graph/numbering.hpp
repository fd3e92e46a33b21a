#pragma once

#include <vector>

#include "core/random.hpp"
#include "graph/graph.hpp"

namespace konig {

struct Numbering {
  Ends ends;              // Each item's number: distinct items count up as they first appear.
  std::vector<Id> first;  // Where each number first appears.
};

// Numbers items by hashing, in O(items) expected time. Items i and j are the same if their keys
// are equal and `same(i, j)`. The result does not depend on the keys' values.
template <class Same>
Numbering number_items(std::span<const uint64_t> keys, Same same, Job& job) {
  if (keys.size() > 2 * kMaxEdges) throw std::invalid_argument("too many labels");
  struct Slot {
    uint64_t key = 0;
    Id number = kNone, first = 0;
  };
  constexpr size_t kAhead = 16;

  Numbering result{{Buffer<Id>(keys.size())}, {}};
  Buffer<Slot> table(64, Slot{});
  const auto home = [&](uint64_t key) { return mix(key) & (table.size() - 1); };
  const auto probe = [&](uint64_t key, auto matches) {
    size_t at = home(key);
    while (table[at].number != kNone && !matches(table[at])) at = (at + 1) & (table.size() - 1);
    return &table[at];
  };
  const auto grow = [&] {
    const Buffer<Slot> old = std::exchange(table, Buffer<Slot>(table.size() * 2, Slot{}));
    for (size_t at = 0; at < old.size(); ++at) {
      job.tick(at);
      if (old[at].number == kNone) continue;
      *probe(old[at].key, [](const Slot&) { return false; }) = old[at];
    }
  };

  job.sweep(keys.size(), [&](size_t begin, size_t end) {
    for (auto i = static_cast<Id>(begin); i < end; ++i) {
      if (i + kAhead < end) prefetch(&table[home(keys[i + kAhead])]);
      const uint64_t key = keys[i];
      Slot* slot = probe(key, [&](const Slot& s) { return s.key == key && same(s.first, i); });
      if (slot->number == kNone) {
        *slot = {key, result.ends.vertices++, i};
        result.first.push_back(i);
      }
      result.ends.of_edge[i] = slot->number;
      if (2 * result.first.size() > table.size()) grow();
    }
  });
  return result;
}

}  // namespace konig
