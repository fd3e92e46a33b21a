"""Pins and runs that can never hold, and the error that says why there is no timetable."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator

import numpy as np

from konig._errors import InfeasibleError
from konig._timetable.lessons import Lessons
from konig._timetable.naming import Naming
from konig._timetable.rules import Pin, Rules
from konig._wording import counted, option

_MOST_REASONS = 12


def overlong_runs(lessons: Lessons, rules: Rules, words: Naming) -> Iterator[str]:
    """Say which rows have runs that no day holds."""
    for edge in np.flatnonzero(lessons.longest > rules.longest_run).tolist():
        limit = f"a day has {counted(rules.day, 'period')}"
        if rules.longest_run < rules.day:
            limit = f"{option('max_per_day', rules.longest_run)} counts each period of a run"
        yield f"{words.row(edge)} has a run of {lessons.longest[edge]:,} periods, but {limit}."


def pin_conflicts(lessons: Lessons, rules: Rules, words: Naming) -> Iterator[str]:
    """Say which pins break a rule by themselves, whatever their runs."""
    together: dict[tuple[Hashable, ...], list[Pin]] = defaultdict(list)
    for pin in rules.pins:
        edge, slot = pin
        for thing in lessons.things(edge):
            together["thing", thing, slot].append(pin)
            if slot in rules.away.get(thing, ()):
                yield (
                    f"{words.row(edge)} is pinned to {words.slot(slot)}, when "
                    f"{words.thing(thing)} is away."
                )
        for key in ("row", edge), ("day", lessons.courses[edge], slot // rules.day), ("slot", slot):
            together[key].append(pin)

    for (kind, *_), pins in together.items():
        edge, slot = pins[0]
        if kind == "thing" and len(pins) > 1:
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


def infeasible(reasons: Iterable[str], heading: str = "", of_pins: bool = False) -> InfeasibleError:
    """Return the error that gives the first few reasons, a line each, and the remedy as a note."""
    lines = list(dict.fromkeys(reasons))
    if len(lines) > _MOST_REASONS:
        lines[_MOST_REASONS:] = [f"… and {len(lines) - _MOST_REASONS:,} more."]
    error = InfeasibleError("\n  ".join([heading, *lines] if heading else lines))
    partial = option("partial", True)
    error.add_note(
        f"Move or drop a pin: they hold even with {partial}."
        if of_pins
        else f"To place as many lessons as fit, pass {partial}."
    )
    return error
