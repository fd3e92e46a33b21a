"""Tables for a terminal."""

from typing import TYPE_CHECKING

from rich import box
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from konig._report.palette import paint
from konig._report.text import visible
from konig._wording import counted

if TYPE_CHECKING:
    import polars as pl

MAX_ROWS = 100
_MAX_COLUMNS = 8


def plain(value: object, style: str = "", longest: int | None = 60) -> Text:
    """Return a value as text in which neither Rich nor the terminal finds anything to obey."""
    return Text(visible(value, longest), style)


def table_view(
    table: "pl.DataFrame", painted: str | None = None, *, height: int = 0, longest: int | None = 60
) -> RenderableType:
    """Show a table's first rows. The column `painted` holds colour numbers, and gets their dots.

    `height` is the number of rows in all, if `table` is only the first of them.
    """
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
        if painted in cells:
            cells[painted].append(" ●", paint(row[painted]))
        view.add_row(*cells.values())

    hidden = {
        "more row": (height or table.height) - MAX_ROWS,
        "more column": table.width - len(names),
    }
    rest = " and ".join(counted(count, noun) for noun, count in hidden.items() if count > 0)
    if not rest:
        return view
    return Group(view, Text(f"… and {rest}. For everything, use -o FILE or a pipe.", "dim"))
