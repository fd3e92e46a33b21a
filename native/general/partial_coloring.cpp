#include "general/partial_coloring.hpp"

#include <bit>

namespace konig {

PartialColoring::PartialColoring(const Multigraph& graph, Id most_colors, Job& job)
    : graph_(graph),
      job_(job),
      palette_(graph.colors_needed()),
      most_colors_(std::max(most_colors, palette_)),
      none_hashed_(uint64_t{most_colors_} * graph.vertices() <= 5 * uint64_t{graph.edges()}),
      colors_(graph.edges(), kNone),
      tables_(graph.vertices()) {
  size_t slots = 0;
  Id words = 0;
  for (Id v = 0; v < graph.vertices(); ++v) {
    const Id most = none_hashed_ ? kNone : 2 * graph.degree(v) + 1;
    tables_[v] = {slots, words, std::min(most, most_colors_), 0};
    slots += tables_[v].size;
    words += tables_[v].words();
  }
  slots_ = Buffer<Slot>(slots);
  job.sweep(slots, [&](size_t begin, size_t end) {
    std::fill(slots_.data() + begin, slots_.data() + end, Slot{});
  });
  used_ = Buffer<uint64_t>(words, 0);
}

void PartialColoring::include(Id color) {
  if (color >= most_colors_) throw std::invalid_argument("a colour is out of range");
  palette_ = std::max(palette_, color + 1);
}

// Past the end of a vertex's bits every colour is a candidate, and only its table can tell.
uint64_t PartialColoring::maybe_missing(const Table& table, Id word) const {
  const Id beyond = palette_ - 64 * word;
  const uint64_t in_palette = beyond < 64 ? (uint64_t{1} << beyond) - 1 : ~uint64_t{0};
  return word < table.words() ? in_palette & ~used_[table.first_word + word] : in_palette;
}

Id PartialColoring::next_missing(Id vertex, Id from) {
  uint64_t wanted = ~uint64_t{0} << from % 64;
  for (Id word = from / 64; 64 * word < palette_; ++word, wanted = ~uint64_t{0}) {
    step();
    for (uint64_t bits = maybe_missing(tables_[vertex], word) & wanted; bits; bits &= bits - 1) {
      const Id color = 64 * word + std::countr_zero(bits);
      if (edge_at(vertex, color) == kNone) return color;
    }
  }
  return kNone;
}

Id PartialColoring::missing_at_both(Id u, Id v) {
  // The larger table has bits for the whole palette, or for more colours than both can use.
  if (tables_[u].size < tables_[v].size) std::swap(u, v);
  Table& large = tables_[u];
  const Table& small = tables_[v];
  const Id words = std::min(large.words(), (palette_ + 63) / 64);
  for (Id tried = 0; tried < words; ++tried) {
    step();
    const Id word = large.cursor;
    uint64_t bits = maybe_missing(large, word) & maybe_missing(small, word);
    for (; bits; bits &= bits - 1) {
      const Id color = 64 * word + std::countr_zero(bits);
      if (word < small.words() || edge_at(v, color) == kNone) return color;
    }
    large.cursor = word + 1 == words ? 0 : word + 1;
  }
  return kNone;
}

void PartialColoring::paint(Id edge, Id color) {
  step();
  colors_[edge] = color;
  insert(graph_.first(edge), {color, edge, graph_.second(edge)});
  insert(graph_.second(edge), {color, edge, graph_.first(edge)});
}

Id PartialColoring::erase(Id edge) {
  remove(graph_.first(edge), colors_[edge]);
  remove(graph_.second(edge), colors_[edge]);
  return std::exchange(colors_[edge], kNone);
}

bool PartialColoring::swap_path(Id start, Id present, Id missing, Id avoid) {
  const Id both = present ^ missing;
  path_.clear();
  Id end = start, color = present;
  for (Id next; (next = slots_[find(end, color)].to) != kNone; color ^= both) {
    step();
    path_.push_back(end = next);
  }
  if (end == avoid) return false;
  if (path_.empty()) return true;

  const auto recolor_end = [&](Id vertex, Id from) {
    Slot slot = slots_[find(vertex, from)];
    remove(vertex, from);
    colors_[slot.edge] = slot.color ^= both;
    insert(vertex, slot);
  };
  recolor_end(start, present);
  recolor_end(end, color ^ both);
  // An inner vertex keeps both colours, and only trades their edges.
  path_.pop_back();
  for (const Id vertex : path_) {
    step();
    Slot &one = slots_[find(vertex, present)], &other = slots_[find(vertex, missing)];
    std::swap(one.edge, other.edge);
    std::swap(one.to, other.to);
    colors_[one.edge] = present;
    colors_[other.edge] = missing;
  }
  return true;
}

void PartialColoring::insert(Id vertex, Slot slot) {
  slots_[find(vertex, slot.color)] = slot;
  toggle_bit(tables_[vertex], slot.color);
}

void PartialColoring::remove(Id vertex, Id color) {
  const Table& table = tables_[vertex];
  const size_t hole = find(vertex, color);
  slots_[hole] = {};
  toggle_bit(table, color);
  if (!is_hashed(table)) return;
  // The hole would hide the rest of its run from `find`, so those entries go in again.
  Slot* slots = &slots_[table.first_slot];
  auto at = static_cast<Id>(hole - table.first_slot);
  while (at = table.after(at), slots[at].color != kNone) {
    const Slot moved = std::exchange(slots[at], {});
    slots_[find(vertex, moved.color)] = moved;
  }
}

void PartialColoring::toggle_bit(const Table& table, Id color) {
  if (color / 64 < table.words()) used_[table.first_word + color / 64] ^= uint64_t{1} << color % 64;
}

}  // namespace konig
