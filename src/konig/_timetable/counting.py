"""What counting alone proves: the fewest slots, the most lessons, and what does not fit."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, count, islice

import numpy as np

from konig._timetable.deadline import Deadline
from konig._timetable.exact.pairs import Pairs
from konig._timetable.exact.rounding import choose_most
from konig._timetable.lessons import Lessons
from konig._timetable.naming import Naming
from konig._timetable.rules import Rules
from konig._wording import counted, option

_MOST_TIMES = 12


@dataclass(frozen=True)
class Need:
    """Lessons that need a slot each: those of the thing `who`, or of that course."""

    is_thing: bool
    who: int
    lessons: int
    closed: frozenset[int]
    slots: int
    """The fewest slots that hold them."""


class Counts:
    """What each thing and each course needs by itself."""

    def __init__(self, lessons: Lessons, rules: Rules, deadline: Deadline) -> None:
        self._lessons, self._rules = lessons, rules
        self._needs: list[Need] = []
        """Those that absences bear on, and the greatest of the rest."""
        self._shut: frozenset[int] = frozenset()
        """The slots in which no lesson can be given."""
        if len(lessons) == 0:
            return
        taught = np.flatnonzero(lessons.course_counts)
        things, courses = lessons.bookings(taught, taught) if rules.away else (taught[:0],) * 2
        affected = np.unique(courses[np.isin(things, list(rules.away))])
        closed = {
            course: rules.closed(lessons.things(course))
            for course in deadline.watching(affected.tolist())
        }
        if len(closed) == len(taught):
            self._shut = frozenset.intersection(*closed.values())

        # A thing cannot use a slot that is closed to all its courses.
        hemmed = ~np.isin(things, things[~np.isin(courses, affected)])
        unusable: dict[int, frozenset[int]] = {}
        for thing, course in zip(things[hemmed].tolist(), courses[hemmed].tolist(), strict=True):
            unusable[thing] = unusable.get(thing, closed[course]) & closed[course]
        for thing, slots in {int(lessons.loads.argmax()): frozenset[int](), **unusable}.items():
            load = int(lessons.loads[thing])
            self._needs.append(Need(True, thing, load, slots, _reach(load, slots, rules.day, None)))
        closed.setdefault(int(lessons.course_counts.argmax()), frozenset())
        for course, slots in deadline.watching(closed.items(), every=64):
            load = int(lessons.course_counts[course])
            reach = _reach(load, slots, rules.day, rules.max_per_day)
            self._needs.append(Need(False, course, load, slots, reach))

    def least_slots(self) -> int:
        """Return a number of slots that no timetable can go below."""
        rules, total = self._rules, len(self._lessons)
        return max(
            _reach(-(-total // (rules.rooms or total or 1)), self._shut, rules.day, None),
            *(need.slots for need in self._needs),
            max((slot + 1 for _, slot in rules.pins), default=0),
        )

    def most_lessons(self, size: int) -> Pairs:
        """Return as many of the lessons as any timetable of `size` slots could hold, or more.

        Without absences, a bipartite graph's can all be placed in whole days.
        """
        lessons, rules, pairs = self._lessons, self._rules, Pairs.of(self._lessons)
        total = len(lessons)
        things = np.minimum(lessons.loads, min(size, total))
        courses = np.minimum(pairs.counts, min(self._places(frozenset(), size), total))
        for need in self._needs:
            if need.is_thing:
                things[need.who] = min(need.lessons, _free(need.closed, size))
            else:
                courses[need.who] = min(need.lessons, self._places(need.closed, size))
        seats = min(total, (rules.rooms or total) * _free(self._shut, size))
        return pairs.with_counts(choose_most(pairs, courses, things, seats))

    def shortages(self, size: int, words: Naming) -> Iterator[str]:
        """Say what does not fit into `size` slots. People come first, as they explain rows."""
        rules, total = self._rules, len(self._lessons)
        short = sorted((n for n in self._needs if n.slots > size), key=lambda need: -need.slots)
        for need in [need for need in short if need.is_thing] or short:
            has, free = f"has {counted(need.lessons, 'lesson')}", _free(need.closed, size)
            if need.is_thing:
                alone = need.closed - rules.away.get(need.who, frozenset())
                name = words.thing(need.who)
                times = [words.slot(slot) for slot in sorted(alone) if slot < size]
                if free + len(times) < need.lessons:
                    yield f"{name} {has} but is free in {counted(free + len(times), 'period')}."
                else:
                    yield (
                        f"{name} {has} but can use {counted(free, 'period')}, as everyone they "
                        f"meet is away: {'; '.join(times[:_MOST_TIMES])}"
                        + ("; …" if len(times) > _MOST_TIMES else ".")
                    )
                continue
            both = "both" if len(self._lessons.things(need.who)) == 2 else "all"
            if need.lessons > self._lessons.counts[need.who]:
                has += " with the rows like it"
            if free < need.lessons or rules.max_per_day is None:
                periods = counted(free, "period")
                yield f"{words.row(need.who)} {has}, but {both} are free in {periods}."
            else:
                yield (
                    f"{words.row(need.who)} {has}, but with "
                    f"{option('max_per_day', rules.max_per_day)} the days on which {both} are free "
                    f"hold {self._places(need.closed, size):,}."
                )
        if rules.rooms and total > rules.rooms * (free := _free(self._shut, size)):
            yield (
                f"There are {total:,} lessons, but {counted(rules.rooms, 'room')} in "
                f"{counted(free, 'period')} can hold only {rules.rooms * free:,}."
            )

    def _places(self, closed: frozenset[int], size: int) -> int:
        """Return how many lessons of one course `size` slots hold."""
        day, most = self._rules.day, self._rules.longest_run
        places = size // day * most + min(size % day, most)
        for which, lost in Counter(slot // day for slot in closed if slot < size).items():
            periods = min(day, size - which * day)
            places -= min(periods, most) - min(periods - lost, most)
        return places


def _free(closed: frozenset[int], size: int) -> int:
    return size - sum(slot < size for slot in closed)


def _reach(lessons: int, closed: frozenset[int], day: int, cap: int | None) -> int:
    """Return how many slots it takes to hold these lessons, each as early as it can be."""
    if lessons == 0:
        return 0
    if closed and cap is None:
        for slot in sorted(closed):
            lessons += slot < lessons
        return lessons
    if closed:  # The first `cap` open slots of each day.
        days = ((s for s in range(at, at + day) if s not in closed) for at in count(0, day))
        usable = chain.from_iterable(islice(slots, cap) for slots in days)
        return next(islice(usable, lessons - 1, None)) + 1
    whole, rest = divmod(lessons - 1, min(cap or day, day))
    return whole * day + rest + 1
