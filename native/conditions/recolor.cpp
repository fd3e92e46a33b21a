#include "conditions/recolor.hpp"

#include <vector>

#include "conditions/color_table.hpp"
#include "conditions/gaps.hpp"

namespace konig {
namespace {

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
      if (least <= 1) break;  // Two hubs have very many pairs of free colours.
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
