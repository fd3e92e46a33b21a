"""Solves lessons that share nothing with the rest: by local search, and then by CP-SAT."""

from contextlib import suppress
from functools import cached_property

import numpy as np

from konig._arrays import Array
from konig._errors import InputError
from konig._timetable.check import measure
from konig._timetable.rules import Aim
from konig._timetable.search.bounds import Bounds
from konig._timetable.search.local import LocalSearch
from konig._timetable.search.model import Model
from konig._timetable.search.problem import Problem
from konig._timetable.search.solver import CLAUSES, LINEAR


class Part:
    """The runs `which` of a timetable in `size` slots. It changes `starts` in place."""

    def __init__(
        self, problem: Problem, which: Array, size: int, starts: Array, unfit: Array | None = None
    ) -> None:
        self._problem, self._which, self._size, self._all = problem, which, size, starts
        self._runs = problem.lessons.runs.take(which)
        self._bounds = Bounds(problem, self._runs, size, unfit)
        self._aims: list[Aim] = [aim for aim in problem.aims.asked if aim != "slots"]
        self._proven: dict[Aim, int] = {}
        """The first few aims, with the values that cannot be bettered."""
        self.is_uneven = False

    @property
    def _starts(self) -> Array:
        starts: Array = self._all[self._which]
        return starts

    @cached_property
    def _slots(self) -> list[int]:
        return self._problem.slots_for(self._runs, self._size)

    @cached_property
    def _local(self) -> LocalSearch:
        return LocalSearch(self._problem, self._runs, self._slots)

    def fit(self, effort: float) -> bool | None:
        """Place every run. Return False if that is impossible, and None if it is not yet known."""
        self._problem.deadline.check()
        if self._bounds.unplaced:
            return False
        self._take(self._local.place(self._offered(), 0, effort))
        if self._starts.min() >= 0:
            return True
        model = Model(self._problem, self._runs, self._slots)
        for method in CLAUSES, LINEAR:
            found, proven = model.solve(method, effort)
            if found is not None:
                self._take(found)
            if proven:
                return found is not None
        return None

    @property
    def open_aims(self) -> list[Aim]:
        """The aims that are not yet proven."""
        return self._aims[len(self._proven) :]

    def unproven(self) -> list[Aim]:
        """Settle the aims that have come down to their bounds, and return the rest."""
        for aim in self.open_aims:
            if (value := self._value(aim)) > self._bound(aim):
                break
            self._proven[aim] = value
        return self.open_aims

    def improve(self, effort: float) -> None:
        """Work on each aim in turn. Only one whose betters are proven can be proven itself."""
        for aim in self.unproven():
            if self._value(aim) <= self._bound(aim):
                continue
            bounds = {one: self._value(one) for one in self._aims[: self._aims.index(aim)]}
            bounds[aim] = self._bound(aim)
            self._take(self._offered())
            if aim == "unplaced":
                self._take(self._local.place(self._starts, bounds[aim], effort))
            self._take(self._local.lessen(self._starts, bounds, effort))
            if self.unproven()[:1] == [aim]:
                self._prove(aim, effort)

    def even_out(self) -> None:
        """Make the days as even as a short search can."""
        if self.is_uneven and self._size > self._problem.rules.day:
            with suppress(InputError):  # Too large a week is left as it is.
                if np.array_equal(self._offered(), self._starts):
                    self._take(self._local.even_out(self._starts))
        self.is_uneven = False

    def _prove(self, aim: Aim, effort: float) -> None:
        limits = {**self._proven, aim: self._value(aim) - 1}
        model = Model(self._problem, self._runs, self._slots, limits)
        for method in (LINEAR, CLAUSES) if aim == "unplaced" else (CLAUSES, LINEAR):
            found, proven = model.solve(method, effort)
            if found is not None and self._value(aim, found) < self._value(aim):
                self._take(found)
            if proven:
                self._proven[aim] = self._value(aim)
                return

    def _offered(self) -> Array:
        """Return the starts, with any run that lies beyond the slots on offer brought into them."""
        starts, lengths = self._starts, self._runs.lengths
        if np.isin(starts + lengths - 1, self._slots)[starts >= 0].all():
            return starts
        # No rule names a slot so late, so empty days and periods before it can be closed up.
        day, plain = self._problem.rules.day, self._problem.first_unnamed(self._size)
        used = np.unique(self._runs.slots(starts))
        closer, last, before = {}, plain - 1, plain - 1
        for slot in used[used >= plain].tolist():
            is_new_day = slot // day > before // day
            last = closer[slot] = (last // day + 1) * day if is_new_day else last + 1
            before = slot
        return np.array([closer.get(start, start) for start in starts.tolist()], np.int64)

    def _take(self, starts: Array) -> None:
        self.is_uneven |= not np.array_equal(starts, self._starts)
        self._all[self._which] = starts

    def _value(self, aim: Aim, starts: Array | None = None) -> int:
        problem, runs = self._problem, self._runs
        slots = runs.slots(self._starts if starts is None else starts)
        edges = runs.edges.repeat(runs.lengths)
        return measure(aim, problem.lessons, problem.rules, problem.aims, edges, slots)

    def _bound(self, aim: Aim) -> int:
        """Return a value that counting shows no timetable with as many lessons to go below."""
        if aim == "days":
            return self._bounds.days(self._value("unplaced"))
        return self._bounds.unplaced if aim == "unplaced" else self._bounds.moved * (aim == "moved")
