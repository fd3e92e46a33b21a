"""Reads the cells that say when: a slot, a day, a period, or a range of them."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import inf

from konig._errors import InputError
from konig._timetable.rules import EVERYONE, MAX_ABSENCES
from konig._timetable.week import Names, Week, minutes, slot_number
from konig._wording import listed, option, quote

_NOON = 12 * 60


def is_time(cell: str, week: Week | None) -> bool:
    """Tell whether a cell could be a slot, a day or a period."""
    if week and (week.days.find(cell) is not None or week.periods.find(cell) is not None):
        return True
    return slot_number(cell) is not None or minutes(cell) is not None


def slots_of(cells: Mapping[str, str], week: Week | None, place: str) -> Sequence[int] | None:
    """Return the slots that a row names, from its cell in each role, or None if all are blank.

    A blank day is every day, and a blank period the whole day.
    """
    if not any(cells.values()):
        return None
    if "slot" in cells:
        return [_slot(cells["slot"], week, place)]
    if week is None:
        if not cells.get("to"):
            raise InputError(f'{place}: the slots have no end; give the last, headed "to".')
        low, high = (_slot(cells.get(end) or "0", week, place) for end in ("from", "to"))
        if not 0 <= high - low < MAX_ABSENCES:
            raise InputError(
                f"{place}: the slots run from {low} to {high}; give the earlier first, and at "
                f"most {MAX_ABSENCES:,}."
            )
        return range(low, high + 1)
    cells = defaultdict(str, {role: cell for role, cell in cells.items() if cell != EVERYONE})
    period, first, last, size = cells["period"], cells["from"], cells["to"], len(week.periods)
    if week.periods.find(period) is None and len(ends := re.split(" ?[-–] ?", period)) == 2:
        period, (first, last) = "", ends
    days = _span(week.days, "day", cells["day"], cells["from day"], cells["to day"], place)
    if cells["to day"] and len(days) > 1 and (first or last):  # One long absence.
        start = _span(week.periods, "period", "", first, "", place).start
        stop = _span(week.periods, "period", "", "", last, place).stop
        return range(days[0] * size + start, days[-1] * size + stop)
    periods = _span(week.periods, "period", period, first, last, place)
    return [day * size + period for day in days for period in periods]


def _span(names: Names, noun: str, one: str, first: str, last: str, place: str) -> range:
    """Return one position, or a range. It stops before a time of day, but takes in a name."""
    if one:
        return range(at := _position(names, one, noun, place), at + 1)
    clock = _clock(names)

    def end(cell: str, is_last: bool) -> float:
        """Return a minute if the periods have them, and else a position."""
        time = minutes(cell)
        if not clock or time is None or (re.search("[-–]", cell) and names.find(cell) is not None):
            at = _position(names, cell, noun, place)
            return (clock[at] if clock else at) + is_last / 2
        # With periods such as 11:00, 12:00 and 1:00, an early hour is in the afternoon.
        is_early = time < clock[0] and time + _NOON <= clock[-1] + 180
        return time + _NOON * (is_early and minutes(names.names[-1]) != clock[-1])

    start, stop = end(first, False) if first else 0, end(last, True) if last else inf
    if stop < start:
        raise InputError(
            f"{place}: the time runs from {quote(first)} back to {quote(last)}; give the earlier "
            "first, and hours after noon as 13:00 or 1 pm."
        )
    scale = clock or range(len(names))
    return range(bisect_left(scale, start), bisect_left(scale, stop))


def _clock(names: Names) -> list[int]:
    """Return the minute at which each period starts, if all are times of day in order."""
    starts: list[int] = []
    for name in names.names:
        if (time := minutes(name)) is None:
            return []
        starts.append(time + _NOON * (bool(starts) and time < starts[-1]))
    return starts if starts == sorted(starts) else []


def _slot(cell: str, week: Week | None, place: str) -> int:
    slot = slot_number(cell)
    if slot is None:
        hint = f" For names, pass {option('days')} and {option('periods')}." * (not week)
        raise InputError(
            f"{place}: the slot is {quote(cell)}; it must be a whole number of 0 or more.{hint}"
        )
    if week and slot >= len(week):
        raise InputError(f"{place}: the slot is {slot}; the week's are 0 to {len(week) - 1}.")
    return slot


def _position(names: Names, cell: str, noun: str, place: str) -> int:
    position = names.find(cell)
    if position is None:
        hint = ' For a slot, head the column "slot".' if noun == "day" and cell.isdigit() else ""
        raise InputError(
            f"{place}: the {noun} is {quote(cell)}; it must be one of the {noun}s: "
            f"{listed(names.names)}.{hint}"
        )
    return position
