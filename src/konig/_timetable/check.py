"""Checks a timetable by sorting. No solver's code runs here, so no solver's fault can hide."""

import numpy as np

from konig._arrays import Array
from konig._timetable.lessons import Lessons
from konig._timetable.rules import Rules


def check_schedule(lessons: Lessons, rules: Rules, slots: Array, size: int) -> None:
    """Raise `AssertionError`, which means a fault in konig, unless every rule is met."""
    _check_range(lessons, slots, size)
    edges = lessons.edges
    for side, ends in enumerate(lessons.ends):
        _require(_most_together(ends[edges], slots) <= 1, "has someone in two places at once")
        if rules.away:
            times = zip(ends[edges].tolist(), slots.tolist(), strict=True)
            clash = any(slot in rules.away.get((side, vertex), ()) for vertex, slot in times)
            _require(not clash, "ignores an absence")
    if rules.rooms is not None:
        _require(_most_together(np.zeros_like(edges), slots) <= rules.rooms, "needs more rooms")
    if rules.max_per_day is not None:
        _require(_most_together(edges, slots // rules.day) <= rules.max_per_day, "overfills a day")
    if rules.pins:
        placed = set(zip(edges.tolist(), slots.tolist(), strict=True))
        _require(placed.issuperset(rules.pins), "ignores a pin")


def check_spread(lessons: Lessons, shares: Array, parts: int) -> None:
    """Raise `AssertionError` unless every vertex, every edge and the total are shared evenly."""
    _check_range(lessons, shares, parts)
    edges, parts = lessons.edges, min(parts, len(shares) + 1)
    for owners in lessons.left[edges], lessons.right[edges], edges, np.zeros_like(edges):
        totals = np.bincount(owners)
        owner, amounts = _tally(owners, shares)
        near = abs(amounts * parts - totals[owner]) < parts
        _require(near.all() and len(owner) == np.minimum(totals, parts).sum(), "is uneven")


def count_gaps(people: Array, slots: Array, day: int) -> int:
    """Count the idle periods between one person's lessons in a day, over all people and days."""
    keys, times, width = _sorted_pairs(people, slots)
    ordered = keys % width if times is None else times[keys % width]
    same_day = (np.diff(keys // width) == 0) & (np.diff(ordered // day) == 0)
    idle = np.maximum(np.diff(ordered)[same_day] - 1, 0)
    return int(idle.sum(dtype=np.int64 if times is None else object))


def _check_range(lessons: Lessons, slots: Array, size: int) -> None:
    _require(len(slots) == lessons.counts.sum(), "has the wrong number of lessons")
    _require(len(slots) == 0 or 0 <= slots.min() <= int(slots.max()) < size, "runs over")


def _most_together(owners: Array, times: Array) -> int:
    return int(_tally(owners, times)[1].max(initial=0))


def _tally(owners: Array, times: Array) -> tuple[Array, Array]:
    """Return the owner of each distinct pair of an owner and a time, and how often it occurs."""
    keys, _, width = _sorted_pairs(owners, times)
    starts = np.flatnonzero(np.diff(keys, prepend=-1))
    return keys[starts] // width, np.diff(starts, append=len(keys))


def _sorted_pairs(owners: Array, times: Array) -> tuple[Array, Array | None, int]:
    """Sort `owner * width + time`. Times too large for that go by their index in a table."""
    table = None
    if times.max(initial=0) >= 2**31:
        table, times = np.unique(times, return_inverse=True)
    width = int(times.max(initial=0)) + 1
    return np.sort(owners.astype(np.int64) * width + times), table, width


def _require(holds: object, fault: str) -> None:
    if not holds:
        raise AssertionError(f"konig made a timetable that {fault}. Please report this.")
