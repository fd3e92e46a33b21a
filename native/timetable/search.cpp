#include "timetable/search.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace konig::timetable {
namespace {

using Pushed = std::vector<std::pair<Id, Id>>;

// Tells a search whether to go on, and reports its work.
class Meter {
 public:
  Meter(const Board& board, const Limits& limits, Job& job)
      : board_(board), limits_(limits), job_(job), before_(board.work()) {}

  size_t work() const { return board_.work() - before_ + steps_; }

  bool goes_on() {
    ++steps_;
    if (work() >= reported_ + Job::kChunk) {
      job_.advance(work() - reported_);
      reported_ = work();
      const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - began_;
      if (spent.count() >= limits_.seconds) return false;
    }
    return work() < limits_.work && board_.best_costs() > limits_.goal;
  }

 private:
  const Board& board_;
  const Limits& limits_;
  Job& job_;
  size_t before_, steps_ = 0, reported_ = 0;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

// Returns the start at which an unplaced run pushes out the fewest periods, or kNone. Of equals, it
// prefers one that the course had before, and else takes any.
Id cheapest_start(Board& board, Id run, Id barred) {
  int64_t least = Board::kBarred - 1;
  Id best = kNone, ties = 0;
  bool best_was = false;
  for (Id start = 0; start < board.slots(); ++start) {
    const int64_t price = start == barred ? Board::kBarred : board.price(run, start, least);
    if (price > least) continue;
    const bool was = board.was_at(run, start);
    if (price < least || was > best_was) {
      least = price;
      best_was = was;
      ties = 0;
    }
    if (was == best_was && board.random().below(++ties) == 0) best = start;
  }
  return best;
}

// Moves a run, and then whatever is pushed out. Each of those goes as far the other way, so with
// two things a lesson this swaps an alternating path. One that cannot goes where it costs least.
class Chain {
 public:
  explicit Chain(Board& board) : board_(board) {}

  void follow(Id first, Id target) {
    waiting_.assign(1, {first, target, board_.start(first)});
    if (board_.start(first) != kNone) board_.take(first);
    int detours = board_.random().below(4) == 0 ? kDetours : 0;
    for (size_t next = 0; next < std::min(waiting_.size(), kLongest); ++next) {
      auto [run, to, from] = waiting_[next];
      pushed_.clear();
      if (!board_.force(run, to, pushed_)) {
        if (next == 0 || detours-- == 0) return;
        to = cheapest_start(board_, run, from);
        if (!board_.force(run, to, pushed_)) return;
      }
      for (const auto& [other, start] : pushed_)
        waiting_.push_back({other, from == kNone ? kNone : start + from - to, start});
    }
  }

 private:
  struct Step {
    Id run, to, from;
  };
  static constexpr size_t kLongest = 48;
  static constexpr int kDetours = 4;  // Each looks at every slot, so few chains may take any.

  Board& board_;
  std::vector<Step> waiting_;
  Pushed pushed_;
};

// Returns about -log2 of a uniform fraction, in 256ths. Integers are the same on every platform.
int64_t exponential(Random& random) {
  const uint64_t bits = random.next();
  return 256 * int64_t{std::countl_zero(bits)} + static_cast<int64_t>(bits & 255);
}

}  // namespace

void place(Board& board, const Limits& limits, Job& job) {
  std::vector<Id> left_from(board.runs(), kNone);  // A run does not go straight back.
  Pushed pushed;
  Random& random = board.random();
  size_t steps = 0;
  for (Meter meter(board, limits, job); !board.unplaced().empty() && meter.goes_on();) {
    const Id run = board.unplaced()[random.below(static_cast<Id>(board.unplaced().size()))];
    const Id barred = std::exchange(left_from[run], kNone);
    const Id start =
        random.below(256) == 0 ? random.below(board.slots()) : cheapest_start(board, run, barred);
    // Small problems are solved soonest if a step back is often taken, and large ones if seldom.
    const Id odds = Id{8} << (steps++ / (size_t{64} * board.runs()) % 5);
    const int64_t before = board.costs()[kUnplaced];
    pushed.clear();
    if (board.force(run, start, pushed) &&
        (board.costs()[kUnplaced] <= before || random.below(odds) == 0)) {
      board.keep();
      for (const auto& [other, from] : pushed) left_from[other] = from;
    } else {
      board.undo();
    }
  }
}

void anneal(Board& board, const Costs& weights, int64_t heat, const Limits& limits, Job& job) {
  const auto is_large = [](int64_t number) { return number <= -(1 << 20) || number >= 1 << 20; };
  if (is_large(heat) || std::ranges::any_of(weights, is_large))
    throw std::invalid_argument("a weight is out of range");
  constexpr size_t kStages = 43;  // (15/16)^43 is a sixteenth.
  Chain chain(board);
  Random& random = board.random();
  size_t stage = 0;
  heat *= 256;
  for (Meter meter(board, limits, job); board.runs() > 0 && meter.goes_on();) {
    for (; stage < kStages && meter.work() > (stage + 1) * (limits.work / kStages); ++stage)
      heat -= heat / 16;
    Id run = random.below(board.runs());  // Those beside a gap get more turns.
    for (int draws = board.costs()[kGaps] > 0 ? 8 : 0; draws > 0; --draws) {
      if (board.start(run) == kNone || board.is_beside_gap(run)) break;
      run = random.below(board.runs());
    }
    const Id target = random.below(board.slots());
    if (board.is_locked(run) || target == board.start(run)) continue;
    const Costs before = board.costs();
    chain.follow(run, target);
    int64_t rise = 0;
    for (size_t cost = 0; cost < kCosts; ++cost)
      rise += weights[cost] * (board.costs()[cost] - before[cost]);
    if (rise <= heat * exponential(random) / 65536) {
      board.keep();
    } else {
      board.undo();
    }
  }
}

}  // namespace konig::timetable
