#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/buffer.hpp"
#include "core/random.hpp"

namespace konig::timetable {

// What makes one timetable worse than another, the gravest first. The last three are sums of
// squares of daily loads, which are least when the days are even.
enum Cost : uint8_t {
  kUnplaced,
  kMoved,  // Less a constant.
  kDays,
  kGaps,
  kCourseLoads,
  kLoads,          // Of the things whose days do not count.
  kVisitorsLoads,  // Of those whose days do.
  kCosts
};
using Costs = std::array<int64_t, kCosts>;

// A run is consecutive periods of one course within a day. It holds all of the course's things.
struct Problem {
  static constexpr Id kCountsDays = 1, kCountsGaps = 2;
  static constexpr size_t kMaxCells = size_t{1} << 26;

  // Throws unless every number is in range.
  void check() const;

  std::vector<Id> days;            // Each slot's day. They count up from 0.
  std::vector<Id> minds;           // For each thing, kCountsDays and kCountsGaps.
  std::vector<Id> first, held;     // Course c holds held[first[c]] up to held[first[c + 1]].
  std::vector<Id> course, length;  // Of each run.
  std::vector<Id> fixed;           // The runs that stay where they start.
  std::vector<Id> away;            // As thing * slots + slot.
  std::vector<Id> previous;        // As course * slots + slot.
  Id rooms = 0, max_per_day = 0;
};

// A timetable that breaks no rule, but may leave runs out. It changes by trials, each of which is
// kept or undone, and it remembers the best that was kept.
class Board {
 public:
  static constexpr int64_t kBarred = INT64_MAX;

  // The problem has been checked. `starts` has a slot or kNone for each run. Throws if they break a
  // rule.
  Board(const Problem& problem, std::span<const Id> starts, uint64_t seed);

  Id slots() const { return slots_; }
  Id runs() const { return static_cast<Id>(start_.size()); }
  Id start(Id run) const { return start_[run]; }
  Id length(Id run) const { return problem_.length[run]; }
  const Costs& costs() const { return costs_; }
  const Costs& best_costs() const { return best_costs_; }
  std::span<const Id> best() const { return best_; }
  std::span<const Id> unplaced() const { return unplaced_; }
  size_t work() const { return work_; }
  Random& random() { return random_; }

  // A fixed run, or one that this trial has placed, may not be pushed out.
  bool is_locked(Id run) const { return locked_until_[run] > trial_; }
  bool was_at(Id run, Id slot) const { return was_[problem_.course[run] * slots_ + slot] != 0; }
  // Whether one of the things of a run has a gap on its day.
  bool is_beside_gap(Id run) const;

  // Returns about how many periods `force` would push out, or kBarred if it would fail
  // or that is more than `most`.
  int64_t price(Id run, Id start, int64_t most);

  void take(Id run);
  // Places an unplaced run, and appends those that it pushes out to `pushed`, each with the start
  // that it had. After a failure, some may have been pushed out all the same.
  bool force(Id run, Id start, std::vector<std::pair<Id, Id>>& pushed);
  void keep();
  void undo();

 private:
  static constexpr Id kAway = kNone - 1;

  // One thing's day.
  struct Shift {
    Id load = 0, first = 0, last = 0;
    Id gaps() const { return load == 0 ? 0 : last - first + 1 - load; }
  };

  std::span<const Id> things(Id run) const {
    const Id* first = &problem_.first[problem_.course[run]];
    return {problem_.held.data() + first[0], first[1] - first[0]};
  }
  bool stays_in_day(Id run, Id start) const;
  bool overfills_day(Id run, Id start) const;
  bool is_full(Id slot) const {
    return !present_.empty() && present_[slot].size() >= problem_.rooms;
  }
  Id any_unlocked(std::span<const Id> runs, Id course);
  void move(Id run, Id start);
  template <int kSign>
  void book(Id run, Id start);

  const Problem& problem_;
  Id slots_, days_;
  Random random_;
  std::vector<Id> start_, day_starts_;
  std::vector<Id> user_;                  // By thing and slot: a run, kNone or kAway.
  std::vector<uint8_t> was_;              // By course and slot.
  std::vector<Shift> shifts_;             // By thing and day.
  std::vector<Id> course_loads_;          // By course and day.
  std::vector<std::vector<Id>> present_;  // Each slot's runs, if rooms can run short.
  std::vector<Id> unplaced_, place_in_unplaced_;
  std::vector<uint64_t> locked_until_, priced_;
  std::vector<std::pair<Id, Id>> journal_;  // Each run that this trial moved, and from where.
  std::vector<Id> best_, changed_;          // `changed_` lists where the two may differ.
  std::vector<uint8_t> is_changed_;
  Costs costs_{}, best_costs_{};
  uint64_t trial_ = 0;
  size_t work_ = 0;
};

}  // namespace konig::timetable
