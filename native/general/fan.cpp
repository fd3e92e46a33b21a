#include "general/fan.hpp"

namespace konig {

Fan::Fan(const Multigraph& graph, PartialColoring& coloring)
    : graph_(graph),
      coloring_(coloring),
      is_tip_(graph.vertices(), 0),
      missed_by_(graph.colors_enough(), kNone) {}

bool Fan::color(Id edge, Id center) {
  center_ = center;
  const bool colored = add_blade(edge, kNone) || grow();
  for (const Blade& blade : blades_) is_tip_[blade.tip] = 0;
  for (const Id color : missed_) missed_by_[color] = kNone;
  blades_.clear();
  missed_.clear();
  return colored;
}

// Follows each colour that a tip misses to the centre's edge of that colour. There is one, or
// `add_blade` would have finished. Returns whether the root was coloured.
bool Fan::grow() {
  for (Id blade = 0; blade < blades_.size(); ++blade) {
    const Id tip = blades_[blade].tip;
    for (Id color = 0; (color = coloring_.next_missing(tip, color)) != kNone; ++color) {
      if (missed_by_[color] != kNone) {
        free_color(missed_by_[color], blade, color);
        return true;
      }
      missed_by_[color] = blade;
      missed_.push_back(color);
      if (add_blade(coloring_.edge_at(center_, color), blade)) return true;
    }
  }
  return false;
}

// Returns whether the root was coloured, as it is if the new tip and the centre miss one colour.
bool Fan::add_blade(Id edge, Id parent) {
  const Id tip = graph_.across(edge, center_);
  if (std::exchange(is_tip_[tip], 1)) return false;
  blades_.push_back({edge, tip, parent});
  const Id color = coloring_.missing_at_both(center_, tip);
  if (color != kNone) shift(static_cast<Id>(blades_.size() - 1), color);
  return color != kNone;
}

// Two tips miss `shared`. The path of that colour and one that the centre misses leads from the
// centre to at most one of them, so a swap at the other leaves the centre's edges alone.
void Fan::free_color(Id earlier, Id later, Id shared) {
  const Id color = coloring_.next_missing(center_, 0);
  if (coloring_.swap_path(blades_[earlier].tip, color, shared, center_)) {
    return shift(earlier, color);
  }
  coloring_.swap_path(blades_[later].tip, color, shared);
  shift(later, color);
}

void Fan::shift(Id blade, Id color) {
  for (; blade != 0; blade = blades_[blade].parent) {
    const Id old = coloring_.erase(blades_[blade].edge);
    coloring_.paint(blades_[blade].edge, std::exchange(color, old));
  }
  coloring_.paint(blades_[0].edge, color);
}

}  // namespace konig
