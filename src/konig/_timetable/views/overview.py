"""Everyone together: a row for each slot, in which every lesson stands once for each column."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from konig._timetable.views.grids import Cell

_WIDEST = 12


@dataclass(frozen=True)
class Overview:
    """A column for each of one side, or in one set for each of the lessons at a time."""

    caption: str
    headers: Sequence[str]
    days: Sequence[str]
    """Empty if the slots have no days."""
    periods: Sequence[str]
    columns: Sequence[dict[int, Cell]]

    def rows(self) -> Iterator[tuple[str, str, list[Cell]]]:
        """Give each slot's day, if it starts one; its period; and its cells."""
        for slot in range(max(len(self.days), 1) * len(self.periods)):
            day, period = divmod(slot, len(self.periods))
            name = self.days[day] if self.days and period == 0 else ""
            yield name, self.periods[period], [cells.get(slot, Cell()) for cells in self.columns]

    def bands(self) -> Iterator[Overview]:
        """Cut the columns into bands of like width, each of which fits a page."""
        count = len(self.headers)
        width = -(-count // -(-count // _WIDEST)) if count else 1
        for band in (slice(start, start + width) for start in range(0, count, width)):
            yield Overview(
                self.caption, self.headers[band], self.days, self.periods, self.columns[band]
            )
