"""Takes a timetable from its rules to a checked result, using the solver only where it must."""

from konig._arrays import Array
from konig._errors import InfeasibleError, InputError
from konig._options import seed_bits
from konig._schedule.check import check_schedule, count_gaps
from konig._schedule.conflict import conflicting_rules
from konig._schedule.counting import infeasible, least_slots, needs, pin_conflicts, shortages
from konig._schedule.deadline import Deadline
from konig._schedule.gaps import close_gaps
from konig._schedule.lessons import Lessons
from konig._schedule.result import Schedule
from konig._schedule.rules import MAX_SLOTS, Rules, optional_count
from konig._schedule.search import MAX_RULED_LESSONS, Search, efforts, length
from konig._schedule.solver import cp_sat
from konig._schedule.week import color_week, fewest_slots
from konig._schedule.wording import Wording
from konig._wording import counted, show


def plan(
    words: Wording,
    *,
    slots: int | None,
    minimize_gaps: bool,
    time_limit: float,
    seed: int,
    **rules: object,
) -> Schedule:
    """Do what `schedule` does for `words.graph`, with every message in those words."""
    deadline, size = Deadline(time_limit), optional_count(slots, "slots", 0)
    if minimize_gaps not in (True, False):
        raise InputError(f"minimize_gaps is {show(minimize_gaps)}; it must be True or False.")
    lessons = Lessons.of(words.graph, words.weight)
    search = Search(lessons, Rules.of(words.graph, size, **rules), seed_bits(seed), deadline)
    return _solve(search, size, minimize_gaps, words)


def _solve(search: Search, size: int | None, minimize_gaps: bool, words: Wording) -> Schedule:
    """Return a timetable in `size` slots, or in the fewest if that is None."""
    lessons, rules = search.lessons, search.rules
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
    gaps = count_gaps(lessons.left[lessons.edges], slots, rules.day)
    return Schedule(lessons.edges, slots, size, gaps, optimal)


def _least_size(
    lessons: Lessons, rules: Rules, size: int | None, words: Wording, deadline: Deadline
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
            f"With {words.option('max_per_day', rules.max_per_day or 0)}, more lessons fall on the "
            f"last day than its {counted(size % rules.day, 'period')} can hold. It takes at least "
            f"{least:,} slots, not {size:,}."
        )
    return least


def _fit(search: Search, size: int, words: Wording) -> Array:
    slots, _ = search.fit(size, efforts())
    if slots is None:
        heading = f"No timetable of {counted(size, 'period')} meets all of these rules:"
        raise infeasible(conflicting_rules(search, size, words), heading)
    return slots
