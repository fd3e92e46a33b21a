#include "tuned/first_fit.hpp"

#include <vector>

#include "tuned/palettes.hpp"

namespace konig {
namespace {

// Spreads any run of evenly spaced numbers evenly over [0, size), by the golden ratio.
size_t scatter(size_t number, size_t size) {
  const Id fraction = static_cast<Id>(number) * 0x9e3779b9U;
  return static_cast<size_t>(uint64_t{fraction} * size >> 32);
}

template <class Word>
class Fitter {
 public:
  Fitter(const Graph& graph, size_t budget, Job& job)
      : sides_{Palettes<Word>(graph, kLeft), Palettes<Word>(graph, kRight)},
        colors_(graph.max_degree()),
        words_(sides_[kLeft].words()),
        color_(graph.edges()),
        budget_(budget),
        job_(job) {}

  Fit run() {
    const size_t edges = color_.size();
    job_.expect(edges);
    for (size_t begin = 0; begin < edges; begin += Job::kChunk) {
      const size_t end = std::min(edges, begin + Job::kChunk);
      for (size_t e = fit(begin, end); e < end; e = fit(e + 1, end)) {
        const bool done = budget_ > 0 && is_within_budget(e) && (fit_anywhere(e) || repair(e));
        if (!done) return {std::nullopt, work_};
      }
      job_.advance(end - begin);
    }
    return {std::move(color_), work_};
  }

 private:
  static constexpr Id kBits = Palettes<Word>::kBits;
  // Work is counted in words or list entries read. The rest jumps about, and counts for more.
  static constexpr size_t kStepWork = 8, kRepairWork = 16;
  // The words in which the quick loop looks for a colour.
  static constexpr size_t kWindow = 8;

  static Id take_lowest(Word& at_u, Word& at_v) {
    const Word u = at_u, v = at_v, both = u & v, lowest = both & (0 - both);
    at_u = u ^ lowest;
    at_v = v ^ lowest;
    return std::countr_zero(both);
  }

  // Colours edges until it comes to one with no free colour in its window, and returns that.
  //
  // Low colours first makes all vertices use the same ones, and keeps the high ones free for the
  // last edges. But a hub would then read past all of its full words for every edge, so among many
  // words each edge starts at its own.
  size_t fit(size_t e, size_t end) {
    const auto left = sides_[kLeft].view(), right = sides_[kRight].view();
    Id* color = color_.data();
    const size_t words = words_, window = std::min(words, kWindow);
    for (; e < end && words == 1; ++e) {
      Word &at_u = left.free[left.vertex(e)], &at_v = right.free[right.vertex(e)];
      if ((at_u & at_v) == 0) return e;
      color[e] = take_lowest(at_u, at_v);
    }
    for (; e < end; ++e) {
      Word *at_u = left.free + left.vertex(e) * words, *at_v = right.free + right.vertex(e) * words;
      size_t w = scatter(e, words - window + 1);
      for (const size_t stop = w + window; (at_u[w] & at_v[w]) == 0;) {
        if (++w == stop) return e;
      }
      color[e] = w * kBits + take_lowest(at_u[w], at_v[w]);
    }
    return e;
  }

  bool fit_anywhere(size_t e) {
    Word* at_u = sides_[kLeft].of(sides_[kLeft].vertex(e));
    Word* at_v = sides_[kRight].of(sides_[kRight].vertex(e));
    for (size_t w = words_; w-- > 0; ++work_) {
      if ((at_u[w] & at_v[w]) == 0) continue;
      color_[e] = w * kBits + take_lowest(at_u[w], at_v[w]);
      return true;
    }
    return false;
  }

  // The budget is earned as the edges go by, so that a hopeless graph is given up early.
  bool is_within_budget(size_t e) {
    if (work_ - reported_ >= Job::kChunk) {
      reported_ = work_;
      job_.advance(0);
    }
    return work_ <= budget_ * (e + color_.size() / 8 + kRepairWork);
  }

  // Each end of e has a spare colour that the other lacks. A path that alternates between the two
  // starts at each end, and swapping them on either will do, so both are walked until one stops.
  bool repair(size_t e) {
    index_edges_before(e);
    work_ += kRepairWork;
    const std::array ends{sides_[kLeft].vertex(e), sides_[kRight].vertex(e)};
    const std::array spare{sides_[kLeft].lowest_free(ends[kLeft]),
                           sides_[kRight].lowest_free(ends[kRight])};
    std::array at = ends;
    for (auto& path : paths_) path.clear();
    for (Id turn = 0; is_within_budget(e); turn ^= 1) {
      for (const Id from : {kLeft, kRight}) {
        const Id side = from ^ turn, other = side ^ 1;
        if (sides_[side].is_free(at[from], spare[other])) {
          swap_colors(paths_[from], spare[kLeft] ^ spare[kRight]);
          for (const Id color : spare) sides_[side].toggle(at[from], color);
          for (const Id end : {kLeft, kRight}) sides_[end].toggle(ends[end], spare[end]);
          color_[e] = spare[from ^ 1];
          return true;
        }
        work_ += kStepWork;
        paths_[from].push_back(finders_[side].find(at[from], spare[other], work_));
        at[from] = sides_[other].vertex(paths_[from].back());
      }
    }
    return false;
  }

  void swap_colors(const std::vector<Id>& path, Id difference) {
    for (const Id edge : path) {
      color_[edge] ^= difference;
      for (const Side side : {kLeft, kRight})
        finders_[side].update(sides_[side].vertex(edge), edge);
    }
  }

  // Most graphs need no repair, so the finders catch up only when one is due.
  void index_edges_before(size_t stop) {
    while (finders_.size() < 2)
      finders_.emplace_back(sides_[finders_.size()].size(), colors_, color_);
    while (indexed_ < stop) {
      const size_t end = std::min(stop, indexed_ + Job::kChunk);
      for (const Side side : {kLeft, kRight})
        finders_[side].add(indexed_, end, sides_[side].view());
      indexed_ = end;
      if (end < stop) job_.advance(0);
    }
  }

  std::array<Palettes<Word>, 2> sides_;
  size_t colors_, words_;
  Buffer<Id> color_;
  std::vector<EdgeFinder> finders_;
  std::array<std::vector<Id>, 2> paths_;
  size_t budget_, work_ = 0, reported_ = 0, indexed_ = 0;
  Job& job_;
};

}  // namespace

double tightness(const Graph& graph) {
  const size_t samples = std::min<size_t>((graph.edges() + 7) / 8, 256);
  const double degree = graph.max_degree();
  double mean = 0;
  for (size_t sample = 0; sample < samples; ++sample) {
    const size_t e = scatter(sample, graph.edges());
    double room = 2 * degree + 1;
    for (const Side side : {kLeft, kRight}) room -= graph.degrees(side)[graph.ends(side)[e]];
    mean += degree / (room * room * samples);
  }
  return mean;
}

Fit color_first_fit(const Graph& graph, size_t budget, Job& job) {
  if (graph.edges() == 0) return {Buffer<Id>(0)};
  if (graph.max_degree() <= 16) return Fitter<uint16_t>(graph, budget, job).run();
  if (graph.max_degree() <= 32) return Fitter<uint32_t>(graph, budget, job).run();
  return Fitter<uint64_t>(graph, budget, job).run();
}

}  // namespace konig
