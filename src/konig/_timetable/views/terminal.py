"""A timetable's grids in a terminal."""

from collections.abc import Iterable, Sequence
from itertools import islice

from konig._late import Renderable
from konig._timetable.views.grids import Cell, Grid
from konig._write.palette import paint
from konig._write.terminal import plain

MAX_SLOTS = 200
"""A longer timetable is listed, not drawn."""
MAX_SHOWN = 40
_SIDE_BY_SIDE = 5


def grids_view(grids: Iterable[Grid], count: int) -> Renderable:
    """Show the first of `count` grids. Those of a single day stand side by side."""
    from rich.console import Group

    shown = list(islice(grids, MAX_SHOWN))
    views: list[Renderable] = []
    if shown and len(shown[0].days) == 1:
        for role in dict.fromkeys(grid.role for grid in shown):
            alike = [grid for grid in shown if grid.role == role]
            for start in range(0, len(alike), _SIDE_BY_SIDE):
                views += [plain(role, "bold"), _side_by_side(alike[start : start + _SIDE_BY_SIDE])]
    else:
        for grid in shown:
            heading = plain(grid.name, "bold") + "  " + plain(grid.caption, "dim")
            views += [heading, _table(grid.days, grid.rows())]
    if count > len(shown):
        rest = f"… and {count - len(shown):,} more. For all of them, use -o FILE.html or .xlsx."
        views.append(plain(rest, "dim", None))
    return Group(*views)


def _side_by_side(grids: Sequence[Grid]) -> Renderable:
    periods = enumerate(grids[0].periods)
    rows = ((name, [grid.cells.get(slot, Cell()) for grid in grids]) for slot, name in periods)
    return _table([grid.name for grid in grids], rows)


def _table(headers: Sequence[str], rows: Iterable[tuple[str, list[Cell]]]) -> Renderable:
    from rich import box
    from rich.table import Table

    table = Table(box=box.ROUNDED, border_style="dim", show_lines=True)
    table.add_column(justify="right", no_wrap=True)
    for header in headers:
        table.add_column(plain(header), overflow="fold")
    for period, cells in rows:
        table.add_row(plain(period, "bold"), *map(_text, cells))
    return table


def _text(cell: Cell) -> Renderable:
    if cell.away:
        return plain("away", "dim italic")
    text = plain("") + plain(cell.lead, paint(cell.color))
    return text + "\n" + plain(cell.details) if cell.details else text
