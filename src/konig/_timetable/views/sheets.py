"""A timetable's grids as sheets of a workbook, each set up to print on one page."""

import re
from collections.abc import Iterable
from functools import cache
from itertools import chain, count
from typing import Any

from konig._timetable.views.grids import Cell, Grid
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


def add_grids(book: Workbook, grids: Iterable[Grid]) -> None:
    """Add a sheet for each grid."""
    boxed = {"border": 1, "border_color": FAINT, "align": "center", "valign": "vcenter"}

    @cache
    def style(box: bool = False, **properties: object) -> Any:
        base = {**boxed, "text_wrap": True} if box else {}
        return book.add_format({"font_color": INK, "num_format": "@", **base, **properties})

    taken = {"history", *(sheet.name.casefold() for sheet in book.worksheets())}  # Excel's own.
    for grid in grids:
        sheet = book.add_worksheet(_sheet_name(grid, taken))
        write_text(sheet, 0, 0, grid.name, style(bold=True, font_size=16))
        write_text(sheet, 1, 0, grid.caption, style(font_color=_MUTED, valign="top"))
        heading = style(True, bold=True, bg_color=_WASH)
        for column, day in enumerate(["", *grid.days]):
            write_text(sheet, _TOP, column, visible(day), heading)
        fewest_lines = 3 if len(grid.periods) <= 8 else 2  # A short day can fill more of a page.
        for row, (period, cells) in enumerate(grid.rows(), _TOP + 1):
            write_text(sheet, row, 0, visible(period), heading)
            for column, cell in enumerate(cells, 1):
                if cell.away:
                    sheet.write_string(
                        row, column, "away", style(True, font_color=_MUTED, bg_color=_WASH)
                    )
                elif not cell.partner:
                    sheet.write_blank(row, column, None, style(True))
                elif cell.details:
                    lines = style(bold=True), cell.partner, style(), f"\n{cell.details}"
                    sheet.write_rich_string(
                        row, column, *lines, style(True, bg_color=tint(cell.color))
                    )
                else:
                    filled = style(True, bold=True, bg_color=tint(cell.color))
                    write_text(sheet, row, column, cell.partner, filled)
            sheet.set_row(row, _LINE * (1 + max(fewest_lines, *map(_lines, cells))))
        _lay_out(sheet, grid)


def _lines(cell: Cell) -> int:
    """Allow for wrapping, as a spreadsheet does not grow a row whose height is set."""
    return sum(-(-len(text) // (_WIDTH - 3)) for text in (cell.partner, cell.details))


def _lay_out(sheet: Any, grid: Grid) -> None:
    sheet.set_column(0, 0, min(max(map(len, grid.periods), default=0), _WIDTH) + 5)
    sheet.set_column(1, len(grid.days), _WIDTH)
    for row, height in enumerate([26, 22, 24]):
        sheet.set_row(row, height)
    sheet.freeze_panes(_TOP + 1, 1)
    sheet.hide_gridlines(2)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    if len(grid.days) > 3:
        sheet.set_landscape()
    sheet.fit_to_pages(1, 1 if len(grid.periods) <= 16 else 0)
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
