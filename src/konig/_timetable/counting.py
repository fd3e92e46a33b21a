"""What counting alone proves: a least number of slots, and pins that can never hold."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count, islice, takewhile

import numpy as np

from konig._arrays import Array
from konig._errors import InfeasibleError
from konig._timetable.deadline import Deadline
from konig._timetable.lessons import Lessons
from konig._timetable.naming import Naming
from konig._timetable.rules import Person, Pin, Rules
from konig._wording import counted, option

_MOST_REASONS = 12


@dataclass(frozen=True)
class Need:
    """Lessons that need a slot each: those of vertex `who` on a side, or of edge `who`."""

    side: int | None
    who: int
    lessons: int
    closed: frozenset[int]
    slots: int
    """The fewest slots that hold them."""


def needs(lessons: Lessons, rules: Rules, deadline: Deadline) -> list[Need]:
    """Return every need that could be the greatest."""
    found = []
    if len(lessons) == 0:
        return []
    busiest = [(side, int(loads.argmax())) for side, loads in enumerate(lessons.loads)]
    absent = [
        np.isin(ends, [vertex for on, vertex in rules.away if on == side])
        for side, ends in enumerate(lessons.ends)
    ]
    alone = _without_partners(lessons, rules, absent, deadline) if rules.away else {}
    for who in dict.fromkeys([*busiest, *rules.away, *alone]):
        load = int(lessons.loads[who[0]][who[1]])
        closed = rules.away.get(who, frozenset()) | alone.get(who, frozenset())
        found.append(Need(*who, load, closed, _reach(load, closed, rules.day, None)))

    affected = absent[0] | absent[1]
    affected[lessons.counts.argmax()] = True
    for edge in deadline.watching(np.flatnonzero(affected).tolist(), every=64):
        closed = rules.closed(int(lessons.left[edge]), int(lessons.right[edge]))
        load = int(lessons.counts[edge])
        reach = _reach(load, closed, rules.day, rules.max_per_day)
        found.append(Need(None, edge, load, closed, reach))
    return found


def _without_partners(
    lessons: Lessons, rules: Rules, absent: list[Array], deadline: Deadline
) -> dict[Person, frozenset[int]]:
    """Return the slots in which all of someone's partners are away. `absent` marks edges' ends."""
    alone: dict[Person, frozenset[int]] = {}
    taught = lessons.counts > 0
    for side, (own, other) in enumerate([lessons.ends, lessons.ends[::-1]]):
        rows = taught & ~np.isin(own, own[taught & ~absent[1 - side]])
        for edge in deadline.watching(np.flatnonzero(rows).tolist()):
            who, away = (side, int(own[edge])), rules.away[1 - side, int(other[edge])]
            alone[who] = alone.get(who, away) & away
    return alone


def least_slots(lessons: Lessons, rules: Rules, found: list[Need]) -> int:
    """Return a number of slots that no timetable can go below."""
    return max(
        -(-len(lessons) // (rules.rooms or len(lessons) or 1)),
        *(need.slots for need in found),
        max((slot + 1 for _, slot in rules.pins), default=0),
    )


def shortages(
    lessons: Lessons, rules: Rules, found: list[Need], size: int, words: Naming
) -> Iterator[str]:
    """Say what does not fit into `size` slots. People come first, as they explain their rows."""
    short = sorted((need for need in found if need.slots > size), key=lambda need: -need.slots)
    for need in [need for need in short if need.side is not None] or short:
        has = f"has {counted(need.lessons, 'lesson')}"
        free = size - sum(slot < size for slot in need.closed)
        if need.side is not None:
            own = rules.away.get((need.side, need.who), frozenset())
            name, alone = words.vertex(need.side, need.who), need.closed - own
            alone_times = [words.slot(slot) for slot in sorted(alone) if slot < size]
            if free + len(alone_times) < need.lessons:
                yield f"{name} {has} but is free in {counted(free + len(alone_times), 'period')}."
            else:
                yield (
                    f"{name} {has} but can use {counted(free, 'period')}, as everyone they meet "
                    f"is away: {'; '.join(alone_times[:_MOST_REASONS])}"
                    + ("; …" if len(alone_times) > _MOST_REASONS else ".")
                )
        elif free < need.lessons or rules.max_per_day is None:
            yield f"{words.row(need.who)} {has}, but both are free in {counted(free, 'period')}."
        else:
            usable = _usable(need.closed, rules.day, rules.max_per_day)
            fit = sum(1 for _ in takewhile(lambda slot: slot < size, usable))
            yield (
                f"{words.row(need.who)} {has}, but with "
                f"{option('max_per_day', rules.max_per_day)} the days on which both are free "
                f"hold {fit:,}."
            )
    if rules.rooms and len(lessons) > rules.rooms * size:
        yield (
            f"There are {len(lessons):,} lessons, but {counted(rules.rooms, 'room')} in "
            f"{counted(size, 'period')} can hold only {rules.rooms * size:,}."
        )


def pin_conflicts(lessons: Lessons, rules: Rules, words: Naming) -> Iterator[str]:
    """Say which pins break a rule by themselves. Without these, enough slots always suffice."""
    together: dict[tuple[Hashable, ...], list[Pin]] = defaultdict(list)
    for pin in rules.pins:
        edge, slot = pin
        for side, ends in enumerate(lessons.ends):
            vertex = int(ends[edge])
            together["person", side, vertex, slot].append(pin)
            if slot in rules.away.get((side, vertex), ()):
                yield (
                    f"{words.row(edge)} is pinned to {words.slot(slot)}, when "
                    f"{words.vertex(side, vertex)} is away."
                )
        for key in ("row", edge), ("day", edge, slot // rules.day), ("slot", slot):
            together[key].append(pin)

    for (kind, *_), pins in together.items():
        edge, slot = pins[0]
        if kind == "person" and len(pins) > 1:
            yield (
                f"{words.row(edge)} and {words.row(pins[1][0])} are both pinned to "
                f"{words.slot(slot)}."
            )
        elif kind == "row" and len(pins) > lessons.counts[edge]:
            yield (
                f"{words.row(edge)} has {counted(int(lessons.counts[edge]), 'lesson')} but is "
                f"pinned to {counted(len(pins), 'period')}."
            )
        elif kind == "day" and rules.max_per_day and len(pins) > rules.max_per_day:
            yield (
                f"{words.row(edge)} is pinned to {len(pins):,} periods of the day of "
                f"{words.slot(slot)}, against {option('max_per_day', rules.max_per_day)}."
            )
        elif kind == "slot" and rules.rooms and len(pins) > rules.rooms:
            yield (
                f"{len(pins):,} lessons are pinned to {words.slot(slot)}, against "
                f"{option('rooms', rules.rooms)}."
            )


def infeasible(reasons: Iterable[str], heading: str = "") -> InfeasibleError:
    """Return the error that gives the first few reasons, a line each."""
    lines = list(dict.fromkeys(reasons))
    if len(lines) > _MOST_REASONS:
        lines[_MOST_REASONS:] = [f"… and {len(lines) - _MOST_REASONS:,} more."]
    return InfeasibleError("\n  ".join([heading, *lines] if heading else lines))


def _reach(lessons: int, closed: frozenset[int], day: int, cap: int | None) -> int:
    """Return how many slots it takes to hold these lessons, each as early as it can be."""
    if lessons == 0:
        return 0
    if closed:
        return next(islice(_usable(closed, day, cap), lessons - 1, None)) + 1
    days, rest = divmod(lessons - 1, min(cap or day, day))
    return days * day + rest + 1


def _usable(closed: frozenset[int], day: int, cap: int | None) -> Iterator[int]:
    """Give the first `cap` open slots of each day, for ever."""
    for start in count(0, day):
        yield from islice((slot for slot in range(start, start + day) if slot not in closed), cap)
