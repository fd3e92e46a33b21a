#include "general/general.hpp"

#include "core/random.hpp"
#include "general/fan.hpp"

namespace konig {
namespace {

class Search {
 public:
  Search(const Multigraph& graph, size_t patience, Job& job)
      : graph_(graph), coloring_(graph, job), fan_(graph, coloring_), patience_(patience) {}

  Buffer<Id> run(std::span<const Id> start) {
    for (Id edge = 0; edge < start.size(); ++edge) adopt(edge, start[edge]);
    // Every edge left over cuts two-coloured paths short, so all the easy ones go first.
    std::vector<Id> left_over;
    for (const Id edge : graph_.densest_first()) {
      if (coloring_.color(edge) != kNone) continue;
      const Id color = coloring_.missing_at_both(graph_.first(edge), graph_.second(edge));
      color == kNone ? left_over.push_back(edge) : coloring_.paint(edge, color);
    }
    deadline_ = coloring_.work() + patience_;
    for (const Id edge : left_over) place(edge);
    return coloring_.release();
  }

 private:
  void adopt(Id edge, Id color) {
    if (color == kNone) return;
    coloring_.include(color);
    if (coloring_.edge_at(graph_.first(edge), color) != kNone ||
        coloring_.edge_at(graph_.second(edge), color) != kNone) {
      throw std::invalid_argument("the colours given are not proper");
    }
    coloring_.paint(edge, color);
  }

  void place(Id edge) {
    while (!fan_.color(edge, quieter_end(edge))) {
      if (coloring_.work() >= deadline_) {
        widen();
      } else if (edge = wander(edge); edge == kNone) {
        return;
      }
    }
  }

  // A fan has no more edges than its centre.
  Id quieter_end(Id edge) const {
    const Id u = graph_.first(edge), v = graph_.second(edge);
    return graph_.degree(u) <= graph_.degree(v) ? u : v;
  }

  // Halving the patience bounds all the searches together.
  void widen() {
    coloring_.include(coloring_.palette());
    patience_ /= 2;
    deadline_ = coloring_.work() + patience_;
  }

  // Makes a random change near an edge whose ends miss no colour in common. Returns the edge that
  // then has no colour, or kNone.
  Id wander(Id edge) {
    const Id u = random_.below(2) ? graph_.first(edge) : graph_.second(edge);
    const Id v = graph_.across(edge, u), at_u = any_missing(u), at_v = any_missing(v);
    // König's step, which fails only if the path closes an odd cycle.
    if (coloring_.swap_path(v, at_u, at_v, u)) {
      coloring_.paint(edge, at_u);
      return kNone;
    }
    // Move the gap one edge round that cycle, and break the cycle with a third colour.
    const Id next = coloring_.edge_at(v, at_u);
    coloring_.erase(next);
    coloring_.paint(edge, at_u);
    coloring_.swap_path(v, random_.below(coloring_.palette()), at_v);
    return next;
  }

  Id any_missing(Id vertex) {
    const Id color = coloring_.next_missing(vertex, random_.below(coloring_.palette()));
    return color != kNone ? color : coloring_.next_missing(vertex, 0);
  }

  const Multigraph& graph_;
  PartialColoring coloring_;
  Fan fan_;
  Random random_{0};
  size_t patience_, deadline_ = 0;
};

}  // namespace

Buffer<Id> color_general(const Multigraph& graph, std::span<const Id> start, size_t patience,
                         Job& job) {
  if (start.size() != graph.edges()) throw std::invalid_argument("each edge needs one colour");
  return Search(graph, patience, job).run(start);
}

}  // namespace konig
