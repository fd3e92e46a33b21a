#include "conditions/flow.hpp"

#include <vector>

#include "conditions/edges_at.hpp"

namespace konig {
namespace {

// A path leaves a left vertex by an edge that is not chosen, and a right one by an edge that is.
class UnitFlow {
 public:
  UnitFlow(const Graph& graph, std::span<const Id> room, Job& job)
      : graph_(graph),
        job_(job),
        lefts_(graph.vertices(kLeft)),
        sides_{EdgesAt(graph, kLeft, job), EdgesAt(graph, kRight, job)},
        room_(Buffer<Id>::copy_of(room)),
        level_(room.size()),
        tried_(room.size()),
        chosen_(graph.edges(), 0) {}

  LargestSubgraph run(std::span<const uint8_t> preferred) {
    for (const bool any : {false, true}) {
      for (Id edge = 0; edge < graph_.edges(); ++edge) {
        job_.tick(steps_++);
        Id &left = room_[graph_.left_end(edge)], &right = room_[graph_.right_end(edge)];
        if ((any || preferred[edge]) && !chosen_[edge] && left > 0 && right > 0) {
          chosen_[edge] = 1, --left, --right;
        }
      }
    }
    while (find_levels()) {
      std::ranges::fill(tried_, 0);
      for (Id v = 0; v < lefts_; ++v) {
        while (room_[v] > 0 && augment(v)) --room_[v];
      }
    }
    Buffer<uint8_t> cover(room_.size());
    for (Id v = 0; v < cover.size(); ++v) cover[v] = (level_[v] == kNone) == is_left(v);
    return {std::move(chosen_), std::move(cover)};
  }

 private:
  bool is_left(Id v) const { return v < lefts_; }
  std::span<const EdgesAt::Step> steps(Id v) const {
    return is_left(v) ? sides_[kLeft].at(v) : sides_[kRight].at(v - lefts_);
  }
  Id across(Id v, EdgesAt::Step step) const { return is_left(v) ? lefts_ + step.to : step.to; }
  bool is_open(Id v, EdgesAt::Step step) const { return (chosen_[step.edge] == 0) == is_left(v); }

  // Returns whether a right vertex with room can be reached. The search goes on past the nearest,
  // so that one phase serves paths of all lengths.
  bool find_levels() {
    std::ranges::fill(level_, kNone);
    queue_.clear();
    for (Id v = 0; v < lefts_; ++v) {
      if (room_[v] > 0) level_[v] = 0, queue_.push_back(v);
    }
    bool found = false;
    for (size_t at = 0; at < queue_.size(); ++at) {
      const Id v = queue_[at];
      found |= !is_left(v) && room_[v] > 0;
      for (const auto step : steps(v)) {
        job_.tick(steps_++);
        if (const Id to = across(v, step); level_[to] == kNone && is_open(v, step)) {
          level_[to] = level_[v] + 1, queue_.push_back(to);
        }
      }
    }
    return found;
  }

  // Goes down the levels, never by an edge that this phase has tried.
  bool augment(Id start) {
    for (path_.assign(1, start); !path_.empty();) {
      job_.tick(steps_++);
      const Id v = path_.back();
      if (!is_left(v) && room_[v] > 0) {
        --room_[v];
        path_.pop_back();
        for (const Id inner : path_) chosen_[steps(inner)[tried_[inner] - 1].edge] ^= 1;
        return true;
      }
      if (tried_[v] == steps(v).size()) {
        path_.pop_back();
      } else if (const auto step = steps(v)[tried_[v]++];
                 level_[across(v, step)] == level_[v] + 1 && is_open(v, step)) {
        path_.push_back(across(v, step));
      }
    }
    return false;
  }

  const Graph& graph_;
  Job& job_;
  Id lefts_;
  size_t steps_ = 0;
  std::array<EdgesAt, 2> sides_;
  Buffer<Id> room_, level_, tried_;
  Buffer<uint8_t> chosen_;
  std::vector<Id> queue_, path_;
};

}  // namespace

LargestSubgraph largest_subgraph(const Graph& graph, std::span<const Id> room,
                                 std::span<const uint8_t> preferred, Job& job) {
  if (room.size() != graph.all_vertices() || preferred.size() != graph.edges()) {
    throw std::invalid_argument("each vertex needs its room, and each edge a preference");
  }
  return UnitFlow(graph, room, job).run(preferred);
}

}  // namespace konig
