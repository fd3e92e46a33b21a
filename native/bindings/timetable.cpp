#include <nanobind/stl/array.h>

#include "bindings/bindings.hpp"
#include "timetable/search.hpp"

namespace konig::bindings {
namespace {

std::vector<Id> copied(const Input<int32_t>& array) {
  const std::span<const Id> ids = view_ids(array);
  return {ids.begin(), ids.end()};
}

}  // namespace

void bind_timetable(nb::module_& module) {
  using timetable::Board, timetable::Costs, timetable::Problem;
  using Ids = const Input<int32_t>&;
  using namespace nb::literals;
  const nb::class_<Problem> opaque(module, "Timetabling");
  module.def(
      "make_timetabling",
      [](Ids days, Ids minds, Ids first, Ids held, Ids course, Ids length, Ids fixed, Ids away,
         Ids previous, Id rooms, Id max_per_day) {
        Problem problem{copied(days),     copied(minds),  copied(first), copied(held),
                        copied(course),   copied(length), copied(fixed), copied(away),
                        copied(previous), rooms,          max_per_day};
        problem.check();
        return problem;
      },
      "days"_a, "minds"_a, "first"_a, "held"_a, "course"_a, "length"_a, "fixed"_a, "away"_a,
      "previous"_a, "rooms"_a, "max_per_day"_a);
  module.def("place_runs", [](const Problem& problem, Ids starts, const Costs& goal, size_t work,
                              double seconds, uint64_t seed) {
    return to_numpy(run([&](Job& job) {
      Board board(problem, view_ids(starts), seed);
      place(board, {goal, work, seconds}, job);
      return Buffer<Id>::copy_of(board.best());
    }));
  });
  module.def("anneal_runs", [](const Problem& problem, Ids starts, const Costs& goal, size_t work,
                               double seconds, uint64_t seed, const Costs& weights, int64_t heat) {
    return to_numpy(run([&](Job& job) {
      Board board(problem, view_ids(starts), seed);
      anneal(board, weights, heat, {goal, work, seconds}, job);
      return Buffer<Id>::copy_of(board.best());
    }));
  });
}

}  // namespace konig::bindings
