"""Finds the best timetable that it can, in rounds of growing effort."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

import numpy as np

from konig._arrays import Array
from konig._errors import TimeLimitError
from konig._timetable.rules import Aim
from konig._timetable.search.guess import guess, pin_runs
from konig._timetable.search.part import Part
from konig._timetable.search.problem import Problem, efforts
from konig._timetable.search.solver import SolverMissingError


class Found(NamedTuple):
    """A slot for each lesson, or −1."""

    slots: Array
    size: int
    unproven: tuple[Aim, ...] = ()
    lacks_solver: bool = False
    """The search ended for want of OR-Tools, and not of time."""


class Search:
    """Holds the best timetable so far. `first` or `fit` finds one, and `finish` improves it."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._runs = problem, problem.lessons.runs
        self._starts = self._wishes = np.empty(0, np.int64)
        self._low, self._lacks_solver = 0, False
        self._open: list[Part] | None = None
        """The parts of `_starts` that might yet be bettered, once they are known."""

    def first(self, size: int) -> bool:
        """Place every run, in `size` slots or more. Return False if the pins forbid it."""
        problem = self._problem
        pinned = pin_runs(problem, size + int(problem.lessons.longest.max(initial=0)))
        if pinned is not None:
            self._wishes = self._wish(size)
            self._starts = guess(problem, pinned, self._wishes, size, overrun=True)
        return pinned is not None

    def fit(self, size: int, rounds: Iterable[float]) -> bool | None:
        """Find a timetable in `size` slots. False proves that there is none, and None nothing."""
        problem = self._problem
        if (pinned := pin_runs(problem, size)) is None:
            return False
        wishes = self._wish(size)
        starts = guess(problem, pinned, wishes, size, overrun=False)
        unsolved = []
        if not problem.is_partial and (starts < 0).any():
            unsolved = [
                Part(problem, p, size, starts) for p in problem.parts if starts[p].min() < 0
            ]
        for effort in rounds:
            waiting, unsolved = unsolved, []
            for part in waiting:
                if (fits := part.fit(effort)) is None:
                    unsolved.append(part)
                elif not fits:
                    return False
            if not unsolved:
                self._starts, self._wishes, self._open = starts, wishes, None
                return True
        return None

    def finish(self, size: int | None, low: int) -> Found:
        """Pursue the aims until all are proven or time is up. No timetable is shorter than `low`.

        Each round works on them all, so that one which cannot be proven does not starve the rest.
        """
        problem, asked, self._low = self._problem, self._problem.aims.asked, low
        span = size
        with suppress(TimeLimitError):
            for effort in efforts():
                if size is None:
                    with self._if_solver():
                        self._shorten(effort)
                # Another aim may have emptied the last slot, which must then stay empty.
                before, span = span, self._length() if size is None else size
                if self._open is None or span != before:
                    self._open = self._parts(span)
                for part in problem.deadline.watching(self._open, every=16):
                    with self._if_solver():
                        part.improve(effort)
                    part.even_out()
                self._open = [part for part in self._open if part.unproven()]
                is_shortest = size is not None or self._low >= self._length()
                if self._lacks_solver or (is_shortest and not self._open):
                    break
        unproven = set(asked) - {"slots"}
        if size is None and self._low < self._length():
            unproven = set(asked)
        elif self._open is not None:
            unproven = {aim for part in self._open for aim in part.open_aims}
        return Found(
            self._runs.slots(self._starts),
            self._length() if size is None else size,
            tuple(aim for aim in asked if aim in unproven),
            self._lacks_solver,
        )

    @contextmanager
    def _if_solver(self) -> Iterator[None]:
        """A timetable is in hand, so a missing solver only ends the search."""
        try:
            yield
        except SolverMissingError:
            self._lacks_solver = True

    def _shorten(self, effort: float) -> None:
        """Try the bound, which is nearly always right, and then bisect."""
        size = undecided = self._low
        while undecided < self._length():
            self._problem.deadline.check()
            if not (fits := self.fit(size, [effort])):
                undecided = size + 1
                self._low = self._low if fits is None else undecided
            size = (undecided + self._length() - 1) // 2

    def _parts(self, size: int) -> list[Part]:
        """Return the parts that have an aim to pursue, or days that may be uneven."""
        problem, starts, unfit = self._problem, self._starts, None
        has_aims = set(problem.aims.asked) - {"slots"}
        if not has_aims and size <= problem.rules.day:
            return []
        if problem.is_partial and (starts < 0).any():
            unfit = problem.pairs.counts - problem.counts.most_lessons(size).counts
        upset = (starts // problem.rules.day != self._wishes // problem.rules.day) | (
            not problem.lessons.is_bipartite
        )
        parts = []
        for which in problem.deadline.watching(problem.parts):
            if len(which) > 1 or has_aims:
                parts.append(Part(problem, which, size, starts, unfit))
                parts[-1].is_uneven = len(which) > 1 and bool(upset[which].any())
        return parts

    def _wish(self, size: int) -> Array:
        """Return the slot that colouring gives to the first lesson of each run."""
        lengths = self._runs.lengths
        wishes: Array = self._problem.colored(size)[lengths.cumsum() - lengths]
        return wishes

    def _length(self) -> int:
        return int((self._starts + self._runs.lengths).max(initial=0))
