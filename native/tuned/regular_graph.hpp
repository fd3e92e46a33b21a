#pragma once

#include "graph/graph.hpp"

namespace konig {

// An edge of a regular graph is 32 bits: its right vertex, below the low bits of the place where it
// was first put. Its left vertex is the row that it stands in. Edges move about but never leave
// their row, so those bits are enough to tell the place again.
struct Packing {
  Id pack(Id place, Id right) const { return place << vertex_bits | right; }
  Id mask() const { return (Id{1} << vertex_bits) - 1; }
  Id place(Id edge, Id row_start) const {
    return row_start + ((edge - (row_start << vertex_bits)) >> vertex_bits);
  }

  Id vertex_bits;
};

// A view of a regular graph that is stored as a row of edges for each left vertex.
struct Rows {
  Id* operator[](size_t u) const { return edges + u * stride; }

  // The same graph without the first edge of each row.
  Rows rest() const { return {edges + 1, size, degree - 1, stride, mask}; }

  Id* edges;
  Id size, degree, stride;
  Id mask;  // An edge's right vertex is `edge & mask`.
};

// The same, stored column after column. A column has one edge of each left vertex.
struct Columns {
  Id* operator[](size_t c) const { return edges + c * size; }

  Id* edges;
  Id size, degree, mask;
  Id* scratch;  // Room for half of the edges, or for all if a matching may be needed.
};

// A graph merged and padded until every vertex has the maximum degree. O(E + V).
struct RegularGraph {
  RegularGraph(const Graph& graph, Job& job);

  Rows rows() { return {edges.data(), size, degree, degree, packing.mask()}; }

  Id size = 0;  // Vertices a side.
  Id degree;
  Packing packing{};
  Buffer<Id> edges;  // Row after row.
  Buffer<Id> place;  // Where each edge of the original graph was first put.
};

// Calls `visit(u, c)` for every row and column, in tiles that stay in cache whether the edges are
// stored by rows or by columns.
template <class Visit>
void for_each_cell(const Columns& graph, Visit visit, Job& job) {
  const size_t rows = graph.size, columns = graph.degree;
  const size_t tile = std::max<size_t>(16, 4096 / columns);
  const auto visit_tiles = [=](size_t begin, size_t end) {
    for (size_t top = begin * tile; top < end * tile; top += tile) {
      const size_t bottom = std::min(rows, top + tile);
      for (size_t c = 0; c < columns; ++c) {
        for (size_t u = bottom; u < std::min(rows, bottom + tile); u += 16) prefetch(graph[c] + u);
        for (size_t u = top; u < bottom; ++u) visit(u, c);
      }
    }
  };
  job.sweep_in_parallel((rows + tile - 1) / tile, visit_tiles, tile * columns);
}

void transpose(const Rows& from, const Columns& to, Job& job);

}  // namespace konig
