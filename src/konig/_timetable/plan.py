"""Takes a timetable from its rules to a checked result, using the solver only where it must."""

from konig._arrays import Array
from konig._errors import InfeasibleError, InputError
from konig._timetable.check import check_schedule
from konig._timetable.coloring import color_week, fewest_slots
from konig._timetable.conflict import conflicting_rules
from konig._timetable.counting import infeasible, least_slots, needs, pin_conflicts, shortages
from konig._timetable.deadline import Deadline
from konig._timetable.gaps import close_gaps
from konig._timetable.lessons import Lessons
from konig._timetable.naming import Naming
from konig._timetable.result import Aims, Schedule
from konig._timetable.rules import MAX_SLOTS, Rules
from konig._timetable.search import MAX_RULED_LESSONS, Search, efforts, length
from konig._timetable.solver import cp_sat
from konig._wording import counted, option


def solve(search: Search, size: int | None, minimize_gaps: bool, words: Naming) -> Schedule:
    """Return a timetable in `size` slots, or in the fewest if that is None."""
    lessons, rules = search.lessons, search.rules
    aims = Aims(fewest_slots=size is None, fewest_gaps=minimize_gaps)
    uses_solver = bool(rules.away or rules.pins or minimize_gaps)
    if uses_solver and len(lessons) > MAX_RULED_LESSONS:
        raise InputError(
            f"There are {len(lessons):,} lessons; with absences, pins or minimising gaps, konig "
            f"takes at most {MAX_RULED_LESSONS:,}. Schedule a part at a time, or do without those."
        )
    least = _least_size(lessons, rules, size, words, search.deadline)
    if uses_solver:
        with search.deadline.paused():  # Loading it can take longer than a small problem.
            cp_sat()  # Even if the first guess might do: what is needed must not depend on luck.
        slots, optimal = search.fewest(least) if size is None else (_fit(search, size, words), True)
        size = length(slots) if size is None else size
        if (rules.away or rules.pins) and size > rules.day:
            search.even_out(slots, size)
        if minimize_gaps:
            optimal &= close_gaps(search, slots, size)
    else:
        size = least if size is None else size
        slots, optimal = color_week(lessons, rules, size, search.seed), True
    check_schedule(lessons, rules, slots, size)
    return Schedule(words, lessons, rules, slots, size, optimal, aims)


def _least_size(
    lessons: Lessons, rules: Rules, size: int | None, words: Naming, deadline: Deadline
) -> int:
    """Return a size that no timetable goes below, or say why `size` is too small."""
    if reasons := list(pin_conflicts(lessons, rules, words)):
        raise infeasible(reasons)
    found = needs(lessons, rules, deadline)
    if size is not None and (reasons := list(shortages(lessons, rules, found, size, words))):
        raise infeasible(reasons)
    least = least_slots(lessons, rules, found)
    if least > MAX_SLOTS + 1:
        raise InputError(f"The timetable needs {least:,} slots, and konig counts up to 10**18.")
    least = fewest_slots(lessons, rules, least)
    if size is not None and size < least:
        raise InfeasibleError(
            f"With {option('max_per_day', rules.max_per_day or 0)}, more lessons fall on the "
            f"last day than its {counted(size % rules.day, 'period')} can hold. It takes at least "
            f"{least:,} slots, not {size:,}."
        )
    return least


def _fit(search: Search, size: int, words: Naming) -> Array:
    slots, _ = search.fit(size, efforts())
    if slots is None:
        heading = f"No timetable of {counted(size, 'period')} meets all of these rules:"
        raise infeasible(conflicting_rules(search, size, words), heading)
    return slots
