"""The rules of a timetable, checked and put in terms of vertex numbers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, TypeAlias

from konig._errors import InputError, warn
from konig._graph import SIDES, EdgeList
from konig._options import whole_number
from konig._timetable.naming import vertex_numbers
from konig._wording import option, show

MAX_SLOTS = 10**18
MAX_ABSENCES = 5_000_000

Person: TypeAlias = tuple[int, int]
"""A side, 0 or 1, and a vertex number on it."""
Pin: TypeAlias = tuple[int, int]
"""An edge and a slot."""

_ENDLESS = 4 * MAX_SLOTS


@dataclass(frozen=True)
class Rules:
    """All that a timetable must respect, apart from its number of slots."""

    day: int = _ENDLESS
    """The periods in a day. Without days, all slots are one day."""
    rooms: int | None = None
    max_per_day: int | None = None
    away: Mapping[Person, frozenset[int]] = field(default_factory=dict)
    pins: tuple[Pin, ...] = ()

    @classmethod
    def of(
        cls,
        graph: EdgeList,
        slots: int | None,
        rooms: object,
        periods_per_day: object,
        max_per_day: object,
        unavailable: object,
        pinned: object,
    ) -> "Rules":
        """Check the arguments of `schedule`."""
        if max_per_day is not None and periods_per_day is None:
            raise InputError(
                f"{option('max_per_day', whole_number(max_per_day, 'max_per_day'))} needs days; "
                f"add {option('days')} and {option('periods')}."
            )
        return cls(
            optional_count(periods_per_day, "periods_per_day", 1) or _ENDLESS,
            optional_count(rooms, "rooms", 1),
            optional_count(max_per_day, "max_per_day", 1),
            {} if unavailable is None else _absences(graph, unavailable),
            () if pinned is None else _pins(len(graph), pinned, slots),
        )

    def closed(self, left: int, right: int) -> frozenset[int]:
        """Return the slots in which one of two vertices is away."""
        return self.away.get((0, left), frozenset()) | self.away.get((1, right), frozenset())


def optional_count(value: object, name: str, minimum: int) -> int | None:
    """Return None, or a `slot_count`."""
    return None if value is None else slot_count(value, name, minimum)


def slot_count(value: object, name: str, minimum: int) -> int:
    """Return a whole number that slot arithmetic can hold."""
    number = whole_number(value, name, minimum)
    if number > MAX_SLOTS:
        raise InputError(f"{name} is {show(value)}; it must be at most 10**18.")
    return number


def _absences(graph: EdgeList, unavailable: object) -> dict[Person, frozenset[int]]:
    if not isinstance(unavailable, Mapping):
        raise InputError(
            f"unavailable is {show(unavailable)}; it must be a dict from (side, label) to slots, "
            "such as {('left', 'A'): [0, 1]}, or a frame or a path."
        )
    numbers = [vertex_numbers(graph, side) for side in (0, 1)] if unavailable else []
    away, room = {}, MAX_ABSENCES
    for key, values in unavailable.items():
        if not (isinstance(key, tuple) and len(key) == 2 and key[0] in SIDES):
            raise InputError(
                f"unavailable has the key {show(key)}; it must be ('left', label) or "
                "('right', label)."
            )
        side, label, name = SIDES.index(key[0]), key[1], f"unavailable[{show(key)}]"
        listed = list(islice(_iterable(values, name, "slots"), room + 1))
        if (room := room - len(listed)) < 0:
            raise InputError(
                f"With {name} there are over {MAX_ABSENCES:,} absences, the most that konig "
                "takes. List only the slots that the timetable could use."
            )
        slots = frozenset(slot_count(slot, f"A slot of {name}", 0) for slot in listed)
        if label not in numbers[side]:
            hint = f" It is on the {SIDES[1 - side]} side." if label in numbers[1 - side] else ""
            warn(f"{name} is ignored, as no edge has that end.{hint}")
        elif slots:
            away[side, numbers[side][label]] = slots
    return dict(sorted(away.items()))


def _pins(edges: int, pinned: object, slots: int | None) -> tuple[Pin, ...]:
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
