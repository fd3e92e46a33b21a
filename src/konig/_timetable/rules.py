"""The rules and aims of a timetable, in terms of the numbers of things and rows."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from konig._arrays import Array, Mask
from konig._errors import InputError
from konig._options import whole_number
from konig._wording import counted, show

MAX_SLOTS = 10**18
MAX_ABSENCES = 5_000_000
ENDLESS = 4 * MAX_SLOTS
EVERYONE = "*"

Pin: TypeAlias = tuple[int, int]
"""A row and a slot."""
Aim: TypeAlias = Literal["unplaced", "slots", "moved", "days", "gaps"]
"""What can be made small, in order of rank."""


class Aims(NamedTuple):
    """What was asked for, and so what `optimal` speaks of."""

    asked: tuple[Aim, ...] = ()
    people: range = range(0)
    """The things whose days and gaps count."""
    even_parts: bool = False

    def are_people(self, things: Array) -> Mask:
        """Tell whose days and gaps count."""
        return (self.people.start <= things) & (things < self.people.stop)


@dataclass(frozen=True)
class Rules:
    """All that a timetable must respect, apart from its number of slots."""

    day: int = ENDLESS
    """The periods in a day. Without days, all slots are one day."""
    rooms: int | None = None
    max_per_day: int | None = None
    away: Mapping[int, frozenset[int]] = field(default_factory=dict)
    """The slots in which each thing cannot be had."""
    pins: tuple[Pin, ...] = ()
    previous: Mapping[int, frozenset[int]] = field(default_factory=dict)
    """The slots that each course had before."""

    @cached_property
    def pinned(self) -> dict[int, set[int]]:
        """The slots of each row that has pins."""
        pinned: dict[int, set[int]] = {}
        for edge, slot in self.pins:
            pinned.setdefault(edge, set()).add(slot)
        return pinned

    @property
    def longest_run(self) -> int:
        """The most lessons that a course can have in a day."""
        return min(self.day, self.max_per_day or self.day)

    def closed(self, things: Iterable[int]) -> frozenset[int]:
        """Return the slots in which one of some things is away."""
        return frozenset().union(*(self.away.get(thing, ()) for thing in things))


def optional_count(value: object, name: str, minimum: int) -> int | None:
    """Return None, or a `slot_count`."""
    return None if value is None else slot_count(value, name, minimum)


def slot_count(value: object, name: str, minimum: int) -> int:
    """Return a whole number that slot arithmetic can hold."""
    number = whole_number(value, name, minimum)
    if number > MAX_SLOTS:
        raise InputError(f"{name} is {show(value)}; it must be at most 10**18.")
    return number


def past_the_last(size: int) -> str:
    """Say why an absence has no effect."""
    return f"It is ignored, as the timetable has {counted(size, 'slot')}, numbered from 0."
