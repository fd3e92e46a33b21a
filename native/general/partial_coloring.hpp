#pragma once

#include <vector>

#include "general/multigraph.hpp"

namespace konig {

// A proper colouring of some of the edges, from a palette that can grow, in O(E + V) memory.
//
// A vertex of degree d keeps a table from colour to edge with at most 2d + 1 slots: one for each
// colour if that many suffice, and hashed if not. It also keeps a bit for each of that many first
// colours, so that a search for a missing one passes 64 at a step. Where it costs little more,
// every vertex has a slot for every colour, and a step along a path reads just one cache line.
class PartialColoring {
 public:
  // Starts with no edge coloured, and the palette at `graph.colors_needed()`.
  PartialColoring(const Multigraph& graph, Job& job)
      : PartialColoring(graph, graph.colors_enough(), job) {}
  // The same, for a palette that may have to grow to `most_colors`.
  PartialColoring(const Multigraph& graph, Id most_colors, Job& job);

  Id palette() const { return palette_; }
  // Makes the palette hold this colour. Throws unless it is below the most colours.
  void include(Id color);

  // The steps taken so far.
  size_t work() const { return work_; }

  Id color(Id edge) const { return colors_[edge]; }
  Buffer<Id> release() { return std::move(colors_); }

  // These three return kNone if there is no such thing.
  Id edge_at(Id vertex, Id color) const { return slots_[find(vertex, color)].edge; }
  Id next_missing(Id vertex, Id from);
  Id missing_at_both(Id u, Id v);

  // The edge must have no colour, and both its ends must miss this one.
  void paint(Id edge, Id color);
  // Returns the colour that the edge had.
  Id erase(Id edge);

  // Swaps two colours along the path that leaves `start` by `present`, unless that path ends at
  // `avoid`. `start` must miss `missing`. Returns whether it swapped.
  bool swap_path(Id start, Id present, Id missing, Id avoid = kNone);

 private:
  struct Slot {
    Id color = kNone, edge = kNone, to = kNone;
  };
  struct Table {
    size_t first_slot;
    Id first_word, size;
    Id cursor;  // The word where the last search ended, so that a hub is not searched from 0.

    Id words() const { return (size + 63) / 64; }
    Id home(Id color) const {
      const Id hash = color * 0x9e3779b1U;
      return static_cast<Id>(uint64_t{hash} * size >> 32);
    }
    Id after(Id slot) const { return slot + 1 == size ? 0 : slot + 1; }
  };

  bool is_hashed(const Table& table) const { return table.size < most_colors_; }

  // The slot that holds the colour, or the empty one where it would go.
  size_t find(Id vertex, Id color) const {
    if (none_hashed_) return size_t{vertex} * most_colors_ + color;
    const Table& table = tables_[vertex];
    if (!is_hashed(table)) return table.first_slot + color;
    const Slot* slots = &slots_[table.first_slot];
    Id at = table.home(color);
    while (slots[at].color != color && slots[at].color != kNone) at = table.after(at);
    return table.first_slot + at;
  }

  void insert(Id vertex, Slot slot);
  void remove(Id vertex, Id color);
  void toggle_bit(const Table& table, Id color);
  uint64_t maybe_missing(const Table& table, Id word) const;
  void step() { job_.tick(work_++); }

  const Multigraph& graph_;
  Job& job_;
  Id palette_, most_colors_;
  bool none_hashed_;
  size_t work_ = 0;
  Buffer<Id> colors_;
  Buffer<Table> tables_;
  Buffer<Slot> slots_;
  Buffer<uint64_t> used_;
  std::vector<Id> path_;
};

}  // namespace konig
