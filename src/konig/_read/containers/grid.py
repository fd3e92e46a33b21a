"""The cells of a file, before anything is known of what they mean."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import polars as pl

from konig._arrays import Array
from konig._errors import InputError
from konig._read import limits
from konig._wording import counted, option

SAMPLE_COLUMNS = 200
"""How many columns the guesses about a table look at."""
_SPACES = "".join(filter(str.isspace, map(chr, range(0x3001))))


@dataclass(frozen=True, eq=False)
class Grid:
    """Rows of text cells, each row with its place in the file."""

    name: str
    """The file, and the sheet if there is one."""
    cells: pl.DataFrame
    """Empty cells are null. A column's name is its position in the file, from 1."""
    lines: Array
    """The number of each row in the file, from 1."""
    unit: str = "line"
    widths: Array | None = None
    """How many cells each row had before it was padded; None if none was."""
    separator: str | None = None
    names: list[str] | None = None
    """The header, if the format keeps it apart from the rows."""
    indexed: bool = False
    """The first column is a frame's index."""
    comments: Sequence[str] = ()
    """The comment lines above the rows."""
    retype: Callable[["Grid"], list[pl.Series]] | None = None
    """Gives the columns of a part of this grid the types that they have in the file."""

    def __len__(self) -> int:
        return self.cells.height

    @property
    def place(self) -> Callable[[int], str]:
        """Says where a row is. A graph keeps this, so it must not hold on to the cells."""
        prefix, lines = f"{self.name}, {self.unit}", self.lines
        return lambda row: f"{prefix} {lines[row]}"

    def take(self, rows: slice | Array) -> Self:
        """Return some of the rows, by slice or by mask."""
        cells = self.cells[rows] if isinstance(rows, slice) else self.cells.filter(pl.Series(rows))
        widths = None if self.widths is None else self.widths[rows]
        return replace(self, cells=cells, lines=self.lines[rows], widths=widths)

    def below(self) -> Self:
        """Return all but the first row."""
        return self.take(slice(1, None))

    def split(self, headed: bool) -> tuple[list[str] | None, Self]:
        """Return the header, if there is one, and the rows of data."""
        if self.names is not None or not headed or not len(self):
            return self.names if headed else None, self
        return [cell or "" for cell in self.cells.row(0)], self.below()

    @property
    def header_place(self) -> str:
        """Where the header is, or would be."""
        return self.name if self.names is not None or not len(self) else self.place(0)

    def top(self, count: int) -> list[list[str]]:
        """Return the first rows, trimmed, with "" for an empty cell."""
        return trimmed_rows(self.cells.head(count))

    def sample(self) -> list[list[str]]:
        """Return the columns, trimmed, at a few hundred rows from all over the grid."""
        count = 400 if self.cells.width < 20 else 50
        rows = self.cells[:, :SAMPLE_COLUMNS].gather_every(len(self) // count + 1)
        return [[(cell or "").strip() for cell in column.to_list()] for column in rows]

    def counts(self, at: int, least: int) -> bool:
        """Tell whether a column numbers at least so many rows, from 0 or from 1."""
        cells = self.cells.to_series(at)
        if len(self) < least or cells[0] not in ("0", "1"):
            return False
        rows = [*range(min(len(self), 100)), len(self) - 1]
        return cells.gather(rows).to_list() == [str(row + int(cells[0])) for row in rows]

    def wrong_width(self, row: int, found: int, wanted: int) -> InputError:
        """Return the error for a row with too few cells, or too many."""
        remedy = "Remove the extra, or put quotes round a cell that holds the separator."
        if found < wanted:
            remedy = "Complete it or remove it."
            remedy += " The file may be cut off." * (row == len(self) - 1)
        many = self.widths is not None and 5 * np.sum(self.widths != wanted) > len(self) + 5
        if many or self.unit == "item":
            remedy = (
                f"If each row lists its columns in a matrix, pass {option('format', 'lists')}; "
                f"if a vertex and then its neighbours, {option('format', 'adjlist')}. If not, give "
                "each row the same cells."
            )
        elif not row and len(self) and all(map(str.isdecimal, filter(None, self.top(1)[0]))):
            remedy = (
                f"If it gives the size, note that {counted(len(self) - 1, 'row')} follow: the file "
                "may be cut off. If it is a row, correct it."
            )
        return InputError(
            f"{self.place(row)}: the row has {counted(found, 'cell')}, and the table has "
            f"{counted(wanted, 'column')}. {remedy}"
        )


def trimmed_rows(cells: pl.DataFrame) -> list[list[str]]:
    """Return every row, trimmed, with "" for an empty cell."""
    return [[(cell or "").strip() for cell in row] for row in cells.rows()]


def trimmed(column: pl.Series) -> pl.Series:
    """Trim cells as `str.strip` does, which knows more spaces than Polars. Empty ones become ""."""
    return column.str.strip_chars(_SPACES).fill_null("")


def is_blank(column: pl.Series) -> pl.Series:
    """Tell which cells are empty or hold only spaces."""
    # Trimming is slow, and no space sorts between these two.
    doubtful = ((column < "!") | (column >= "\x85")).arg_true()
    return column.is_null().scatter(doubtful, trimmed(column.gather(doubtful)) == "")


def as_frame(columns: Sequence[pl.Series]) -> pl.DataFrame:
    """Name columns by their positions."""
    return pl.DataFrame([column.alias(str(at + 1)) for at, column in enumerate(columns)])


def from_rows(name: str, cells: pl.Series, widths: Array, lines: Array, unit: str = "line") -> Grid:
    """Lay out cells that come row after row, `widths` of them in each."""
    grid = Grid(name, pl.DataFrame(), lines, unit)
    if not len(cells):
        return replace(grid, lines=lines[:0])
    widest = int(widths.argmax())
    width = int(widths[widest])
    limits.check_count(grid.place(widest), width, limits.MAX_COLUMNS, "columns")
    if not padding_is_cheap(len(widths), width, len(cells)):
        raise grid.wrong_width(widest, width, int(np.median(widths)))
    limits.check_memory(0, len(widths) * width)
    starts = widths.cumsum(dtype=np.int64) - widths
    padded = pl.concat([cells.replace("", None), pl.Series([None], dtype=pl.String)], rechunk=True)
    columns = [padded.gather(np.where(at < widths, starts + at, len(cells))) for at in range(width)]
    return replace(grid, cells=as_frame(columns), widths=None if widths.min() == width else widths)


def padding_is_cheap(rows: int, width: int, cells: int) -> bool:
    """Tell whether rows can all be padded to `width`, so that memory still follows the data."""
    return rows * width <= 4 * cells + 10**6
