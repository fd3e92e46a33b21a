"""Reads the columns that say when: a slot, or a day and a period in either order."""

import re
from collections.abc import Sequence

from konig._errors import InputError
from konig._read.vocabulary import fold
from konig._timetable.week import Names, Week
from konig._wording import listed, option, quote

_DAY_WORDS = re.compile(r"\b(week)?(day|dia|jour|giorno|dag|(wochen)?tag)s?\b")
_PERIOD_WORDS = re.compile(r"\b(period|time|hour|hora|heure|ora|stunde|lesson|aula)")


def is_time(cell: str, week: Week | None) -> bool:
    """Tell whether a cell could be a slot, a day or a period."""
    if week and (week.days.find(cell) is not None or week.periods.find(cell) is not None):
        return True
    return _slot_number(cell) is not None


class Times:
    """Tells from their cells, or failing that their headers, what one or two columns hold."""

    def __init__(
        self, name: str, headers: Sequence[str], rows: Sequence[Sequence[str]], week: Week | None
    ) -> None:
        self._week, self._headers = week, [fold(header) for header in headers]
        self._day_column = 0
        self.width = min(len(headers), 1 if week is None or self._headers[:1] == ["slot"] else 2)
        """How many of the columns are read."""
        if self.width == 0 and rows:
            wanted = "a day and a period" if week else "a slot"
            raise InputError(f"{name} does not say when; after the name, add {wanted}.")
        if week and self.width == 2:
            self._day_column = self._find_day_column(name, rows, week)

    def _find_day_column(self, name: str, rows: Sequence[Sequence[str]], week: Week) -> int:
        def matches(day: int) -> int:
            return sum(
                (week.days.find(row[day]) is not None)
                + (week.periods.find(row[1 - day]) is not None)
                for row in rows
            )

        def headed(day: int) -> int:
            words = _DAY_WORDS.search(self._headers[day])
            return bool(words) + bool(_PERIOD_WORDS.search(self._headers[1 - day]))

        # With numbered days and periods, a typo can favour the wrong order. Headers cannot.
        numbered = any(week.periods.find(day) is not None for day in week.days.names)
        for evidence in (headed, matches) if numbered else (matches, headed):
            if evidence(0) != evidence(1):
                return int(evidence(1) > evidence(0))
        if numbered and any(row[0] != row[1] for row in rows):
            raise InputError(
                f'{name}: either column could hold the days. Head them "day" and "period".'
            )
        return 0

    def slots(self, cells: Sequence[str], place: str) -> range:
        """Return the slot that a row names, or all those of its day."""
        week = self._week
        if week is None or (self.width == 1 and self._means_slot(cells[0], week)):
            return self._slot(cells[0], place)
        day = _position(week.days, cells[self._day_column], "day", place)
        start = day * len(week.periods)
        if self.width == 1 or not cells[1 - self._day_column]:
            return range(start, start + len(week.periods))
        slot = start + _position(week.periods, cells[1 - self._day_column], "period", place)
        return range(slot, slot + 1)

    def _means_slot(self, cell: str, week: Week) -> bool:
        """A lone number is a slot if its header says so, or if it can be nothing else."""
        header = self._headers[0]
        numbered = any(name.isdigit() for name in (*week.days.names, *week.periods.names))
        headed = _DAY_WORDS.search(header) or _PERIOD_WORDS.search(header)
        return header == "slot" or (_slot_number(cell) is not None and not (numbered or headed))

    def _slot(self, cell: str, place: str) -> range:
        slot = _slot_number(cell)
        if slot is None:
            hint = f" For names, pass {option('days')} and {option('periods')}." * (not self._week)
            raise InputError(
                f"{place}: the slot is {quote(cell)}; it must be a whole number of 0 or more.{hint}"
            )
        if self._week and slot >= len(self._week):
            raise InputError(
                f"{place}: the slot is {slot}; the week's are 0 to {len(self._week) - 1}."
            )
        return range(slot, slot + 1)


def _slot_number(cell: str) -> int | None:
    found = re.fullmatch(r"([0-9]{1,18})(\.0)?", cell)
    return int(found[1]) if found else None


def _position(names: Names, cell: str, noun: str, place: str) -> int:
    position = names.find(cell)
    if position is None:
        hint = ' For a slot, head the column "slot".' if noun == "day" and cell.isdigit() else ""
        raise InputError(
            f"{place}: the {noun} is {quote(cell) if cell else 'blank'}; "
            f"it must be one of the {noun}s: {listed(names.names)}.{hint}"
        )
    return position
