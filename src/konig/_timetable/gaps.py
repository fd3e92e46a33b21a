"""Minimises the idle periods of the left vertices."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from konig._arrays import Array
from konig._errors import TimeLimitError
from konig._timetable.check import count_gaps
from konig._timetable.model import Model
from konig._timetable.search import Search, efforts
from konig._timetable.solver import CLAUSES, LINEAR, NEARBY, REPAIR, Method


def close_gaps(search: Search, slots: Array, size: int) -> bool:
    """Improve `slots` in place, and tell whether they are proven to have the fewest gaps.

    Single days are solved first, as that is quick and keeps the week even; then pairs of days;
    then the whole week, which alone can prove a number of gaps above zero. Steps that keep the days
    nearly even come before those that may not.
    """
    parts = [_Part(search, slots, size, lessons) for lessons in search.parts]
    with suppress(TimeLimitError):
        parts = [part for part in search.deadline.watching(parts) if not part.is_best]
        for part in search.deadline.watching(parts):
            search.slots_for(part.lessons, size)  # Refuse now if the week is too large.
        for turn, effort in enumerate(efforts()):
            for width, slack, methods in _STEPS if size > search.rules.day else _STEPS[-1:]:
                for part in search.deadline.watching(parts):
                    for days in part.windows(width, turn):
                        part.improve(days, slack, methods, effort)
            if all(part.is_best for part in parts):
                return True
    return False


_STEPS = [
    (1, None, [REPAIR]),
    (1, None, [CLAUSES]),
    (2, 1, [CLAUSES, NEARBY]),
    (None, 1, [CLAUSES]),
    (2, None, [CLAUSES]),
    (None, None, [CLAUSES, REPAIR, NEARBY, LINEAR]),
]
"""How many days to solve at a time, None being all; how uneven they may get; and the methods."""


class _Part:
    """Lessons that share nobody with the rest of the timetable."""

    def __init__(self, search: Search, slots: Array, size: int, lessons: Array) -> None:
        self._search, self._slots, self._size, self.lessons = search, slots, size, lessons
        self._settled: dict[tuple[bytes, str], int] = {}
        """The fewest gaps that are possible, for sets of lessons and days already solved."""
        self._proven = False

    @property
    def is_best(self) -> bool:
        return self._proven or self._gaps(self.lessons, self._slots[self.lessons]) == 0

    def windows(self, width: int | None, turn: int) -> Iterator[list[int] | None]:
        """Give the sets of days to solve together. Each turn pairs the days differently."""
        days = np.unique(self._slots[self.lessons] // self._search.rules.day).tolist()
        if width is None:
            yield None
        elif width < len(days):
            step = 0 if width == 1 else 1 + turn % (len(days) // 2)
            for position, day in enumerate(days):
                yield sorted({day, days[(position + step) % len(days)]})

    def improve(
        self, days: list[int] | None, slack: int | None, methods: list[Method], effort: float
    ) -> None:
        """Rearrange the lessons of some days, or of all, if that leaves fewer gaps."""
        search, slots, moving = self._search, self._slots, self.lessons
        search.deadline.check()
        if days is not None:
            moving = moving[np.isin(slots[moving] // search.rules.day, days)]
        gaps, edges = self._gaps(moving, slots[moving]), search.lessons.edges[moving]
        key = edges.tobytes(), repr((days, slack))
        if self._proven or gaps <= self._settled.get(key, 0):
            return
        offered = search.slots_for(moving, self._size, days)
        model = Model(
            search.lessons, search.rules, edges, offered, search.deadline, gaps=True, slack=slack
        )
        for method in methods:
            found, proven = model.solve(method, effort, search.seed, slots[moving])
            if found is not None and (fewer := self._gaps(moving, found)) < gaps:
                slots[moving], gaps = found, fewer
            if proven or gaps == 0:
                self._settled[key] = gaps
                self._proven = days is None and slack is None
                return

    def _gaps(self, moving: Array, slots: Array) -> int:
        lessons = self._search.lessons
        return count_gaps(lessons.left[lessons.edges[moving]], slots, self._search.rules.day)
