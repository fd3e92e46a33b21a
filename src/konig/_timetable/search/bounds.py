"""What counting proves of each aim, so that a timetable which gets there needs no solver."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np

from konig._arrays import Array
from konig._timetable.lessons import Runs
from konig._timetable.search.problem import Problem


@dataclass(frozen=True, eq=False)
class Bounds:
    """Values that no timetable of one part, in `size` slots, goes below."""

    problem: Problem
    runs: Runs
    size: int
    unfit: Array | None
    """For each course a number of lessons, whose sum over a part no timetable places."""

    @cached_property
    def unplaced(self) -> int:
        """Each lesson takes two people, so in a slot in which an odd number are free, one rests."""
        problem, size, total = self.problem, self.size, int(self.runs.lengths.sum())
        ends = np.union1d(*(side[self._courses] for side in problem.pairs.ends))
        away = Counter(slot for end in ends.tolist() for slot in self._away(end))
        seats = sum(
            min((len(ends) - absent) // 2, problem.rules.rooms or total) * slots
            for absent, slots in [(0, size - len(away)), *Counter(away.values()).items()]
        )
        busy = int(np.minimum(problem.lessons.loads[ends], min(size, total)).sum())
        unfit = 0 if self.unfit is None else int(self.unfit[self._courses].sum())
        return max(total - min(seats, busy // 2), unfit)

    @cached_property
    def moved(self) -> int:
        """The lessons whose slot is closed or gone."""
        lessons, rules, lost = self.problem.lessons, self.problem.rules, 0
        for course in self._courses.tolist() if rules.previous else ():
            before = rules.previous.get(course, frozenset())
            kept = sum(slot < self.size for slot in before - rules.closed(lessons.things(course)))
            lost += max(0, min(len(before), int(lessons.course_counts[course])) - kept)
        return lost

    def days(self, unplaced: int) -> int:
        """Each lesson that is left out may save a day for each of its people."""
        _, courses = self._people
        return self._days - unplaced * int(np.unique(courses, return_counts=True)[1].max())

    @cached_property
    def _days(self) -> int:
        """The days that the people would need, if each came on those with most room for them."""
        problem, lessons, rules = self.problem, self.problem.lessons, self.problem.rules
        fewest: dict[int, int] = {}
        for thing, course in zip(*(array.tolist() for array in self._people), strict=True):
            days = -(-int(lessons.course_counts[course]) // rules.longest_run)
            fewest[thing] = max(fewest.get(thing, 0), days)
        periods = Counter(slot // rules.day for slot in problem.slots_for(self.runs, self.size))
        for thing in problem.deadline.watching(fewest):
            away = Counter(slot // rules.day for slot in self._away(thing))
            room = accumulate(sorted((periods - away).values(), reverse=True), initial=0)
            fewest[thing] = max(fewest[thing], sum(held < lessons.loads[thing] for held in room))
        return int(sum(fewest.values()))

    @cached_property
    def _people(self) -> tuple[Array, Array]:
        """Those whose days count, once beside each of their courses."""
        things, courses = self.problem.lessons.bookings(self._courses, self._courses)
        theirs = self.problem.aims.are_people(things)
        return things[theirs], courses[theirs]

    @cached_property
    def _courses(self) -> Array:
        return np.unique(self.problem.lessons.courses[self.runs.edges])

    def _away(self, thing: int) -> list[int]:
        return [slot for slot in self.problem.rules.away.get(thing, ()) if slot < self.size]
