#include "conditions/color_table.hpp"

#include "core/loops.hpp"

namespace konig {

ColorTable::ColorTable(const Graph& graph, std::span<const Id> colors, std::vector<Id>& clashing,
                       Job& job)
    : graph_(graph),
      palette_(graph.max_degree()),
      colors_(colors.size()),
      starts_(graph.all_vertices() + 1) {
  static_assert(8 * uint64_t{kMaxEdges} < kNone, "a slot's number must fit an Id");
  std::ranges::transform(colors, colors_.data(), [palette = palette_](Id color) {
    return color < palette ? color : kNone;
  });
  Id total = 0, *start = starts_.data();
  for (const Side side : {kLeft, kRight}) {
    for (Id v = 0; v < graph.vertices(side); ++v) {
      const Id degree = graph.degrees(side)[v];
      *start++ = total;
      total += palette_ <= 4 * degree ? palette_ : 2 * degree;
    }
  }
  *start = total;
  slots_ = Buffer<Id>(total);
  std::vector<Id> on_the_right;
  job.both(
      graph.edges(), [&] { fill(kLeft, clashing, job); }, [&] { fill(kRight, on_the_right, job); });
  clashing.insert(clashing.end(), on_the_right.begin(), on_the_right.end());
  for (size_t at = 0; at < clashing.size(); ++at) {
    job.tick(at);
    if (colors_[clashing[at]] != kNone) erase(clashing[at]);
  }
}

void ColorTable::fill(Side side, std::vector<Id>& clashing, Job& job) {
  const Id first = side == kLeft ? 0 : graph_.vertices(kLeft), *ends = graph_.ends(side);
  job.sweep(starts_[first + graph_.vertices(side)] - starts_[first], [&](size_t begin, size_t end) {
    std::fill_n(slots_.data() + starts_[first] + begin, end - begin, kNone);
  });
  const auto hint = [&](size_t edge) {
    if (colors_[edge] != kNone) prefetch(&slots_[home(first + ends[edge], colors_[edge])]);
  };
  job.sweep(graph_.edges(), with_prefetch(hint, [&](size_t edge) {
              if (colors_[edge] == kNone) return;
              Id& slot = slots_[find(first + ends[edge], colors_[edge])];
              if (slot == kNone) {
                slot = static_cast<Id>(edge);
              } else {
                clashing.insert(clashing.end(), {slot, static_cast<Id>(edge)});
              }
            }));
}

void ColorTable::paint(Id edge, Id color) {
  colors_[edge] = color;
  for (const Id v : {graph_.left_end(edge), graph_.right_end(edge)}) slots_[find(v, color)] = edge;
}

void ColorTable::erase(Id edge) {
  for (const Id v : {graph_.left_end(edge), graph_.right_end(edge)}) {
    Id slot = find(v, colors_[edge]);
    if (slots_[slot] != edge) continue;  // It lost a clash here.
    slots_[slot] = kNone;
    if (size(v) == palette_) continue;
    // The hole would hide the rest of its run from `find`, so those edges go in again.
    while (slot = after(v, slot), slots_[slot] != kNone) {
      const Id moved = std::exchange(slots_[slot], kNone);
      slots_[find(v, colors_[moved])] = moved;
    }
  }
  colors_[edge] = kNone;
}

}  // namespace konig
