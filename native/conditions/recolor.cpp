#include "conditions/recolor.hpp"

#include <optional>
#include <vector>

#include "conditions/color_table.hpp"

namespace konig {
namespace {

// Most small changes clash with nothing and find a colour free. Bits can tell, and take a fraction
// of the time that a table of edges does. Returns nothing for any other change.
std::optional<Buffer<Id>> fill_gaps(const Graph& graph, std::span<const Id> previous, Job& job) {
  const size_t palette = graph.max_degree(), bits = graph.all_vertices() * palette;
  if (bits > 128 * graph.edges()) return std::nullopt;
  Buffer<uint64_t> used(bits / 64 + 1, 0);
  Buffer<Id> colors = Buffer<Id>::copy_of(previous);
  const auto is_used = [&](size_t bit) { return used[bit / 64] >> bit % 64 & 1; };
  const auto use = [words = used.data()](size_t bit) {
    const uint64_t mask = uint64_t{1} << bit % 64;
    return std::exchange(words[bit / 64], words[bit / 64] | mask) & mask;
  };
  std::vector<Id> gaps;
  uint64_t clashes = 0;
  const Id *left = graph.ends(kLeft), *right = graph.ends(kRight), *color = colors.data();
  const size_t lefts = graph.vertices(kLeft);
  job.sweep(graph.edges(), [=, &gaps, &clashes](size_t begin, size_t end) {
    uint64_t twice = 0;
    for (size_t e = begin; e < end; ++e) {
      if (color[e] >= palette) {
        gaps.push_back(static_cast<Id>(e));
      } else {
        twice |= use(left[e] * palette + color[e]) | use((lefts + right[e]) * palette + color[e]);
      }
    }
    clashes |= twice;
  });
  if (clashes != 0 || gaps.size() * palette > 4 * graph.edges()) return std::nullopt;
  for (const Id edge : gaps) {
    const size_t u = graph.left_end(edge) * palette, v = graph.right_end(edge) * palette;
    Id free = 0;
    while (free < palette && (is_used(u + free) || is_used(v + free))) ++free;
    if (free == palette) return std::nullopt;
    use(u + free), use(v + free), colors[edge] = free;
    job.advance(free);
  }
  return colors;
}

class Recoloring {
 public:
  Recoloring(const Graph& graph, std::span<const Id> previous, Job& job)
      : graph_(graph),
        previous_(previous),
        job_(job),
        palette_(graph.max_degree()),
        table_(graph, previous, clashing_, job),
        cursor_(graph.all_vertices(), 0) {}

  Buffer<Id> run() {
    settle_clashes();
    std::vector<Id> waiting;
    for (Id edge = 0; edge < graph_.edges(); ++edge) {
      if (table_.color(edge) == kNone && !paint_directly(edge)) waiting.push_back(edge);
    }
    // Each edge that is placed takes free colours at which other paths could have ended, so the
    // short paths go first.
    const size_t budget = waiting.size() == 1 ? SIZE_MAX : steps_ + kBudget + graph_.edges();
    for (size_t reach = 8; !waiting.empty(); reach *= 4) {
      std::erase_if(waiting, [&](Id edge) {
        return paint_directly(edge) || paint_by_path(edge, reach, steps_ < budget ? palette_ : 2);
      });
    }
    return table_.release();
  }

 private:
  // The steps after which only two free colours are tried at each end.
  static constexpr size_t kBudget = size_t{1} << 24;

  // The path that leaves `start` by the colour `taken`, and goes on by `free` and `taken` in turn.
  struct Path {
    Id start, taken, free;
  };

  bool is_free(Id vertex, Id color) {
    job_.tick(steps_++);
    return table_.edge_at(vertex, color) == kNone;
  }
  bool fits(Id edge, Id color) {
    return color < palette_ && is_free(graph_.left_end(edge), color) &&
           is_free(graph_.right_end(edge), color);
  }

