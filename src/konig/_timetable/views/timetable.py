"""Picks each person's lessons out of a timetable, and gives their grids in each view."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING

import numpy as np

from konig._errors import InputError, Note, warn
from konig._late import Frame, Renderable, pl
from konig._timetable.lessons import grouped, places_in_runs
from konig._timetable.naming import vertex_numbers
from konig._timetable.views.grids import MAX_CELLS, MAX_GRIDS, Grid, make_grid
from konig._timetable.views.sheets import add_grids
from konig._timetable.views.terminal import MAX_SHOWN, MAX_SLOTS, grids_view
from konig._timetable.week import loosely
from konig._write.page import render
from konig._write.picture import Picture
from konig._write.terminal import table_view
from konig._write.workbook import Workbook, add_table

if TYPE_CHECKING:
    from konig._timetable.result import Schedule


class Timetable(Picture):
    """A grid for each left vertex and then for each right one, in order of name."""

    def __init__(self, result: Schedule) -> None:
        self._result, self._sides = result, (result._graph.left, result._graph.right)
        self._people = sum(int(np.count_nonzero(np.bincount(s.numbers))) for s in self._sides)

    def page(self, summary: Sequence[str], table: Frame) -> str:
        if excess := self._excess():
            raise InputError(f"{excess} Write .csv instead.")
        proof = [f"{self._result._summary().headline}.", *self._result._summary().proof]
        grids = list(self._grids())
        return render("_timetable/views/page.html", title="Timetable", summary=proof, grids=grids)

    def sketch(self) -> str:
        fits = self._result.num_slots <= MAX_SLOTS and not self._excess()
        grids = list(islice(self._grids(), MAX_SHOWN)) if fits else []
        return render("_timetable/views/notebook.html", grids=grids, more=self._people - len(grids))

    def terminal(self, table: Frame) -> Renderable:
        if self._result.num_slots > MAX_SLOTS:
            return table_view(table)
        return grids_view(self._grids(), self._people)

    def sheets(self, book: Workbook, table: Frame, headers: list[str]) -> None:
        add_table(book, table, "Lessons", headers)
        (listing,) = book.worksheets()
        listing.fit_to_pages(1, 0)
        listing.repeat_rows(0)
        if excess := self._excess():
            warn(f"The workbook has only the list of lessons. {excess}", Note)
        else:
            add_grids(book, self._grids())

    def _excess(self) -> str | None:
        """Say why there are more grids than anyone could open, if there are."""
        if self._people > MAX_GRIDS:
            return f"That is {self._people:,} grids, and konig draws at most {MAX_GRIDS:,}."
        if (cells := max(self._people * self._result.num_slots, len(self._result))) > MAX_CELLS:
            return f"That is {cells:,} cells, and konig draws at most {MAX_CELLS:,}."
        return None

    def _grids(self) -> Iterator[Grid]:
        result, names = self._result, self._result._names
        week, source = names.week, names.graph.source
        days = week.days.names if week else ["Lesson"]
        periods = week.periods.names if week else [f"Slot {n}" for n in range(result.num_slots)]
        used = source.left_name, source.right_name, source.weight_name
        table = pl.DataFrame() if source.table is None else source.table
        details = table.select(column for column in table if column.name not in used)
        for side, (own, other) in enumerate([self._sides, self._sides[::-1]]):
            owners = own.numbers[result.edges]
            order, loads = grouped(owners), np.bincount(owners, minlength=own.size)
            stops = loads.cumsum()
            for label, vertex in sorted(vertex_numbers(names.graph, side).items(), key=_by_name):
                mine = order[stops[vertex] - loads[vertex] : stops[vertex]]
                slots = result.slots[mine]
                if result._aims.even_parts:  # A column for each part, which lists its lessons.
                    counts = np.bincount(slots, minlength=result.num_slots)
                    days = [f"Part {n}" for n in range(result.num_slots)]
                    periods, mine = [""] * counts.max(), mine[np.argsort(slots, kind="stable")]
                    slots = result.slots[mine] * len(periods) + places_in_runs(counts)
                lessons = [
                    (
                        slot,
                        names.short_name(1 - side, other.label(other.numbers[edge])),
                        details.row(edge) if details.width else (),
                    )
                    for edge, slot in zip(result.edges[mine].tolist(), slots.tolist(), strict=True)
                ]
                away = sorted(result._rules.away.get((side, vertex), ()))
                name = names.short_name(side, label)
                yield make_grid(names.role(side), name, days, periods, lessons, away)


def _by_name(entry: tuple[Hashable, int]) -> str:
    """Sort as people do, with 9b before 10a."""
    return re.sub(r"\d+", lambda number: number[0].zfill(20), loosely(str(entry[0])))
