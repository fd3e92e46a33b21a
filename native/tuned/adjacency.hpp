#pragma once

#include "tuned/regular_graph.hpp"

namespace konig {

// The neighbours of each vertex of a regular graph. The right vertices are numbered after the left
// ones, and their neighbours are known only after `list_right`.
class Adjacency {
 public:
  struct Neighbours {
    Id operator[](Id k) const { return (edges[k] & mask) + offset; }
    const Id* edges;
    Id mask, offset;
  };

  // `scratch` has room for all of the edges.
  Adjacency(const Rows& rows, Id* scratch) : rows_(rows), by_right_(scratch) {}

  const Rows& rows() const { return rows_; }
  bool two_sided() const { return two_sided_; }

  Neighbours of_left(Id x) const { return {rows_[x], rows_.mask, rows_.size}; }
  Neighbours of_right(Id x) const {
    return {by_right_ + size_t{x - rows_.size} * rows_.degree, kNone, 0};
  }
  Neighbours of(Id x) const { return x < rows_.size ? of_left(x) : of_right(x); }

  void list_right(Job& job) {
    Buffer<Id> cursors(rows_.size);
    Id* cursor = cursors.data();
    for (Id v = 0; v < rows_.size; ++v) cursor[v] = v * rows_.degree;
    job.sweep(rows_.size, [rows = rows_, cursor, list = by_right_](size_t begin, size_t end) {
      for (size_t u = begin; u < end; ++u) {
        const Id *row = rows[u], *soon = rows[std::min(u + 4, end - 1)];
        const Id* later = rows[std::min(u + 8, end - 1)];
        for (Id k = 0; k < rows.degree; ++k) {
          if (rows.size > kCachedRows) {
            prefetch(cursor + (later[k] & rows.mask));
            prefetch(list + cursor[soon[k] & rows.mask]);
          }
          store_far(list[cursor[row[k] & rows.mask]++], static_cast<Id>(u));
        }
      }
    });
    two_sided_ = true;
  }

 private:
  static constexpr Id kCachedRows = Id{1} << 16;

  Rows rows_;
  Id* by_right_;
  bool two_sided_ = false;
};

}  // namespace konig
