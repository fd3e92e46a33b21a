#include "tuned/halving.hpp"

#include "paper/pair_splitter.hpp"

namespace konig {
namespace {

// Here the graph is stored by columns, each with one edge of every left vertex. A subgraph is then
// a run of columns, and a colour class a single one. A split pairs the run's first half with its
// second and swaps edges in place. The finished classes that a subgraph may borrow stand just
// before it, so borrowing one only moves the start of the run.
template <class Vertex>
class Halver {
 public:
  // `log` has room for half of the edges in the columns that this will colour.
  Halver(const Rows& rows, Vertex* log, Job& job)
      : rows_(rows), splitter_(rows.size), log_(log), job_(job) {}

  // Recurses log2(degree) deep.
  void color(Id* columns, Id degree, Id finished) {
    if (degree <= 1) return;
    const size_t n = rows_.size;
    if (degree % 2 == 1) {
      columns -= n;
      ++degree;
      --finished;
    }
    const Id half = degree / 2;
    split(columns, n * half);
    // The thread count plays no part in this choice, so the result does not depend on it.
    if (half > 1 && n * half >= kWorthAThread && finished >= 2 * classes_to_borrow(half)) {
      color_halves_apart(columns, half, finished);
    } else {
      color(columns, half, finished);
      color(columns + n * half, half, finished + half);
    }
  }

 private:
  static constexpr size_t kWorthAThread = size_t{1} << 16;

  void split(Id* a, size_t pairs) {
    Id* b = a + pairs;
    const Id shift = rows_.shift;
    const auto swap_if = [=](size_t p, Id swapped) {
      const Id change = (a[p] ^ b[p]) & (Id{0} - swapped);
      a[p] ^= change;
      b[p] ^= change;
    };
    splitter_.split(
        pairs, [=](size_t p) { return a[p] >> shift; }, [=](size_t p) { return b[p] >> shift; },
        swap_if, log_, job_);
    unreported_ += 2 * pairs;
    if (unreported_ >= Job::kChunk) job_.advance(std::exchange(unreported_, 0));
  }

  void color_halves_apart(Id* columns, Id half, Id finished) {
    // The order of a subgraph's columns is free, so one swap puts the second half's classes
    // between the halves.
    const size_t n = rows_.size;
    const Id lent = std::min(finished / 2, half);
    Id *first = columns - n * lent, *second = columns + n * half;
    std::swap_ranges(first, columns, second - n * lent);
    const size_t first_log = n * (half + finished - lent) / 2;
    job_.in_parallel(2, [&](size_t which) {
      if (which == 0) {
        color(first, half, finished - lent);
      } else {
        Halver(rows_, log_ + first_log, job_).color(second, half, lent);
      }
    });
  }

  const Rows& rows_;
  PairSplitter<Vertex> splitter_;
  Vertex* log_;
  Job& job_;
  size_t unreported_ = 0;
};

// Calls `visit(u, c)` for every row and column, in tiles that stay in cache in either layout.
template <class Visit>
void for_each_cell(const Rows& rows, Visit visit, Job& job) {
  const Id n = rows.size, degree = rows.degree, tile = std::max<Id>(32, 4096 / degree);
  const auto visit_tiles = [=](size_t begin, size_t end) {
    for (auto top = static_cast<Id>(begin * tile); top < end * tile; top += tile) {
      const Id bottom = std::min(n, top + tile);
      for (Id c = 0; c < degree; ++c) {
        for (Id u = top; u < bottom; ++u) visit(u, c);
      }
    }
  };
  job.sweep_in_parallel((n + tile - 1) / tile, visit_tiles, size_t{tile} * degree);
}

// Turns each edge's place into its colour. The narrower `Color`, the more lookups hit the cache.
template <class Color>
void read_colors(Rows& rows, const Id* columns, Job& job) {
  Buffer<Color> colors_by_place(size_t{rows.size} * rows.degree);
  Color* by_place = colors_by_place.data();
  const auto note = [=, n = size_t{rows.size}, degree = rows.degree, shift = rows.shift](Id u,
                                                                                         Id c) {
    by_place[first_place(columns[c * n + u], u * degree, shift)] = static_cast<Color>(c);
  };
  for_each_cell(rows, note, job);
  job.sweep_in_parallel(rows.place.size(),
                        [=, place = rows.place.data()](size_t begin, size_t end) {
                          for (size_t e = begin; e < end; ++e) place[e] = by_place[place[e]];
                        });
}

template <class Vertex>
void halve(const Rows& rows, Id* columns, Job& job) {
  Buffer<Vertex> log(size_t{rows.size} * rows.degree / 2);
  Halver<Vertex>(rows, log.data(), job)
      .color(columns + size_t{rows.size} * rows.peeled, rows.degree - rows.peeled, rows.peeled);
}

}  // namespace

Id classes_to_borrow(Id degree) {
  Id borrowed = 0;
  for (; degree > 1; degree = (degree + 1) / 2) borrowed += degree % 2;
  return borrowed;
}

size_t halving_work(Id degree) {
  size_t work = 0;
  for (size_t parts = 1; degree > 1; degree = (degree + 1) / 2, parts *= 2) {
    work += parts * (degree + degree % 2);
  }
  return work;
}

Buffer<Id> color_by_halving(Rows rows, Job& job) {
  if (classes_to_borrow(rows.degree - rows.peeled) > rows.peeled) {
    throw std::invalid_argument("too few matchings were peeled");
  }
  const size_t n = rows.size;
  Buffer<Id> columns(rows.edges.size());
  const auto transpose = [n, column = columns.data(), row = rows.edges.data(),
                          degree = size_t{rows.degree}](Id u, Id c) {
    column[c * n + u] = row[u * degree + c];
  };
  for_each_cell(rows, transpose, job);
  rows.edges = {};

  if (n <= size_t{UINT16_MAX} + 1) {
    halve<uint16_t>(rows, columns.data(), job);
  } else {
    halve<Id>(rows, columns.data(), job);
  }

  if (rows.shift <= 8) {
    read_colors<uint8_t>(rows, columns.data(), job);
  } else if (rows.shift <= 16) {
    read_colors<uint16_t>(rows, columns.data(), job);
  } else {
    read_colors<Id>(rows, columns.data(), job);
  }
  return std::move(rows.place);
}

}  // namespace konig
