"""Absences, pins and the timetable before, from tables or from Python's own values."""

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

import numpy as np

from konig._errors import InputError, warn
from konig._timetable.lessons import Lessons
from konig._timetable.naming import Naming
from konig._timetable.result import Schedule
from konig._timetable.rules import EVERYONE, MAX_ABSENCES, Pin, past_the_last, slot_count
from konig._timetable.tables.absences import read_absences
from konig._timetable.tables.pins import read_pins, read_previous
from konig._timetable.tables.sheet import tables_in
from konig._timetable.things import Things
from konig._wording import listed, show


def take_absences(unavailable: Any, names: Naming, size: int | None) -> dict[int, frozenset[int]]:
    """Check the argument `unavailable`, and return `Rules.away`."""
    if tables := tables_in(unavailable):
        unavailable = _warned(*read_absences(tables, names, size))
    elif not isinstance(unavailable, Mapping | None):
        raise InputError(
            f"unavailable is {show(unavailable)}; it must be a dict from (side, label) to slots, "
            "such as {('left', 'A'): [0, 1]}, or a frame or a path."
        )
    away: dict[int, frozenset[int]] = {}
    room = MAX_ABSENCES
    for key, values in (unavailable or {}).items():
        name, absent = f"unavailable[{show(key)}]", _absent(names.things, key)
        given = list(islice(_iterable(values, name, "slots"), room + 1))
        if (room := room - len(given) * max(len(absent), 1)) < 0:
            raise InputError(
                f"With {name} there are over {MAX_ABSENCES:,} absences, the most that konig "
                "takes. List only the slots that the timetable could use."
            )
        slots = frozenset(slot_count(slot, f"A slot of {name}", 0) for slot in given)
        if size is not None and max(slots, default=-1) >= size:
            warn(f"{name} names slot {max(slots)}. {past_the_last(size)}")
            slots = frozenset(slot for slot in slots if slot < size)
        for thing in absent if slots else ():
            away[thing] = away[thing] | slots if thing in away else slots
    return dict(sorted(away.items()))


def _absent(things: Things, key: object) -> list[int]:
    """Return the things that a key of `unavailable` stands for."""
    kinds = {name: kind for kind in things.kinds for name in kind.keys}
    everyone = [kind.numbers.values() for kind in things.sides]
    if isinstance(key, str) and key == EVERYONE:
        return [thing for side in everyone for thing in side]
    if not (isinstance(key, tuple) and len(key) == 2 and key[0] in kinds):
        forms = listed([f"({show(name)}, label)" for name in kinds] + [show(EVERYONE)])
        raise InputError(f"unavailable has the key {show(key)}; it takes {forms}.")
    numbers, label = kinds[key[0]].numbers, key[1]
    texts = [] if kinds[key[0]] in things.sides else [str(label), str(label).removesuffix(".0")]
    for spelling in label, *texts:
        if spelling in numbers:
            return [numbers[spelling]]
    if label == EVERYONE:
        return list(numbers.values())
    other = [name for name in ("left", "right") if label in kinds[name].numbers]
    hint = f" It is on the {other[0]} side." if other else ""
    warn(f"unavailable[{show(key)}] is ignored, as no edge has that end.{hint}")
    return []


def take_pins(pinned: Any, names: Naming, lessons: Lessons, size: int | None) -> tuple[Pin, ...]:
    """Check the argument `pinned`, and return `Rules.pins`."""
    if tables := _timetables_in(pinned):
        pinned = [pin for one in tables for pin in _warned(*read_pins(one, names, lessons, size))]
    pins = set()
    given = () if pinned is None else _iterable(pinned, "pinned", "(edge index, slot) pairs")
    for position, pin in enumerate(given):
        name = f"pinned[{position}]"
        try:
            edge, slot = pin
        except (TypeError, ValueError):
            raise InputError(f"{name} is {show(pin)}; it must be (edge index, slot).") from None
        edge = slot_count(edge, f"The edge of {name}", 0)
        slot = slot_count(slot, f"The slot of {name}", 0)
        for number, end, noun in (edge, len(lessons.counts), "edge"), (slot, size, "slot"):
            if end is not None and number >= end:
                raise InputError(
                    f"{name} names {noun} {number}; it must be below {end}, the number of {noun}s."
                )
        pins.add((edge, slot))
    return tuple(sorted(pins))


def take_previous(previous: Any, names: Naming, lessons: Lessons) -> dict[int, frozenset[int]]:
    """Check the argument `previous`, and return `Rules.previous`."""
    had: Iterable[Pin] = ()
    if tables := _timetables_in(previous):
        had = [pin for one in tables for pin in _warned(*read_previous(one, names, lessons))]
    elif previous is not None:
        if not isinstance(previous, list | tuple | np.ndarray) or len(previous) != len(lessons):
            raise InputError(
                f"previous is {show(previous)}; it must be a Schedule, a frame, a path, or a slot "
                f"for each of the {len(lessons):,} lessons."
            )
        slots = (slot_count(slot, f"previous[{at}]", -1) for at, slot in enumerate(previous))
        had = zip(lessons.edges.tolist(), slots, strict=True)
    by_course: dict[int, set[int]] = {}
    for edge, slot in had:
        if slot >= 0:
            by_course.setdefault(int(lessons.courses[edge]), set()).add(slot)
    return {course: frozenset(slots) for course, slots in by_course.items()}


def _timetables_in(given: Any) -> list[Any] | None:
    return tables_in(given._rows().table("csv") if isinstance(given, Schedule) else given)


def _warned(value: Any, doubts: list[str]) -> Any:
    for doubt in doubts:
        warn(doubt)
    return value


def _iterable(value: object, name: str, items: str) -> Iterable[Any]:
    if (
        not isinstance(value, Iterable)
        or isinstance(value, str | bytes | Mapping)
        or getattr(value, "ndim", 1) == 0
    ):
        raise InputError(f"{name} is {show(value)}; it must be a list of {items}.")
    return value
