"""The first guess: the pins, the timetable before, the colouring, and then the first free slot."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import chain

import numpy as np

from konig._arrays import Array
from konig._timetable.search.model import Model
from konig._timetable.search.problem import Problem, efforts
from konig._timetable.search.solver import CLAUSES


def pin_runs(problem: Problem, size: int) -> Array | None:
    """Place only the runs that pins need, or return None if no runs below `size` cover them."""
    lessons, rules, runs = problem.lessons, problem.rules, problem.lessons.runs
    starts = np.full(len(runs.edges), -1, np.int64)
    longest = int(lessons.longest[list(rules.pinned)].max(initial=1))
    if any(lessons.counts[edge] < len(slots) for edge, slots in rules.pinned.items()):
        return None
    if longest == 1:
        for edge, slots in rules.pinned.items():
            starts[np.searchsorted(runs.edges, edge) :][: len(slots)] = sorted(slots)
        return starts
    pinned = np.flatnonzero(np.isin(runs.edges, list(rules.pinned)))
    near = {slot + step for _, slot in rules.pins for step in range(1 - longest, longest)}
    slots_near = sorted(slot for slot in near if 0 <= slot < size)
    model = Model(problem, runs.take(pinned), slots_near, only_pins=True)
    outcomes = (model.solve(CLAUSES, effort) for effort in efforts())
    found = next(found for found, is_final in outcomes if is_final)
    if found is None:
        return None
    starts[pinned] = found
    return starts


def guess(problem: Problem, pinned: Array, wishes: Array, size: int, overrun: bool) -> Array:
    """Add to the pinned runs, within every rule. With `overrun`, all are placed, if after `size`.

    `wishes` has a slot for each run, or −1.
    """
    board, watching = _Board(problem, pinned), problem.deadline.watching
    runs = range(len(pinned))
    if problem.rules.previous:
        for run in watching(sorted(runs, key=lambda run: -board.lengths[run])):
            board.place(run, board.starts_before(run), size)
    for run, wish in watching(zip(runs, wishes.tolist(), strict=True)):
        board.place(run, iter([wish] if wish >= 0 else []), size)

    @cache  # What did not fit one run will not fit its twin, so the twin goes on from there.
    def tries(course: int, _length: int, morning: int) -> Iterator[int]:
        spans = [(morning, size), (0, morning), *[(size, 2**63)] * overrun]
        return watching(chain.from_iterable(board.open_slots(course, *span) for span in spans))

    for run, wish in watching(zip(runs, np.clip(wishes, 0, size).tolist(), strict=True)):
        if board.starts[run] < 0:  # The same day comes first, to keep the week even.
            slots = tries(board.courses[run], board.lengths[run], wish - wish % problem.rules.day)
            board.place(run, slots, 2**63 if overrun else size)
    return np.array(board.starts, np.int64)


class _Board:
    """The runs placed so far."""

    def __init__(self, problem: Problem, starts: Array) -> None:
        lessons, self._rules = problem.lessons, problem.rules
        self.courses = lessons.courses[lessons.runs.edges].tolist()
        self.lengths = lessons.runs.lengths.tolist()
        self.starts = [-1] * len(starts)
        self._first, self._held = lessons.first.tolist(), lessons.held.tolist()
        self._taken = {(thing, slot) for thing, slots in self._rules.away.items() for slot in slots}
        self._in_slot: Counter[int] = Counter()
        self._in_day: Counter[tuple[int, int]] = Counter()
        self._before: dict[tuple[int, int], Iterator[int]] = {}
        for run in np.flatnonzero(starts >= 0).tolist():
            self.place(run, iter([int(starts[run])]), 2**63)

    def place(self, run: int, starts: Iterator[int], size: int) -> None:
        """Give a run that has none the first of these starts that fits, if any does."""
        if self.starts[run] >= 0:
            return
        rules, course, length = self._rules, self.courses[run], self.lengths[run]
        things = self._held[self._first[course] : self._first[course + 1]]
        for start in starts:
            (day, period), slots = divmod(start, rules.day), range(start, start + length)
            if slots.stop > size or period + length > rules.day:
                continue
            if (
                self._in_day[course, day] + length <= rules.longest_run
                and self._taken.isdisjoint((thing, slot) for slot in slots for thing in things)
                and not (rules.rooms and any(self._in_slot[s] == rules.rooms for s in slots))
            ):
                self._taken.update((thing, slot) for slot in slots for thing in things)
                if rules.rooms:
                    self._in_slot.update(slots)
                self._in_day[course, day] += length
                self.starts[run] = start
                return

    def starts_before(self, run: int) -> Iterator[int]:
        """Give the starts, not yet tried for a twin, at which a run would not have moved."""
        course, length = key = self.courses[run], self.lengths[run]
        slots = self._rules.previous.get(course, frozenset())
        if key not in self._before:
            self._before[key] = (s for s in sorted(slots) if slots.issuperset(range(s, s + length)))
        return self._before[key]

    def open_slots(self, course: int, start: int, stop: int) -> Iterator[int]:
        """Give the slots of a range, skipping the days on which the course can have no more."""
        day, most = self._rules.day, self._rules.longest_run
        while start < stop:
            is_full = self._in_day[course, start // day] == most
            if not is_full:
                yield start
            start += day - start % day if is_full else 1
