// Local search for timetables. Both searches leave their result in `board.best()`.
#pragma once

#include <chrono>

#include "core/job.hpp"
#include "timetable/board.hpp"

namespace konig::timetable {

// A search ends when the first of these is reached. The clock only ends it, and never steers it.
struct Limits {
  Costs goal;
  size_t work;
  double seconds;
};

// Places the runs that are left out, each where it pushes out the least, until none is.
void place(Board& board, const Limits& limits, Job& job);

// Simulated annealing on the weighted sum of the costs. The temperature falls from `heat`, in the
// weights' unit, to a sixteenth of it. Throws if one of these numbers is 2^20 or more in size.
void anneal(Board& board, const Costs& weights, int64_t heat, const Limits& limits, Job& job);

}  // namespace konig::timetable
