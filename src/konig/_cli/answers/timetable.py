"""Gives the answer of `timetable` as rows or as grids, and its summary."""

import re
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import polars as pl

from konig._cli.answers.rows import edge_rows, file_headers, with_answer
from konig._cli.answers.wording import FileWording, how_read
from konig._cli.console import note, summarize, working
from konig._errors import InputError
from konig._formats.timetable.week import loosely
from konig._graph import SIDES, Vertex
from konig._output import Destination
from konig._report.timetable.grids import MAX_CELLS, MAX_GRIDS, Grid, make_grid
from konig._schedule.lessons import grouped
from konig._schedule.result import Schedule
from konig._schedule.rules import vertex_numbers
from konig._wording import counted

if TYPE_CHECKING:
    from rich.console import RenderableType

    from konig._output.workbook import Workbook


def check_drawable(destination: Destination, words: FileWording, slots: int) -> None:
    """Refuse a page of more grids than anyone could open."""
    if destination.view == "page" and (excess := _excess(words, slots)):
        raise InputError(f"{excess} Write .csv instead.")


def _excess(words: FileWording, slots: int) -> str | None:
    people = _count_people(words)
    if people > MAX_GRIDS:
        return f"That is {people:,} grids, and konig draws at most {MAX_GRIDS:,}."
    if people * slots > MAX_CELLS:
        return f"That is {people * slots:,} cells, and konig draws at most {MAX_CELLS:,}."
    return None


def _count_people(words: FileWording) -> int:
    sides = words.graph.left, words.graph.right
    return sum(int(np.count_nonzero(np.bincount(side.numbers))) for side in sides)


def _by_name(entry: tuple[Hashable, int]) -> str:
    """Sort as people do, with 9b before 10a."""
    return re.sub(r"\d+", lambda number: number[0].zfill(20), loosely(str(entry[0])))


@dataclass(frozen=True)
class Answer:
    """A timetable, with what it takes to show it in the user's terms."""

    words: FileWording
    result: Schedule
    away: Mapping[Vertex, set[int]]

    def summary(self, fewest: bool, fewest_gaps: bool, rooms: int | None, pins: int) -> list[str]:
        """Say how the file was read, the result, and what is proven of it."""
        words, result, week = self.words, self.result, self.words.week
        span = counted(result.num_slots, "slot")
        if week:
            span = f"{counted(len(week.days), 'day')} of {counted(len(week.periods), 'period')}"
        gaps = f", with {counted(result.gaps, 'gap')}" if week or fewest_gaps else ""
        kept = [(sum(map(len, self.away.values())), "absence"), (pins, "pin")]
        rules = "".join(f", {counted(count, noun)} respected" for count, noun in kept if count)
        lines = [
            how_read(words.source),
            f"{counted(len(result), 'lesson')} in {span}{gaps}.",
            f"Checked: no clashes{rules}.",
        ]
        if not result.optimal:
            return [
                *lines,
                "Not proven optimal: time ran out. A longer --time-limit may do better.",
            ]
        if fewest and len(result):
            lines.append(f"Optimal: {self._why_no_fewer(rooms)}.")
        if fewest_gaps and result.gaps:
            lines.append("Optimal: it is proven that no timetable of this length has fewer gaps.")
        return lines

    def _why_no_fewer(self, rooms: int | None) -> str:
        result, graph = self.result, self.words.graph
        for side, column in enumerate((graph.left, graph.right)):
            loads = np.bincount(column.numbers[result.edges])
            if loads.max() == result.num_slots:
                busiest = self.words.vertex(side, int(loads.argmax()))
                load = counted(result.num_slots, "lesson")
                return f"{busiest} has {load}, so no fewer slots will do"
        if rooms and len(result) > rooms * (result.num_slots - 1):
            return f"with {counted(rooms, 'room')}, fewer slots cannot hold all the lessons"
        return "it is proven that no fewer slots meet the rules"

    def deliver(self, destination: Destination, summary: list[str]) -> None:
        """Write the view that was asked for, then the summary."""
        words, size = self.words, self.result.num_slots
        check_drawable(destination, words, size)
        rows = self._rows(destination)
        headers = file_headers(words.source, rows)

        def terminal() -> "RenderableType":
            from konig._report.terminal import table_view
            from konig._report.timetable.terminal import MAX_SLOTS, grids_view

            if size > MAX_SLOTS:
                return table_view(rows)
            return grids_view(self._grids(), _count_people(words))

        def workbook(book: "Workbook") -> None:
            from konig._output.grid_sheets import add_grids
            from konig._output.workbook import add_table

            add_table(book, rows, "Lessons", headers)
            (listing,) = book.worksheets()
            listing.fit_to_pages(1, 0)
            listing.repeat_rows(0)
            if excess := _excess(words, size):
                note(f"The workbook has only the list of lessons. {excess}")
            else:
                add_grids(book, self._grids())

        def page() -> str:
            from konig._report.page import render

            grids = list(self._grids())
            return render("timetable.html", title="Timetable", summary=summary[1:], grids=grids)

        with working("Writing", show=destination.path is not None):
            destination.write(
                rows, headers=headers, terminal=terminal, workbook=workbook, page=page
            )
        summarize(*summary)

    def _rows(self, destination: Destination) -> pl.DataFrame:
        """Return a row for each lesson, in the input's order and then by time."""
        result, week = self.result, self.words.week
        times = pl.DataFrame({"edge": result.edges, "slot": result.slots}).sort("edge", "slot")
        rows, slots = edge_rows(self.words.source, destination)[times["edge"]], times["slot"]
        if week is None:
            return with_answer(rows, slot=slots)
        return with_answer(
            rows,
            day=pl.Series(week.days.names).gather(slots // len(week.periods)),
            period=pl.Series(week.periods.names).gather(slots % len(week.periods)),
        )

    def _grids(self) -> Iterator[Grid]:
        """Give the grid of each left vertex and then of each right one, in order of name."""
        words, result, source, week = self.words, self.result, self.words.source, self.words.week
        days = week.days.names if week else ["Lesson"]
        periods = week.periods.names if week else [f"Slot {n}" for n in range(result.num_slots)]
        used = source.left_name, source.right_name, source.weight_name
        table = pl.DataFrame() if source.table is None else source.table
        details = table.select(column for column in table if column.name not in used)
        columns = words.graph.left, words.graph.right
        for side, (own, other) in enumerate([columns, columns[::-1]]):
            owners = own.numbers[result.edges]
            order, loads = grouped(owners), np.bincount(owners, minlength=own.size)
            stops = loads.cumsum()
            for label, vertex in sorted(vertex_numbers(words.graph, side).items(), key=_by_name):
                mine = order[stops[vertex] - loads[vertex] : stops[vertex]]
                lessons = [
                    (
                        slot,
                        words.short_name(1 - side, other.label(other.numbers[edge])),
                        details.row(edge) if details.width else (),
                    )
                    for edge, slot in zip(
                        result.edges[mine].tolist(), result.slots[mine].tolist(), strict=True
                    )
                ]
                away = sorted(self.away.get((SIDES[side], label), ()))
                name = words.short_name(side, label)
                yield make_grid(words.role(side), name, days, periods, lessons, away)
