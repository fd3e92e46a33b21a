#pragma once

#include "graph/graph.hpp"

namespace konig {

// A loopless multigraph over one set of vertices, and what is known of the colours that it needs.
// It borrows the two columns of ends.
class Multigraph {
 public:
  // Throws if the columns do not match, or an edge joins a vertex to itself. O(E + V).
  Multigraph(const Ends& first, const Ends& second, Job& job);

  size_t edges() const { return order_.size(); }
  size_t vertices() const { return degrees_.size(); }
  Id first(Id edge) const { return first_[edge]; }
  Id second(Id edge) const { return second_[edge]; }
  Id across(Id edge, Id from) const { return first_[edge] ^ second_[edge] ^ from; }
  Id degree(Id vertex) const { return degrees_[vertex]; }

  // The edges, starting with those whose ends are both busy.
  std::span<const Id> densest_first() const { return order_; }

  // No fewer colours will do. This is Δ, or more if an overfull subgraph was found: a colour
  // covers at most ⌊n/2⌋ of the edges among n vertices.
  Id colors_needed() const { return colors_needed_; }

  // μ, the most edges that join one pair of vertices.
  Id multiplicity() const { return multiplicity_; }

  // So many always do: the lesser of Vizing's Δ + μ and Shannon's ⌊3Δ/2⌋.
  Id colors_enough() const { return colors_enough_; }

 private:
  void sort_edges(Id max_degree, Job& job);
  Id density(Job& job) const;
  Id count_parallel(Job& job) const;

  std::span<const Id> first_, second_;
  Buffer<Id> degrees_, order_;
  Id multiplicity_ = 0, colors_needed_ = 0, colors_enough_ = 0;
};

}  // namespace konig
