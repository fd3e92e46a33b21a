#pragma once

#include "graph/graph.hpp"

namespace konig {

// The edges at each vertex of one side, in edge order. O(E + V).
class EdgesAt {
 public:
  struct Step {
    Id edge, to;
  };

  EdgesAt() = default;
  EdgesAt(const Graph& graph, Side side, Job& job)
      : starts_(size_t{graph.vertices(side)} + 2, 0), steps_(graph.edges()) {
    // Each count is stored one place late, and filling its vertex moves it on to the next start.
    Id* next = starts_.data() + 1;
    for (Id v = 0; v < graph.vertices(side); ++v) next[v + 1] = next[v] + graph.degrees(side)[v];
    const Id *from = graph.ends(side), *to = graph.ends(side == kLeft ? kRight : kLeft);
    Step* steps = steps_.data();
    job.sweep(graph.edges(), with_prefetch([=](size_t e) { prefetch(steps + next[from[e]]); },
                                           [=](size_t e) {
                                             steps[next[from[e]]++] = {static_cast<Id>(e), to[e]};
                                           }));
  }

  std::span<const Step> at(Id vertex) const {
    return {steps_.data() + starts_[vertex], steps_.data() + starts_[vertex + 1]};
  }

 private:
  Buffer<Id> starts_;
  Buffer<Step> steps_;
};

}  // namespace konig
