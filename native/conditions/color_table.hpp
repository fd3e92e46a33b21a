#pragma once

#include <vector>

#include "graph/graph.hpp"

namespace konig {

// Which edge has each colour at each vertex, for a proper colouring of some edges with Δ colours.
//
// Filling it is most of the cost of a small change, so a slot is only an edge's number, a third of
// what `PartialColoring` keeps, which makes that several times quicker. A vertex has a slot for
// each colour if that is at most four for each of its edges, and otherwise a hash table that is at
// most half full.
class ColorTable {
 public:
  // Takes each colour that is below Δ, except on edges that clash. `clashing` gets those, once for
  // each clash. O(E + V).
  ColorTable(const Graph& graph, std::span<const Id> colors, std::vector<Id>& clashing, Job& job);

  Id color(Id edge) const { return colors_[edge]; }
  Buffer<Id> release() { return std::move(colors_); }

  // Vertices are numbered left ones first, and must have an edge. Returns kNone for a free colour.
  Id edge_at(Id vertex, Id color) const { return slots_[find(vertex, color)]; }

  // The edge must have no colour, and this one must be free at both its ends.
  void paint(Id edge, Id color);
  void erase(Id edge);

 private:
  Id size(Id vertex) const { return starts_[vertex + 1] - starts_[vertex]; }
  Id after(Id vertex, Id slot) const {
    return slot + 1 == starts_[vertex + 1] ? starts_[vertex] : slot + 1;
  }
  Id home(Id vertex, Id color) const {
    const Id hash = color * 0x9e3779b1U;
    const auto hashed = static_cast<Id>(uint64_t{hash} * size(vertex) >> 32);
    return starts_[vertex] + (size(vertex) == palette_ ? color : hashed);
  }
  // The slot that holds the colour, or the empty one where it would go.
  Id find(Id vertex, Id color) const {
    Id slot = home(vertex, color);
    if (size(vertex) == palette_) return slot;
    while (slots_[slot] != kNone && colors_[slots_[slot]] != color) slot = after(vertex, slot);
    return slot;
  }
  void fill(Side side, std::vector<Id>& clashing, Job& job);

  const Graph& graph_;
  Id palette_;
  Buffer<Id> colors_, starts_, slots_;
};

}  // namespace konig
