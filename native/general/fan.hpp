#pragma once

#include <vector>

#include "general/partial_coloring.hpp"

namespace konig {

// Vizing's step, in the form that allows parallel edges.
//
// A fan is a tree of edges at one centre. Its root has no colour, and every other edge has a colour
// that is missing at the tip of its parent. So if any edge can take a new colour, each can pass its
// old one up to its parent, and the root gains one.
class Fan {
 public:
  Fan(const Multigraph& graph, PartialColoring& coloring);

  // Colours `edge`, by a fan at its end `center` and at most one swap along a path. If it cannot,
  // it changes nothing, and counting the missing colours shows that the palette is smaller than
  // `graph.colors_enough()`.
  bool color(Id edge, Id center);

 private:
  struct Blade {
    Id edge, tip, parent;
  };

  bool grow();
  bool add_blade(Id edge, Id parent);
  void free_color(Id earlier, Id later, Id shared);
  void shift(Id blade, Id color);

  const Multigraph& graph_;
  PartialColoring& coloring_;
  Id center_ = kNone;
  std::vector<Blade> blades_;
  Buffer<uint8_t> is_tip_;
  Buffer<Id> missed_by_;  // For each colour in `missed_`, the first blade whose tip misses it.
  std::vector<Id> missed_;
};

}  // namespace konig
