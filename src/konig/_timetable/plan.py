"""Takes a timetable from its rules to a checked result, and searches only where it must."""

from dataclasses import replace

import numpy as np

from konig._errors import InputError
from konig._timetable.check import check_schedule
from konig._timetable.exact.coloring import fewest_slots
from konig._timetable.lessons import MAX_RULED_LESSONS, places_in_runs
from konig._timetable.naming import Naming
from konig._timetable.reasons import infeasible, overlong_runs, pin_conflicts
from konig._timetable.rules import MAX_SLOTS
from konig._timetable.search.conflict import explain
from konig._timetable.search.problem import Problem, efforts
from konig._timetable.search.search import Found, Search
from konig._timetable.search.solver import cp_sat
from konig._wording import counted, option


def solve(problem: Problem, size: int | None, words: Naming) -> Found:
    """Return a timetable in `size` slots, or in the fewest if that is None."""
    lessons, rules = problem.lessons, problem.rules
    if reasons := list(pin_conflicts(lessons, rules, words)):
        raise infeasible(reasons, of_pins=True)
    reasons = list(overlong_runs(lessons, rules, words))
    if reasons and not problem.is_partial:
        raise infeasible(reasons)
    if reasons:  # Of such a row, only the shorter run can have a place.
        rest = lessons.counts % lessons.lengths
        rest[rest > rules.longest_run] = 0
        counts = np.where(lessons.longest > rules.longest_run, rest, lessons.counts)
        found = _solve(replace(problem, lessons=lessons.with_counts(counts)), size, words)
        slots = np.full(len(lessons), -1, np.int64)
        is_kept = places_in_runs(lessons.counts) >= (lessons.counts - counts)[lessons.edges]
        slots[is_kept] = found.slots
        found = found._replace(slots=slots)
    else:
        found = _solve(problem, size, words)
    check_schedule(lessons, rules, found.slots, found.size, problem.is_partial)
    return found


def _solve(problem: Problem, size: int | None, words: Naming) -> Found:
    lessons, rules, aims = problem.lessons, problem.rules, problem.aims
    if size is None and problem.is_partial:  # With enough slots, nothing is left out.
        problem = replace(problem, aims=aims._replace(asked=aims.asked[1:]))
    is_exact = lessons.is_bipartite and not (rules.away or rules.pins)
    is_exact &= {"unplaced", "slots"}.issuperset(aims.asked)
    if not is_exact:
        _check_size(problem)
    least = _least_size(problem, size, words)
    if is_exact:
        slots = problem.colored(least if size is None else size)
        # Only a short last day with `max_per_day` can leave a flow's lessons without a place.
        if size is None or slots.max(initial=-1) < size:
            return Found(slots, least if size is None else size)
        _check_size(problem)

    if rules.away or rules.pins or "gaps" in aims.asked:
        with problem.deadline.paused():  # Loading it can take longer than a small problem.
            cp_sat()  # Even if the first guess might do: what is needed must not depend on luck.
    search = Search(problem)
    fits = search.first(least) if size is None else search.fit(size, efforts())
    if not fits:
        raise explain(problem, size, least, words)
    return search.finish(size, least)


def _check_size(problem: Problem) -> None:
    if len(problem.lessons) > MAX_RULED_LESSONS:
        raise InputError(
            f"There are {len(problem.lessons):,} lessons; with rules that need a search, konig "
            f"takes at most {MAX_RULED_LESSONS:,}. Schedule a part at a time, or give only the "
            "slots, the days, the number of rooms and the most lessons a day."
        )


def _least_size(problem: Problem, size: int | None, words: Naming) -> int:
    """Return a size that no whole timetable goes below, or say why `size` is too small."""
    rules, must_fit = problem.rules, size is not None and not problem.is_partial
    least = problem.counts.least_slots()
    if size is not None and size < least:
        if must_fit:
            raise infeasible(problem.counts.shortages(size, words))
        return least
    if least > MAX_SLOTS + 1:
        raise InputError(f"The timetable needs {least:,} slots, and konig counts up to 10**18.")
    least = fewest_slots(problem.pairs, rules, least)
    if size is not None and must_fit and size < least:
        reason = (
            f"With {option('max_per_day', rules.max_per_day or 0)}, more lessons fall on the "
            f"last day than its {counted(size % rules.day, 'period')} can hold. It takes at least "
            f"{least:,} slots, not {size:,}."
        )
        raise infeasible([reason])
    if problem.lessons.one_set:
        least = max(least, problem.league.least)
    if size is not None and must_fit and size < least:
        reason = (
            f"It takes at least {least:,} slots, not {size:,}: where an odd number meet each "
            "other, one of them sits out in every slot."
        )
        raise infeasible([reason])
    return least
