"""The rules of a timetable, checked and put in terms of the numbers of things and rows."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any, Literal, NamedTuple, TypeAlias

from konig._arrays import Array, Mask
from konig._errors import InputError, warn
from konig._options import whole_number
from konig._timetable.things import Things
from konig._wording import counted, listed, show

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


def absences(things: Things, unavailable: object, size: int | None) -> dict[int, frozenset[int]]:
    """Check the argument `unavailable`, and return `Rules.away`."""
    if not isinstance(unavailable, Mapping):
        raise InputError(
            f"unavailable is {show(unavailable)}; it must be a dict from (side, label) to slots, "
            "such as {('left', 'A'): [0, 1]}, or a frame or a path."
        )
    away: dict[int, frozenset[int]] = {}
    room = MAX_ABSENCES
    for key, values in unavailable.items():
        name, absent = f"unavailable[{show(key)}]", _absent(things, key)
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


def past_the_last(size: int) -> str:
    """Say why an absence has no effect."""
    return f"It is ignored, as the timetable has {counted(size, 'slot')}, numbered from 0."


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


def checked_pins(edges: int, pinned: object, slots: int | None) -> tuple[Pin, ...]:
    """Check the argument `pinned`, and return `Rules.pins`."""
    pins = set()
    for position, pin in enumerate(_iterable(pinned, "pinned", "(edge index, slot) pairs")):
        name = f"pinned[{position}]"
        try:
            edge, slot = pin
        except (TypeError, ValueError):
            raise InputError(f"{name} is {show(pin)}; it must be (edge index, slot).") from None
        edge = slot_count(edge, f"The edge of {name}", 0)
        slot = slot_count(slot, f"The slot of {name}", 0)
        for number, size, noun in (edge, edges, "edge"), (slot, slots, "slot"):
            if size is not None and number >= size:
                raise InputError(
                    f"{name} names {noun} {number}; it must be below {size}, the number of {noun}s."
                )
        pins.add((edge, slot))
    return tuple(sorted(pins))


def _iterable(value: object, name: str, items: str) -> Iterable[Any]:
    if (
        not isinstance(value, Iterable)
        or isinstance(value, str | bytes | Mapping)
        or getattr(value, "ndim", 1) == 0
    ):
        raise InputError(f"{name} is {show(value)}; it must be a list of {items}.")
    return value
