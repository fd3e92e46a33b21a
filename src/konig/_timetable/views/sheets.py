"""A timetable's grids as sheets of a workbook, each set up to print on one page."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import chain, count
from typing import Any

from konig._timetable.views.grids import Cell, Grid
from konig._timetable.views.overview import Overview
from konig._write.palette import FAINT, INK, tint
from konig._write.text import visible
from konig._write.workbook import Workbook, write_text

_MUTED, _WASH = "#5d6878", "#f0f2f5"
_TOP = 2
"""The row of the days, under the name and the caption."""
_WIDTH = 20
"""Of a day, in characters."""
_LINE = 15
"""The height of a line of text, in points."""
_Style = Callable[..., Any]


def add_grids(book: Workbook, overview: Overview | None, grids: Iterable[Grid]) -> None:
    """Add a sheet of everyone together, and one for each grid."""
    boxed = {"border": 1, "border_color": FAINT, "align": "center", "valign": "vcenter"}

    @cache
    def style(box: bool = False, **properties: object) -> Any:
        base = {**boxed, "text_wrap": True} if box else {}
        return book.add_format({"font_color": INK, "num_format": "@", **base, **properties})

    if overview:
        _add_overview(book.add_worksheet("Everyone"), overview, style)
    taken = {"history", *(sheet.name.casefold() for sheet in book.worksheets())}  # Excel's own.
    for grid in grids:
        sheet = book.add_worksheet(_sheet_name(grid, taken))
        _head(sheet, grid.name, grid.caption, grid.days, grid.periods, style)
        fewest_lines = 3 if len(grid.periods) <= 8 else 2  # A short day can fill more of a page.
        for row, (period, cells) in enumerate(grid.rows(), _TOP + 1):
            _write_row(sheet, row, period, cells, fewest_lines, style)
        sheet.fit_to_pages(1, 1 if len(grid.periods) <= 16 else 0)


def _add_overview(sheet: Any, overview: Overview, style: _Style) -> None:
    times = [*overview.days, *overview.periods]
    _head(sheet, "Everyone", overview.caption, overview.headers, times, style)
    rows = count(_TOP + 1)
    for day, period, cells in overview.rows():
        if day:
            write_text(sheet, row := next(rows), 0, visible(day), style(bold=True, font_size=13))
            sheet.set_row(row, 26)
        _write_row(sheet, next(rows), period, cells, 1, style)
    sheet.fit_to_pages(len(list(overview.bands())), 0)
    sheet.repeat_columns(0)


def _write_row(
    sheet: Any, row: int, period: str, cells: Sequence[Cell], fewest_lines: int, style: _Style
) -> None:
    write_text(sheet, row, 0, visible(period), style(True, bold=True, bg_color=_WASH))
    for column, cell in enumerate(cells, 1):
        if cell.away:
            sheet.write_string(row, column, "away", style(True, font_color=_MUTED, bg_color=_WASH))
        elif not cell.lead:
            sheet.write_blank(row, column, None, style(True))
        elif cell.details:
            lines = style(bold=True), cell.lead, style(), f"\n{cell.details}"
            sheet.write_rich_string(row, column, *lines, style(True, bg_color=tint(cell.color)))
        else:
            filled = style(True, bold=True, bg_color=tint(cell.color))
            write_text(sheet, row, column, cell.lead, filled)
    sheet.set_row(row, _LINE * (1 + max(fewest_lines, *map(_lines, cells))))


def _lines(cell: Cell) -> int:
    """Allow for wrapping, as a spreadsheet does not grow a row whose height is set."""
    return sum(-(-len(text) // (_WIDTH - 3)) for text in (cell.lead, cell.details))


def _head(
    sheet: Any, name: str, caption: str, headers: Sequence[str], times: Sequence[str], style: _Style
) -> None:
    """Write the rows above the lessons, and set the sheet up for the screen and the printer."""
    write_text(sheet, 0, 0, name, style(bold=True, font_size=16))
    write_text(sheet, 1, 0, caption, style(font_color=_MUTED, valign="top"))
    for column, header in enumerate(["", *headers]):
        write_text(sheet, _TOP, column, visible(header), style(True, bold=True, bg_color=_WASH))
    sheet.set_column(0, 0, min(max(map(len, times), default=0), _WIDTH) + 5)
    sheet.set_column(1, len(headers), _WIDTH)
    for row, height in enumerate([26, 22, 24]):
        sheet.set_row(row, height)
    sheet.freeze_panes(_TOP + 1, 1)
    sheet.hide_gridlines(2)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    if len(headers) > 3:
        sheet.set_landscape()
    sheet.repeat_rows(0, _TOP)
    sheet.center_horizontally()


def _sheet_name(grid: Grid, taken: set[str]) -> str:
    """Return a name that Excel allows and no sheet has yet, and add it to `taken`."""
    numbered = (f"{visible(grid.name, 24)} ({number})" for number in count(2))
    for wish in chain([grid.name, f"{grid.role} {grid.name}"], numbered):
        name = re.sub(r"[\[\]:*?/\\]", "-", visible(wish, 31)).strip("' ")
        # Excel counts UTF-16 units, so characters beyond those count twice.
        name = re.sub(r"[^\0-\uffff]", "-", name)
        if name and name.casefold() not in taken:
            break
    taken.add(name.casefold())
    return name
