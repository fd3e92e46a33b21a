"""A table of text cells under a header."""

from collections.abc import Callable
from dataclasses import dataclass, field

import polars as pl

from konig._read.containers.grid import trimmed_rows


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
        return trimmed_rows(self.cells)


def distinct_names(headers: list[str]) -> list[str]:
    """Return the headers trimmed, with its position added to each blank or repeated one."""
    names: dict[str, None] = {}
    for at, header in enumerate(headers, 1):
        name = header.strip() or f"column {at}"
        # Polars would take these for patterns that select other columns.
        name = f"{name} ({at})" if name == "*" or (name[0], name[-1]) == ("^", "$") else name
        while name in names:
            name = f"{name} ({at})"
        names[name] = None
    return list(names)


def renamed(columns: list[pl.Series], names: list[str]) -> pl.DataFrame:
    """Return the columns under these names."""
    return pl.DataFrame([column.alias(name) for column, name in zip(columns, names, strict=True)])
