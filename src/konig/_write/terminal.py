"""Tables for a terminal."""

from __future__ import annotations

from typing import TYPE_CHECKING

from konig._late import Frame, Renderable
from konig._wording import counted
from konig._write.palette import paint
from konig._write.text import visible

if TYPE_CHECKING:
    from rich.text import Text

MAX_ROWS = 100
_MAX_COLUMNS = 8


def print_view(view: Renderable) -> None:
    """Show a view on standard output."""
    from rich.console import Console

    Console(markup=False, emoji=False, highlight=False).print(view, "")


def plain(value: object, style: str = "", longest: int | None = 60) -> Text:
    """Return a value as text in which neither Rich nor the terminal finds anything to obey."""
    from rich.text import Text

    return Text(visible(value, longest), style)


def table_view(
    table: Frame, painted: str | None = None, *, height: int = 0, longest: int | None = 60
) -> Renderable:
    """Show a table's first rows. The column `painted` holds colour numbers, and gets their dots.

    `height` is the number of rows in all, if `table` is only the first of them.
    """
    from rich import box
    from rich.console import Group
    from rich.table import Table

    names = table.columns
    if len(names) > _MAX_COLUMNS:  # The answer is in the last columns.
        names = names[: _MAX_COLUMNS - 2] + names[-2:]
    view = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, border_style="dim")
    for name in names:
        numeric = table.schema[name].is_numeric()
        view.add_column(
            plain(name), justify="right" if numeric else "left", no_wrap=numeric, overflow="fold"
        )
    for row in table.head(MAX_ROWS)[names].iter_rows(named=True):
        cells = {name: plain(cell, longest=longest) for name, cell in row.items()}
        if painted in cells and row[painted] is not None:
            cells[painted].append(" ●", paint(row[painted]))
        view.add_row(*cells.values())

    hidden = {
        "more row": (height or table.height) - MAX_ROWS,
        "more column": table.width - len(names),
    }
    rest = " and ".join(counted(count, noun) for noun, count in hidden.items() if count > 0)
    if not rest:
        return view
    return Group(view, plain(f"… and {rest}. For everything, use -o FILE or a pipe.", "dim", None))
