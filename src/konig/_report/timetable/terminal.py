"""A timetable's grids in a terminal."""

from collections.abc import Iterable, Sequence
from itertools import islice

from rich import box
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from konig._report.palette import paint
from konig._report.terminal import plain
from konig._report.timetable.grids import Cell, Grid

MAX_SLOTS = 200
"""A longer timetable is listed, not drawn."""
_MAX_GRIDS = 40
_SIDE_BY_SIDE = 5


def grids_view(grids: Iterable[Grid], count: int) -> RenderableType:
    """Show the first of `count` grids. Those of a single day stand side by side."""
    shown = list(islice(grids, _MAX_GRIDS))
    views: list[RenderableType] = []
    if shown and len(shown[0].days) == 1:
        for role in dict.fromkeys(grid.role for grid in shown):
            alike = [grid for grid in shown if grid.role == role]
            for start in range(0, len(alike), _SIDE_BY_SIDE):
                views += [plain(role, "bold"), _side_by_side(alike[start : start + _SIDE_BY_SIDE])]
    else:
        for grid in shown:
            heading = Text.assemble(plain(grid.name, "bold"), "  ", plain(grid.caption, "dim"))
            views += [heading, _table(grid.days, grid.rows())]
    if count > len(shown):
        rest = f"… and {count - len(shown):,} more. For all of them, use -o FILE.html or .xlsx."
        views.append(Text(rest, "dim"))
    return Group(*views)


def _side_by_side(grids: Sequence[Grid]) -> Table:
    periods = enumerate(grids[0].periods)
    rows = ((name, [grid.cells.get(slot, Cell()) for grid in grids]) for slot, name in periods)
    return _table([grid.name for grid in grids], rows)


def _table(headers: Sequence[str], rows: Iterable[tuple[str, list[Cell]]]) -> Table:
    table = Table(box=box.ROUNDED, border_style="dim", show_lines=True)
    table.add_column(justify="right", no_wrap=True)
    for header in headers:
        table.add_column(plain(header), overflow="fold")
    for period, cells in rows:
        table.add_row(plain(period, "bold"), *map(_text, cells))
    return table


def _text(cell: Cell) -> Text:
    if cell.away:
        return Text("away", "dim italic")
    lines = plain(cell.partner, paint(cell.color)), plain(cell.details)
    return Text("\n").join(line for line in lines if line)
