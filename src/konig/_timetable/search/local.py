"""Local search, by the kernels in `native/timetable/`. It is quick, but proves nothing."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count

import numpy as np

from konig import _native
from konig._arrays import Array, Ids
from konig._timetable.lessons import Runs
from konig._timetable.rules import Aim
from konig._timetable.search.problem import Problem

_AIMS: tuple[Aim, ...] = ("unplaced", "moved", "days", "gaps")
"""The kernel's first costs. The three after them tell how uneven the days are."""
_UNIT, _ANY = 1000, 2**62


class LocalSearch:
    """Rearranges some runs in some slots. It returns nothing worse than it was given."""

    def __init__(self, problem: Problem, runs: Runs, slots: Sequence[int]) -> None:
        self._problem, self._runs, self._slots = problem, runs, np.array(slots, np.int64)
        self._seeds = (seed % 2**64 for seed in count(problem.seed))
        lessons, rules, aims = problem.lessons, problem.rules, problem.aims
        courses, course = np.unique(lessons.courses[runs.edges], return_inverse=True)
        held, holders = lessons.bookings(courses, np.arange(len(courses)))
        things, held = np.unique(held, return_inverse=True)
        minds = ("days" in aims.asked) + 2 * ("gaps" in aims.asked)
        self._arrays = {
            "days": self._slots // rules.day,
            "minds": aims.are_people(things) * minds,
            "first": np.searchsorted(holders, np.arange(len(courses) + 1)),
            "held": held,
            "course": course,
            "length": runs.lengths,
            "away": self._cells(things, rules.away),
            "previous": self._cells(courses, rules.previous),
        }
        self._most_kept = sum(
            min(len(rules.previous.get(one, ())), int(lessons.course_counts[one]))
            for one in courses.tolist()
        )
        size = len(runs.edges)
        self._work = min(30 * size**2 * len(slots), max(30_000_000, 10_000 * size))
        """The steps to take at effort 1, of which a core takes some 50 million a second."""

    def place(self, starts: Array, fewest: int, effort: float) -> Array:
        """Place what is left out, until only `fewest` lessons are."""
        return self._run(starts, [fewest], self._work * effort)

    def lessen(self, starts: Array, bounds: Mapping[Aim, int], effort: float) -> Array:
        """Lessen the last of the aims in `bounds`, until each has come down to its bound."""
        rank = _AIMS.index(list(bounds)[-1])
        goal = [bounds.get(aim, 0) for aim in _AIMS[: rank + 1]]
        if rank > 0:
            goal[1] -= self._most_kept
        # An earlier aim may slip for a while. A later one only nudges.
        weights = [_UNIT * (8 * (rank - at) or 1) if at <= rank else 40 for at in range(4)]
        weights[0] *= 4 if rank else 1
        # To need fewer days, a person's lessons must first gather on some of them.
        gathering = -30 if _AIMS[rank] == "days" else 0
        return self._run(starts, goal, self._work * effort, [*weights, 40, 10, gathering], 300)

    def even_out(self, starts: Array) -> Array:
        """Share each course's lessons among the days, and then each thing's, at no other cost."""
        work = min(self._work, 3_000_000 + 4000 * len(starts), 60_000_000)
        return self._run(starts, [-_ANY], work, [200 * _UNIT] * 4 + [_UNIT, 250, 250], 700)

    def _run(
        self,
        starts: Array,
        goal: list[int],
        work: float,
        weights: list[int] | None = None,
        heat: int = 0,
    ) -> Array:
        problem, rules, runs = self._problem, self._problem.rules, self._runs
        problem.deadline.check()
        # The pins are covered, so their runs stay. Only CP-SAT tries other runs for them.
        fixed = [
            run
            for run in np.flatnonzero(np.isin(runs.edges, list(rules.pinned)) & (starts >= 0))
            if not rules.pinned[runs.edges[run]].isdisjoint(
                range(starts[run], starts[run] + runs.lengths[run])
            )
        ]
        lessons = int(runs.lengths.sum())
        native = _native.make_timetabling(
            **{name: _ids(array) for name, array in self._arrays.items()},
            fixed=_ids(fixed),
            rooms=min(rules.rooms or lessons, lessons),
            max_per_day=min(rules.longest_run, lessons),
        )
        places = np.where(starts < 0, -1, np.searchsorted(self._slots, starts))
        goal = goal + [_ANY] * (7 - len(goal))
        limits = goal, int(min(work, _ANY)), problem.deadline.remaining, next(self._seeds)
        if weights is None:
            found = _native.place_runs(native, _ids(places), *limits)
        else:
            found = _native.anneal_runs(native, _ids(places), *limits, weights, heat)
        return np.where(found < 0, -1, self._slots[found])

    def _cells(self, owners: Array, slots_of: Mapping[int, Iterable[int]]) -> list[int]:
        """Return the places of each owner's slots, in a table of the owners by the slots."""
        place = {slot: at for at, slot in enumerate(self._slots.tolist())} if slots_of else {}
        return [
            row * len(place) + place[slot]
            for row, owner in enumerate(owners.tolist())
            for slot in slots_of.get(owner, ())
            if slot in place
        ]


def _ids(numbers: object) -> Ids:
    return np.array(numbers, np.int32)