  // An edge with fewer clashes has the first claim to its colour.
  void settle_clashes() {
    if (clashing_.empty()) return;
    Buffer<uint8_t> clashes(graph_.edges(), 0);
    for (const Id edge : clashing_) clashes[edge] += clashes[edge] < 2;
    for (const int count : {1, 2}) {
      for (const Id edge : clashing_) {
        if (clashes[edge] != count || table_.color(edge) != kNone) continue;
        if (const Id color = previous_[edge]; fits(edge, color)) table_.paint(edge, color);
      }
    }
  }

  // Goes on from where the last search at the busier end stopped, so as not to search a hub from 0.
  bool paint_directly(Id edge) {
    const bool left_is_busier = graph_.degrees(kLeft)[graph_.ends(kLeft)[edge]] >=
                                graph_.degrees(kRight)[graph_.ends(kRight)[edge]];
    Id& color = cursor_[left_is_busier ? graph_.left_end(edge) : graph_.right_end(edge)];
    for (Id tried = 0; tried < palette_; ++tried, color = color + 1 == palette_ ? 0 : color + 1) {
      if (!fits(edge, color)) continue;
      table_.paint(edge, color);
      return true;
    }
    return false;
  }

  // König's step, by the cheapest path of at most `reach` edges, if there is one.
  bool paint_by_path(Id edge, size_t reach, size_t most_colors) {
    const std::array ends{graph_.left_end(edge), graph_.right_end(edge)};
    for (const Side side : {kLeft, kRight}) {
      free_[side].clear();
      for (Id color = 0; color < palette_ && free_[side].size() < most_colors; ++color) {
        if (is_free(ends[side], color)) free_[side].push_back(color);
      }
    }
    Path best{};
    int64_t least = INT64_MAX;
    for (const Id a : free_[kLeft]) {
      for (const Id b : free_[kRight]) {
        for (const Path path : {Path{ends[kLeft], b, a}, Path{ends[kRight], a, b}}) {
          if (!walk(path, reach)) continue;
          const int64_t cost = moves(path) - (previous_[edge] == path.taken);
          if (cost < least) least = cost, best = path;
          // A path that is much longer would seldom cost less.
          reach = std::min(reach, walked_.size() + 8);
        }
      }
    }
    if (least == INT64_MAX) return false;
    walk(best, SIZE_MAX);
    for (const Id moved : walked_) table_.erase(moved);
    for (size_t at = 0; at < walked_.size(); ++at) {
      table_.paint(walked_[at], at % 2 ? best.taken : best.free);
    }
    table_.paint(edge, best.taken);
    return true;
  }

  // Lists the path's edges in `walked_`. Returns whether it ends within `reach`.
  bool walk(Path path, size_t reach) {
    walked_.clear();
    for (Id v = path.start; !is_free(v, path.taken); std::swap(path.taken, path.free)) {
      if (walked_.size() == reach) return false;
      const Id edge = walked_.emplace_back(table_.edge_at(v, path.taken));
      v = v < graph_.vertices(kLeft) ? graph_.right_end(edge) : graph_.left_end(edge);
    }
    return true;
  }

  // How many more edges would be off their previous colours, if the path just walked were swapped.
  int64_t moves(Path path) const {
    int64_t count = 0;
    for (const Id edge : walked_) {
      count += (previous_[edge] == path.taken) - (previous_[edge] == path.free);
      std::swap(path.taken, path.free);
    }
    return count;
  }

  const Graph& graph_;
  std::span<const Id> previous_;
  Job& job_;
  Id palette_;
  size_t steps_ = 0;
  std::vector<Id> clashing_, walked_;
  std::array<std::vector<Id>, 2> free_;
  ColorTable table_;
  Buffer<Id> cursor_;
};

}  // namespace

Buffer<Id> recolor(const Graph& graph, std::span<const Id> previous, Job& job) {
  if (previous.size() != graph.edges()) throw std::invalid_argument("each edge needs one colour");
  if (auto colors = fill_gaps(graph, previous, job)) return std::move(*colors);
  return Recoloring(graph, previous, job).run();
}

}  // namespace konig
