"""Rounds for lessons among one set of things, where odd cycles are allowed."""

from itertools import islice

import numpy as np

from konig._arrays import Array
from konig._coloring.general import color_general_edges
from konig._graph import EdgeList
from konig._graph.column import Column
from konig._timetable.exact.pairs import Pairs
from konig._timetable.lessons import grouped, places_in_runs


class League:
    """One colouring, which serves for every number of slots."""

    def __init__(self, pairs: Pairs, seed: int) -> None:
        size = int(max(ends.max(initial=0) for ends in pairs.ends)) + 1
        seats = np.random.default_rng(seed).permutation(size)
        self._ends = [seats[ends[pairs.edges]] for ends in pairs.ends]
        first, second = (Column.from_numbers(ends, size, None) for ends in self._ends)
        self._coloring = color_general_edges(EdgeList(first, second, sided=False))
        self.least = self._coloring.num_colors if self._coloring.optimal else 0
        """A number of slots that no timetable goes below."""

    def week(self, size: int, day: int) -> Array:
        """Return even slots, in which nobody meets twice in a day if the days are enough."""
        if size % day or size // day < self._coloring.num_colors:
            return self._even(size)
        days = self._even(size // day)
        periods = np.empty_like(days)
        periods[grouped(days)] = places_in_runs(np.bincount(days)) % day
        slots: Array = days * day + periods
        return slots

    def _even(self, size: int) -> Array:
        """Return slots that differ in size by at most one: `size`, unless the colours are more.

        Two slots make paths and even cycles. If one slot is larger, some path starts and ends in
        it, and swapping that path moves one lesson across.
        """
        slots = self._coloring.colors.tolist()
        firsts, seconds = (ends.tolist() for ends in self._ends)
        size = max(self._coloring.num_colors, min(size, len(slots)))
        meetings: list[dict[int, int]] = [{} for _ in range(size)]  # Who has which lesson.
        for lesson, slot in enumerate(slots):
            meetings[slot][firsts[lesson]] = meetings[slot][seconds[lesson]] = lesson
        spare = [
            len(met) // 2 - (len(slots) + size - 1 - slot) // size
            for slot, met in enumerate(meetings)
        ]

        def path(start: int, one: int, other: int) -> list[int]:
            """Return the path from one of its ends, if it is odd and that end is the lower."""
            lessons, at = [], start
            while at in meetings[one]:
                lessons.append(lesson := meetings[one][at])
                at, one, other = firsts[lesson] + seconds[lesson] - at, other, one
            return lessons if len(lessons) % 2 and start < at else []

        short = [slot for slot in range(size) if spare[slot] < 0]
        for large in range(size):
            while spare[large] > 0:
                small = short[-1]
                ends = (who for who in meetings[large] if who not in meetings[small])
                paths = filter(None, (path(who, large, small) for who in ends))
                count = min(spare[large], -spare[small])
                moving = [lesson for found in islice(paths, count) for lesson in found]
                for lesson in moving:
                    del meetings[slots[lesson]][firsts[lesson]]
                    del meetings[slots[lesson]][seconds[lesson]]
                for lesson in moving:
                    slot = slots[lesson] = large + small - slots[lesson]
                    meetings[slot][firsts[lesson]] = meetings[slot][seconds[lesson]] = lesson
                spare[large] -= count
                spare[small] += count
                if spare[small] == 0:
                    short.pop()
        return np.array(slots, np.int64)
