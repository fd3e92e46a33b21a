"""Finds a timetable under absences and pins, in a given number of slots or in the fewest."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, count, islice

import numpy as np

from konig._arrays import Array
from konig._errors import InputError, TimeLimitError
from konig._timetable.coloring import color_week
from konig._timetable.deadline import Deadline
from konig._timetable.guess import obey_rules
from konig._timetable.lessons import Lessons, grouped
from konig._timetable.model import Model, Outcome
from konig._timetable.rules import Rules
from konig._timetable.solver import CLAUSES, LINEAR, REPAIR

MAX_RULED_LESSONS = 1_000_000
MAX_CHOICES = 2_000_000
"""The most pairs of a row and a slot in one model."""
_MAX_EVENED = 300_000
"""Beyond so many pairs of a lesson and a slot, even days are not worth the wait."""


def efforts() -> Iterator[float]:
    """Give the budget of each round. It grows fast, so the last round does most of the work."""
    return (3.0**rounds for rounds in count())


@dataclass(frozen=True)
class Search:
    """A problem for the solver. Sizes passed to it are at least what `fewest_slots` gives."""

    lessons: Lessons
    rules: Rules
    seed: int
    deadline: Deadline

    def guess(self, size: int) -> Array:
        """Return a timetable that meets every rule, but may overrun `size` slots."""
        colored = color_week(self.lessons, self.rules, size, self.seed)
        if not (self.rules.away or self.rules.pins):
            return colored
        return obey_rules(self.lessons, self.rules, colored, size, self.deadline)

    def fit(self, size: int, rounds: Iterable[float]) -> Outcome:
        """Find a timetable in `size` slots or prove that there is none, within the given rounds."""
        slots = self.guess(size)
        unsolved = [part for part in self.parts if slots[part].max() >= size]
        for effort in rounds:
            waiting, unsolved = unsolved, []
            for part in waiting:
                found, proven = self._fit_part(part, size, effort, slots[part])
                if found is not None:
                    slots[part] = found
                elif proven:
                    return Outcome(None, True)
                else:
                    unsolved.append(part)
            if not unsolved:
                return Outcome(slots, True)
        return Outcome(None, False)

    def _fit_part(self, part: Array, size: int, effort: float, start: Array) -> Outcome:
        edges = self.lessons.edges[part]
        model = Model(self.lessons, self.rules, edges, self.slots_for(part, size), self.deadline)
        for method in REPAIR, CLAUSES, LINEAR:
            outcome = model.solve(method, effort, self.seed, start)
            if outcome.proven:
                break
        return outcome

    def fewest(self, low: int) -> tuple[Array, bool]:
        """Return the shortest timetable found, and whether it is proven so. None is below `low`."""
        best = self.guess(low)
        with suppress(TimeLimitError):
            for effort in efforts():
                # Try the bound, which is nearly always right, and then bisect.
                size = undecided = low
                while undecided < length(best):
                    slots, proven = self.fit(size, [effort])
                    if slots is not None:
                        best = slots
                    else:
                        undecided = size + 1
                        low = undecided if proven else low
                    size = (undecided + length(best) - 1) // 2
                if low >= length(best):
                    break
        return best, low >= length(best)

    def even_out(self, slots: Array, size: int) -> None:
        """Even out again, in place, the days that the rules upset, if a short search can."""
        day = self.rules.day
        moved = color_week(self.lessons, self.rules, size, self.seed) // day != slots // day
        with suppress(TimeLimitError):
            for part in self.deadline.watching(self.parts):
                if not moved[part].any() or len(part) * size > _MAX_EVENED:
                    continue
                edges, offered = self.lessons.edges[part], self.slots_for(part, size)
                for slack in 0, 1:
                    model = Model(
                        self.lessons, self.rules, edges, offered, self.deadline, slack=slack
                    )
                    found, _ = model.solve(REPAIR, 2.0, self.seed, slots[part])
                    if found is not None:
                        slots[part] = found
                        break

    @cached_property
    def parts(self) -> list[Array]:
        """The lessons of each part of the problem that can be solved without the others."""
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        lessons = self.lessons
        lefts, rights = map(len, lessons.loads)
        if len(lessons) == 0:
            return []
        if self.rules.rooms is not None and self.rules.rooms < min(lefts, rights):
            return [np.arange(len(lessons))]
        left, right = lessons.left[lessons.edges], lessons.right[lessons.edges] + lefts
        links = coo_array((np.ones(len(left), bool), (left, right)), shape=(lefts + rights,) * 2)
        component = connected_components(links, directed=False)[1][left]
        order = grouped(component)
        return np.split(order, np.flatnonzero(np.diff(component[order])) + 1)

    def slots_for(self, part: Array, size: int, days: Iterable[int] | None = None) -> list[int]:
        """Return the slots worth offering to these lessons, on some days or on all.

        After the last slot that a rule names, slots are all alike. There n lessons have no use for
        more than n days, or for more than n periods of a day.
        """
        rules, lessons = self.rules, len(part)
        named = chain((slot for _, slot in rules.pins), *rules.away.values())
        plain = max((slot + 1 for slot in named if slot < size), default=0)
        if days is None:
            days = range(min(-(-size // rules.day), -(-plain // rules.day) + lessons))
        starts = (day * rules.day for day in days)
        slots = chain.from_iterable(
            range(start, min(size, start + rules.day, max(start, plain) + lessons))
            for start in starts
        )
        rows = len(np.unique(self.lessons.edges[part]))
        offered = list(islice(slots, MAX_CHOICES // rows + 1))
        if rows * len(offered) > MAX_CHOICES:
            raise InputError(
                f"The solver would have to place {rows:,} rows in {size:,} slots, and it takes at "
                f"most {MAX_CHOICES:,} pairs of a row and a slot. Use fewer of either, or do "
                "without absences, pins and minimising gaps."
            )
        return offered


def length(slots: Array) -> int:
    """Return how many slots a timetable needs."""
    return int(slots.max(initial=-1)) + 1
