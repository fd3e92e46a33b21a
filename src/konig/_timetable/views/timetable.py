"""Picks each person's lessons out of a timetable, and gives their grids in each view."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

import numpy as np

from konig._arrays import Array
from konig._errors import InputError, Note, warn
from konig._late import Frame, Renderable
from konig._timetable.lessons import grouped, places_in_runs
from konig._timetable.things import Kind
from konig._timetable.views.captions import Captions
from konig._timetable.views.grids import LONGEST, MAX_CELLS, MAX_GRIDS, Grid, make_cells, make_grid
from konig._timetable.views.overview import Overview
from konig._timetable.views.sheets import add_grids
from konig._timetable.views.terminal import MAX_SHOWN, MAX_SLOTS, grids_view
from konig._timetable.week import loosely
from konig._write.page import render
from konig._write.picture import Picture
from konig._write.terminal import table_view
from konig._write.text import visible
from konig._write.workbook import Workbook, add_table

if TYPE_CHECKING:
    from konig._timetable.result import Schedule


class Timetable(Picture):
    """Everyone together, and a grid for each thing: kind by kind, in order of name."""

    def __init__(self, result: Schedule) -> None:
        self._result, self._names, self._kinds = result, result._names, result._names.things.kinds
        self._people = sum(map(_count, self._kinds))

    def page(self, summary: Sequence[str], table: Frame) -> str:
        if excess := self._excess():
            raise InputError(f"{excess} Write .csv instead.")
        headline, proof, _ = self._result._summary()
        return render(
            "_timetable/views/page.html",
            title="Timetable",
            summary=[f"{headline}.", *proof],
            overview=self._overview(),
            grids=list(self._grids()),
        )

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
            add_grids(book, self._overview(), self._grids())

    def _excess(self) -> str | None:
        """Say why there are more grids than anyone could open, if there are."""
        if self._people > MAX_GRIDS:
            return f"That is {self._people:,} grids, and konig draws at most {MAX_GRIDS:,}."
        if (cells := max(self._people * self._result.num_slots, len(self._result))) > MAX_CELLS:
            return f"That is {cells:,} cells, and konig draws at most {MAX_CELLS:,}."
        return None

    def _grids(self) -> Iterator[Grid]:
        result, (days, periods) = self._result, self._axes()
        for kind in self._kinds:
            for thing in _by_name(kind):
                mine = self._lessons_of(thing)
                slots = result.slots[mine]
                if result._aims.even_parts:  # A column for each part, which lists its lessons.
                    counts = np.bincount(slots, minlength=result.num_slots)
                    days = [f"Part {n}" for n in range(result.num_slots)]
                    periods, mine = [""] * counts.max(), mine[np.argsort(slots, kind="stable")]
                    slots = result.slots[mine] * len(periods) + places_in_runs(counts)
                lessons, name = self._captioned(mine, slots, thing), self._names.short_name(thing)
                rest = int(result._lessons.loads[thing]) - len(mine)
                yield make_grid(kind.role, name, days, periods, lessons, self._away(thing), rest)

    def _overview(self) -> Overview | None:
        """Give a column to each of the smaller side, so that every lesson is in sight."""
        result, things, (days, periods) = self._result, self._names.things, self._axes()
        if result._aims.even_parts or len(result) == result._unplaced:
            return None
        colors: dict[str, int] = {}
        if things.one_set:
            order = np.argsort(result.slots, kind="stable")[result._unplaced :]
            places = places_in_runs(np.unique(result.slots[order], return_counts=True)[1])
            groups = [order[places == place] for place in range(places.max() + 1)]
            caption, headers = "every lesson", [""] * len(groups)
            columns = [make_cells(self._captioned(g, result.slots[g]), (), None) for g in groups]
        else:
            kind = min(things.sides[::-1], key=_count)
            caption, headers, columns = f"by {kind.role}", [], []
            for thing in _by_name(kind):
                mine = self._lessons_of(thing)
                lessons = self._captioned(mine, result.slots[mine], thing)
                headers.append(visible(self._names.short_name(thing), LONGEST))
                columns.append(make_cells(lessons, self._away(thing), colors))
        days = ["Day " * day.isdigit() + day for day in days] if len(days) > 1 else []
        return Overview(visible(caption, LONGEST), headers, days, periods, columns)

    def _axes(self) -> tuple[Sequence[str], Sequence[str]]:
        if week := self._names.week:
            return week.days.names, week.periods.names
        return ["Lesson"], [f"Slot {number}" for number in range(self._result.num_slots)]

    def _away(self, thing: int) -> list[int]:
        away = self._result._rules.away.get(thing, ())
        return sorted(slot for slot in away if slot < self._result.num_slots)

    def _lessons_of(self, thing: int) -> Array:
        things, lessons = self._bookings
        mine: Array = lessons[slice(*np.searchsorted(things, [thing, thing + 1]))]
        return mine

    @cached_property
    def _bookings(self) -> tuple[Array, Array]:
        """Each thing with each of its placed lessons, in order."""
        placed = np.flatnonzero(self._result.slots >= 0)
        things, lessons = self._result._lessons.bookings(self._result.edges[placed], placed)
        order = grouped(things)
        return things[order].astype(np.int64), lessons[order]

    @cached_property
    def _captions(self) -> Captions:
        return Captions(self._names)

    def _captioned(
        self, lessons: Array, slots: Array, reader: int | None = None
    ) -> list[tuple[int, str, list[str]]]:
        edges = self._result.edges[lessons].tolist()
        captions = {edge: self._captions.of(edge, reader) for edge in set(edges)}
        return [(slot, *captions[edge]) for edge, slot in zip(edges, slots.tolist(), strict=True)]


def _count(kind: Kind) -> int:
    return int(np.count_nonzero(np.bincount(kind.names.numbers)))


def _by_name(kind: Kind) -> list[int]:
    """Sort as people do, with 9b before 10a."""

    def key(label: Hashable) -> str:
        return re.sub(r"\d+", lambda number: number[0].zfill(20), loosely(str(label)))

    return [kind.numbers[label] for label in sorted(kind.numbers, key=key)]
