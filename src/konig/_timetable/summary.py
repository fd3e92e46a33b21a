"""A timetable in words: what it is, what the checker checked, and which aims are proven."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from konig._graph import SIDES
from konig._timetable.rules import Aim
from konig._timetable.things import Kind
from konig._wording import counted, listed
from konig._write.result import Summary

if TYPE_CHECKING:
    from konig._timetable.result import Schedule

_MOST_NAMED = 20
_BEST: dict[Aim, str] = {
    "unplaced": "the most lessons placed",
    "slots": "the fewest slots",
    "moved": "the fewest lessons moved",
    "days": "the fewest days",
    "gaps": "the fewest gaps",
}


def summarize(result: Schedule) -> Summary:
    """Return the summary of `spread` or of `schedule`."""
    if result._aims.even_parts:
        even = "Checked: any two parts differ by at most one, for each vertex, edge and in all."
        return Summary(f"{result._placed()} in {counted(result.num_slots, 'part')}", [even])
    proof = [f"Checked: {', '.join(_checked(result))}.", *_proven(result), *_left_out(result)]
    remedy = 'With OR-Tools the search goes on: pip install ".[solver]" in a clone of konig.'
    return Summary(
        _headline(result), proof, [remedy] * (result._lacks_solver and not result.optimal)
    )


def _headline(result: Schedule) -> str:
    week, (asked, people, _) = result._names.week, result._aims
    span = counted(result.num_slots, "slot")
    if week:
        span = f"{counted(len(week.days), 'day')} of {counted(len(week.periods), 'period')}"
    figures = []
    if "days" in asked:
        figures.append(f"{counted(result._measure('days'), 'day')} of attendance")
    if week or "gaps" in asked:
        figures.append(counted(result.gaps, "gap"))
    whose = _roles([kind for kind in result._names.things.sides if kind.base in people], "and")
    counts = f", with {listed(figures)}" + f" (counted for each {whose})" * bool(whose)
    moved = f"; {counted(result._measure('moved'), 'lesson')} moved" if "moved" in asked else ""
    return f"{result._placed()} in {span}{counts if figures else ''}{moved}"


def _checked(result: Schedule) -> Iterator[str]:
    rules = result._rules
    yield f"no {_roles(result._names.things.kinds, 'or')} is booked twice"
    if result._lessons.longest.max(initial=0) > 1:
        yield "every run is unbroken"
    if rules.rooms:
        yield f"at most {counted(rules.rooms, 'lesson')} at a time"
    if rules.max_per_day:
        yield f"at most {rules.max_per_day:,} of a row in a day"
    for count, noun in (sum(map(len, rules.away.values())), "absence"), (len(rules.pins), "pin"):
        if count:
            yield f"{counted(count, noun)} respected"


def _proven(result: Schedule) -> Iterator[str]:
    proven = [aim for aim in result._aims.asked if aim not in result._unproven]
    if "slots" in proven and result.num_slots:
        yield f"Optimal: {_why_no_fewer(result)}."
    if others := [_BEST[aim] for aim in proven if aim != "slots"]:
        order = ", in that order" if len(others) > 1 else ""
        yield f"Optimal: it is proven that this has {listed(others)}{order}."
    if result._unproven:
        aims = listed([_BEST[aim] for aim in result._unproven])
        why = "Time ran out, and a longer time limit may do better."
        yield f"Not proven optimal: {aims}. " + (
            "OR-Tools is missing." if result._lacks_solver else why
        )


def _why_no_fewer(result: Schedule) -> str:
    loads, size = result._lessons.loads, result.num_slots
    if not result._unplaced and loads.max() == size:
        busiest = result._names.thing(int(loads.argmax()))
        return f"{busiest} has {counted(size, 'lesson')}, so no fewer slots will do"
    if (rooms := result._rules.rooms) and len(result) - result._unplaced > rooms * (size - 1):
        return f"with {counted(rooms, 'room')}, fewer slots cannot hold all the lessons"
    return "it is proven that no fewer slots meet the rules"


def _left_out(result: Schedule) -> Iterator[str]:
    edges, counts = np.unique(result.edges[result.slots < 0], return_counts=True)
    for edge, count in zip(edges[:_MOST_NAMED].tolist(), counts.tolist(), strict=False):
        yield f"Not placed: {counted(count, 'lesson')} of {result._names.row(edge)}."
    if rest := int(counts[_MOST_NAMED:].sum()):
        yield f"Not placed: {rest:,} more. They are the rows with no time."


def _roles(kinds: Sequence[Kind], joint: str) -> str:
    """Return "teacher, class or room", or "left or right vertex"."""
    roles = [kind.role + " vertex" * (kind.role in SIDES) for kind in kinds]
    roles = [f"name in column {role}" if role.isdigit() else role for role in roles]
    roles = ["left", "right vertex"] if roles == ["left vertex", "right vertex"] else roles
    return f" {joint} ".join(filter(None, [", ".join(roles[:-1]), *roles[-1:]]))
