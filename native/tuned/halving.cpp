#include "tuned/halving.hpp"

#include "paper/pair_splitter.hpp"

namespace konig {
namespace {

// The finished classes with which a graph of this degree can be coloured without a matching.
Id classes_to_borrow(Id degree) {
  Id borrowed = 0;
  for (; degree > 1; degree = (degree + 1) / 2) borrowed += degree % 2;
  return borrowed;
}

// A column has one edge of every left vertex, so a subgraph is a run of columns, and a colour class
// a single one. A split pairs the run's first half with its second and swaps edges in place.
//
// An odd degree is made even by taking back a finished class, which is the paper's lending, one
// class at a time. The finished classes stand just before the run, so that only moves its start.
// Only the first branch, which has none yet, ever searches for a matching.
template <class Vertex>
class Halver {
 public:
  // `log` has room for half of the edges in the columns that this will colour.
  Halver(const RegularGraph& shape, const Matcher& matcher, Vertex* log, Job& job)
      : shape_(shape), matcher_(matcher), n_(shape.size), splitter_(n_), log_(log), job_(job) {}

  // Recurses log2(degree) deep.
  void color(Id* columns, Id degree, Id finished) {
    if (degree <= 1) return;
    if (degree % 2 == 1 && finished > 0) return color(columns - n_, degree + 1, finished - 1);
    if (degree % 2 == 1) {
      peel(columns, degree);
      return color(columns + n_, degree - 1, 1);
    }
    const Id half = degree / 2;
    split(columns, n_ * half);
    // The thread count plays no part in this choice, so the result does not depend on it.
    if (half > 1 && n_ * half >= kWorthAThread && finished >= 2 * classes_to_borrow(half)) {
      return color_halves_apart(columns, half, finished);
    }
    color(columns, half, finished);
    color(columns + n_ * half, half, finished + half);
  }

 private:
  static constexpr size_t kWorthAThread = size_t{1} << 15;

  void split(Id* columns, size_t pairs) {
    Id *first = columns, *second = columns + pairs;
    const auto swap = [first, second, swapped = log_](size_t begin, size_t end) {
      for (size_t p = begin; p < end; ++p) {
        const Id change = (first[p] ^ second[p]) & (Id{0} - swapped[p]);
        first[p] ^= change;
        second[p] ^= change;
      }
    };
    splitter_.split({first, second, shape_.packing.mask(), pairs}, log_, swap, job_);
  }

  void peel(Id* columns, Id degree) {
    Buffer<Id> edges(n_ * degree);
    const Rows rows{edges.data(), shape_.size, degree, degree, shape_.packing.mask()};
    const auto copy = [=, n = n_](size_t u, size_t c) { rows[u][c] = columns[c * n + u]; };
    for_each_cell(n_, degree, copy, job_);
    peel_matching(rows, matcher_, job_);
    transpose(rows, columns, job_);
  }

  void color_halves_apart(Id* columns, Id half, Id finished) {
    // The order of a subgraph's columns is free, so one swap puts the second half's classes
    // between the halves.
    const Id lent = std::min({finished / 2, half, 32 * classes_to_borrow(half)});
    Id *first = columns - n_ * lent, *second = columns + n_ * half;
    std::swap_ranges(first, columns, second - n_ * lent);
    Vertex* second_log = log_ + n_ * (half + finished - lent) / 2;
    job_.in_parallel(2, [&](size_t which) {
      if (which == 0) return color(first, half, finished - lent);
      Halver(shape_, matcher_, second_log, job_).color(second, half, lent);
    });
  }

  const RegularGraph& shape_;
  const Matcher& matcher_;
  size_t n_;
  PairSplitter<Vertex> splitter_;
  Vertex* log_;
  Job& job_;
};

}  // namespace

size_t halving_work(Id degree) {
  size_t work = 0;
  for (size_t parts = 1; degree > 1; degree = degree / 2 + degree % 2, parts *= 2) {
    work += parts * (size_t{degree} + degree % 2);
  }
  return work;
}

void halve(Id* columns, const RegularGraph& shape, Id finished, const Matcher& matcher, Job& job) {
  const auto run = [&]<class Vertex>(Vertex) {
    Buffer<Vertex> log(size_t{shape.size} * shape.degree / 2);
    Halver<Vertex>(shape, matcher, log.data(), job)
        .color(columns + size_t{shape.size} * finished, shape.degree - finished, finished);
  };
  shape.packing.vertex_bits <= 16 ? run(uint16_t{}) : run(Id{});
}

}  // namespace konig
