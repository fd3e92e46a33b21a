"""A table of text cells under a header."""

from collections.abc import Callable
from dataclasses import dataclass, field

import polars as pl


@dataclass(frozen=True, eq=False)
class Table:
    """The rows below the header, without the blank ones."""

    name: str
    """The file, and the sheet if there is one."""
    cells: pl.DataFrame
    """Text as the file has it; empty cells are null."""
    headers: list[str] | None
    """None if the file has no header."""
    place: Callable[[int], str]
    """Says where a row is, as in "away.csv, line 3"."""
    warnings: list[str] = field(default_factory=list)

    def rows(self) -> list[list[str]]:
        """Return every row, with its cells trimmed and "" for an empty one."""
        return [[(cell or "").strip() for cell in row] for row in self.cells.iter_rows()]
