"""The first guess: the colouring, with the lessons that break a rule moved to where they fit."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain

import numpy as np

from konig._arrays import Array
from konig._timetable.deadline import Deadline
from konig._timetable.lessons import Lessons
from konig._timetable.rules import Rules


def obey_rules(
    lessons: Lessons, rules: Rules, colored: Array, size: int, deadline: Deadline
) -> Array:
    """Return slots that meet every rule. Lessons that find no place below `size` go after it."""
    board = _Board(lessons, rules)
    edges, wishes = lessons.edges.tolist(), colored.tolist()
    slots = [-1] * len(edges)
    unpinned = (lessons.counts.cumsum() - lessons.counts).tolist()
    for edge, slot in rules.pins:
        slots[unpinned[edge]] = board.put(edge, slot)
        unpinned[edge] += 1
    for lesson, edge in deadline.watching(enumerate(edges)):
        if slots[lesson] < 0 and board.fits(edge, wishes[lesson]):
            slots[lesson] = board.put(edge, wishes[lesson])
    for lesson, edge in deadline.watching(enumerate(edges)):
        if slots[lesson] < 0:
            # The same day comes first, to keep the week even.
            start = wishes[lesson] - wishes[lesson] % rules.day
            spans = (start, size), (0, start), (size, 2**63)
            tries = chain.from_iterable(board.slots_for(edge, *span) for span in spans)
            slot = next(slot for slot in deadline.watching(tries) if board.fits(edge, slot))
            slots[lesson] = board.put(edge, slot)
    return np.array(slots, np.int64)


class _Board:
    """The lessons placed so far."""

    def __init__(self, lessons: Lessons, rules: Rules) -> None:
        self._rules = rules
        self._left, self._right = lessons.left.tolist(), lessons.right.tolist()
        self._taken = {(*who, slot) for who, slots in rules.away.items() for slot in slots}
        self._in_slot: Counter[int] = Counter()
        self._in_day: Counter[tuple[int, int]] = Counter()

    def fits(self, edge: int, slot: int) -> bool:
        return not (
            (0, self._left[edge], slot) in self._taken
            or (1, self._right[edge], slot) in self._taken
            or self._in_slot[slot] == self._rules.rooms
            or self._has_had_enough(edge, slot)
        )

    def put(self, edge: int, slot: int) -> int:
        self._taken.update([(0, self._left[edge], slot), (1, self._right[edge], slot)])
        self._in_slot[slot] += 1
        self._in_day[edge, slot // self._rules.day] += 1
        return slot

    def slots_for(self, edge: int, start: int, stop: int) -> Iterator[int]:
        """Give the slots of a range, skipping whole days on which the edge can have no more."""
        while start < stop:
            evening = start - start % self._rules.day + self._rules.day
            if not self._has_had_enough(edge, start):
                yield from range(start, min(evening, stop))
            start = evening

    def _has_had_enough(self, edge: int, slot: int) -> bool:
        return self._in_day[edge, slot // self._rules.day] == self._rules.max_per_day
