#pragma once

#include <bit>

#include "graph/graph.hpp"

namespace konig {

// A graph merged and padded until it is regular, stored as one row of edges for each left vertex.
//
// An edge is 32 bits: its right vertex, above the low bits of the place where it was first put.
// Edges move about but never leave their row, so those bits are enough to tell the place again.
struct Rows {
  Rows(const Graph& graph, Job& job);

  Id* row(size_t u) { return edges.data() + u * degree; }
  const Id* row(size_t u) const { return edges.data() + u * degree; }

  // The edges at u that are in no peeled matching.
  std::span<const Id> unpeeled(size_t u) const { return {row(u) + peeled, degree - peeled}; }

  // Sets a perfect matching aside, given each left vertex's mate. Throws if it is not one.
  void peel(const Buffer<Id>& mates);

  // The graph of the unpeeled edges, row after row.
  Graph unpeeled_graph(Job& job) const;

  Id size = 0;       // Vertices a side.
  Id degree;         // Edges a row.
  Id shift;          // An edge's right vertex is `edge >> shift`.
  Id peeled = 0;     // The first `peeled` edges of the rows are perfect matchings.
  Buffer<Id> edges;  // Row after row.
  Buffer<Id> place;  // Where each edge of the original graph was first put.
};

// Where `edge` was first put, given where its row starts.
inline Id first_place(Id edge, Id row_start, Id shift) {
  return row_start + ((edge - row_start) & ((Id{1} << shift) - 1));
}

}  // namespace konig
