#include "timetable/board.hpp"

#include <algorithm>
#include <functional>
#include <stdexcept>

namespace konig::timetable {
namespace {

void require(bool holds, const char* fault) {
  if (!holds) throw std::invalid_argument(fault);
}

bool all_below(const std::vector<Id>& numbers, size_t bound) {
  return std::ranges::all_of(numbers, [&](Id number) { return number < bound; });
}

}  // namespace

void Problem::check() const {
  const size_t slots = days.size(), things = minds.size(), courses = first.size() - 1;
  require(slots > 0 && days[0] == 0 &&
              std::ranges::adjacent_find(days, [](Id a, Id b) { return b - a > 1; }) == days.end(),
          "the days do not count up from 0");
  require(!first.empty() && first.back() == held.size() &&
              std::ranges::adjacent_find(first, std::greater_equal{}) == first.end(),
          "a course holds nothing");
  require(std::max({things, courses, size_t{1}}) <= kMaxCells / slots && course.size() <= kMaxCells,
          "there are too many things, runs or slots");
  require(course.size() == length.size(), "the courses and the lengths differ in length");
  require(all_below(held, things) && all_below(course, courses) &&
              all_below(fixed, course.size()) && all_below(away, things * slots) &&
              all_below(previous, courses * slots) && all_below(length, kMaxCells) &&
              std::ranges::count(length, 0) == 0,
          "a number is out of range");
  std::vector<size_t> last_holder(things, courses);
  for (size_t c = 0; c < courses; ++c) {
    for (Id at = first[c]; at < first[c + 1]; ++at)
      require(std::exchange(last_holder[held[at]], c) != c, "a course holds a thing twice");
  }
}

Board::Board(const Problem& problem, std::span<const Id> starts, uint64_t seed)
    : problem_(problem), slots_(static_cast<Id>(problem.days.size())), random_(seed) {
  const size_t runs = starts.size(), courses = problem.first.size() - 1;
  require(runs == problem.course.size(), "the runs and their starts differ in length");
  days_ = problem.days.back() + 1;
  for (Id slot = 0; slot < slots_; ++slot) {
    if (problem.days[slot] == day_starts_.size()) day_starts_.push_back(slot);
  }
  day_starts_.push_back(slots_);
  user_.assign(problem.minds.size() * slots_, kNone);
  for (const Id cell : problem.away) user_[cell] = kAway;
  was_.resize(courses * slots_);
  for (const Id cell : problem.previous) was_[cell] = 1;
  shifts_.resize(problem.minds.size() * days_);
  course_loads_.resize(courses * days_);
  if (problem.rooms < courses) present_.resize(slots_);
  start_.assign(runs, kNone);
  best_ = start_;
  locked_until_.resize(runs);
  priced_.resize(runs);
  is_changed_.resize(runs);
  for (Id run = 0; run < runs; ++run) {
    place_in_unplaced_.push_back(run);
    unplaced_.push_back(run);
    costs_[kUnplaced] += length(run);
  }
  best_costs_ = costs_;

  std::vector<std::pair<Id, Id>> pushed;
  for (Id run = 0; run < runs; ++run) {  // Each is locked once placed, so none is pushed out.
    const Id start = starts[run];
    require(start == kNone || force(run, start, pushed), "the starts break a rule");
  }
  keep();
  for (const Id run : problem.fixed) locked_until_[run] = UINT64_MAX;
}

bool Board::is_beside_gap(Id run) const {
  const Id day = problem_.days[start_[run]];
  return std::ranges::any_of(things(run), [&](Id thing) {
    return (problem_.minds[thing] & Problem::kCountsGaps) && shifts_[thing * days_ + day].gaps();
  });
}

bool Board::stays_in_day(Id run, Id start) const {
  return start < slots_ && start + length(run) <= day_starts_[problem_.days[start] + 1];
}

bool Board::overfills_day(Id run, Id start) const {
  const Id load = course_loads_[problem_.course[run] * days_ + problem_.days[start]];
  return load + length(run) > problem_.max_per_day;
}

int64_t Board::price(Id run, Id start, int64_t most) {
  ++work_;  // It also marks the runs that this call has counted.
  if (!stays_in_day(run, start)) return kBarred;
  int64_t total = 0;
  for (Id slot = start; slot < start + length(run); ++slot) {
    bool frees_a_room = false;
    for (const Id thing : things(run)) {
      const Id other = user_[thing * slots_ + slot];
      if (other == kNone) continue;
      if (other == kAway || is_locked(other)) return kBarred;
      if (problem_.course[other] == problem_.course[run] && length(other) == length(run) &&
          start_[other] == start)
        return kBarred;  // To take the place of its twin would change nothing.
      frees_a_room = true;
      if (std::exchange(priced_[other], work_) != work_) total += length(other);
      if (total > most) return kBarred;
    }
    if (!frees_a_room && is_full(slot)) ++total;
  }
  if (overfills_day(run, start)) total += length(run);
  return total > most ? kBarred : total;
}

void Board::take(Id run) {
  journal_.emplace_back(run, start_[run]);
  move(run, kNone);
}

bool Board::force(Id run, Id start, std::vector<std::pair<Id, Id>>& pushed) {
  ++work_;
  if (!stays_in_day(run, start)) return false;
  const Id stop = start + length(run), day = problem_.days[start];
  for (const Id thing : things(run)) {
    for (Id slot = start; slot < stop; ++slot) {
      const Id other = user_[thing * slots_ + slot];
      if (other == kAway || (other != kNone && is_locked(other))) return false;
    }
  }
  const auto push_out = [&](Id other) {
    if (other == kNone) return false;
    pushed.emplace_back(other, start_[other]);
    take(other);
    return true;
  };
  for (const Id thing : things(run)) {
    for (Id slot = start; slot < stop; ++slot) push_out(user_[thing * slots_ + slot]);
  }
  while (overfills_day(run, start)) {
    const std::span<const Id> users(&user_[things(run)[0] * slots_ + day_starts_[day]],
                                    day_starts_[day + 1] - day_starts_[day]);
    if (!push_out(any_unlocked(users, problem_.course[run]))) return false;
  }
  for (Id slot = start; slot < stop; ++slot) {
    if (is_full(slot) && !push_out(any_unlocked(present_[slot], kNone))) return false;
  }
  journal_.emplace_back(run, kNone);
  move(run, start);
  locked_until_[run] = trial_ + 1;
  return true;
}

// Returns one of the runs that may be pushed out, of `course` unless that is kNone; or kNone.
Id Board::any_unlocked(std::span<const Id> runs, Id course) {
  const size_t offset = random_.below(static_cast<Id>(runs.size()));
  for (size_t step = 0; step < runs.size(); ++step, ++work_) {
    const Id run = runs[(offset + step) % runs.size()];
    if (run < kAway && !is_locked(run) && (course == kNone || problem_.course[run] == course))
      return run;
  }
  return kNone;
}

void Board::keep() {
  for (const auto& [run, from] : journal_) {
    if (!std::exchange(is_changed_[run], 1)) changed_.push_back(run);
  }
  journal_.clear();
  ++trial_;
  if (costs_ >= best_costs_) return;
  best_costs_ = costs_;
  for (const Id run : changed_) {
    best_[run] = start_[run];
    is_changed_[run] = 0;
  }
  changed_.clear();
}

void Board::undo() {
  for (; !journal_.empty(); journal_.pop_back())
    move(journal_.back().first, journal_.back().second);
  ++trial_;
}

// Places an unplaced run, or with kNone takes a placed one out.
void Board::move(Id run, Id start) {
  if (start == kNone) {
    book<-1>(run, start_[run]);
    place_in_unplaced_[run] = static_cast<Id>(unplaced_.size());
    unplaced_.push_back(run);
  } else {
    book<1>(run, start);
    const Id place = place_in_unplaced_[run];
    unplaced_[place] = unplaced_.back();
    place_in_unplaced_[unplaced_.back()] = place;
    unplaced_.pop_back();
  }
  start_[run] = start;
}

template <int kSign>
void Board::book(Id run, Id start) {
  const Id course = problem_.course[run], day = problem_.days[start], stop = start + length(run);
  const int64_t change = kSign * int64_t{length(run)};
  // Changes a load, and returns the change in its square.
  const auto add_to = [&](Id& load) {
    const int64_t before = std::exchange(load, static_cast<Id>(load + change));
    return change * (2 * before + change);
  };
  work_ += things(run).size() * length(run);
  costs_[kUnplaced] -= change;
  costs_[kCourseLoads] += add_to(course_loads_[course * days_ + day]);
  for (Id slot = start; slot < stop; ++slot) {
    costs_[kMoved] -= kSign * int64_t{was_at(run, slot)};
    if (present_.empty()) continue;
    std::vector<Id>& present = present_[slot];
    if constexpr (kSign > 0) {
      present.push_back(run);
    } else {
      *std::ranges::find(present, run) = present.back();
      present.pop_back();
    }
  }
  for (const Id thing : things(run)) {
    Id* const users = &user_[size_t{thing} * slots_];
    for (Id slot = start; slot < stop; ++slot) users[slot] = kSign > 0 ? run : kNone;
    Shift& shift = shifts_[thing * days_ + day];
    const Shift before = shift;
    const bool visits = problem_.minds[thing] & Problem::kCountsDays;
    costs_[visits ? kVisitorsLoads : kLoads] += add_to(shift.load);
    if (visits) costs_[kDays] += int{shift.load > 0} - int{before.load > 0};
    if (!(problem_.minds[thing] & Problem::kCountsGaps)) continue;
    if constexpr (kSign > 0) {
      shift.first = before.load ? std::min(shift.first, start) : start;
      shift.last = before.load ? std::max(shift.last, stop - 1) : stop - 1;
    } else if (shift.load > 0) {
      while (users[shift.first] >= kAway) ++shift.first;
      while (users[shift.last] >= kAway) --shift.last;
    }
    costs_[kGaps] += int64_t{shift.gaps()} - int64_t{before.gaps()};
  }
}

}  // namespace konig::timetable
