"""Gives each edge a row, where the file gives it a column or a cell."""

from dataclasses import replace

import numpy as np
import polars as pl

from konig._errors import InputError
from konig._read.containers.grid import Grid, as_frame, trimmed
from konig._read.request import Request


def transposed(grid: Grid, request: Request) -> Grid:
    """Return the columns as rows if there are more of them, as in a 2 × E `edge_index`."""
    if grid.cells.width <= len(grid):
        return grid
    request.transpose = False  # It has been obeyed.
    cells = as_frame([pl.Series(row, dtype=pl.String) for row in grid.cells.rows()])
    return Grid(grid.name, cells, np.arange(len(cells)) + 1, "column", separator=grid.separator)


def unfolded(grid: Grid, request: Request) -> Grid:
    """Return an edge for each neighbour in a row. An adjacency list names its vertex first."""
    columns = [trimmed(column).str.strip_chars_end(",") for column in grid.cells]
    if request.layout == "adjlist":
        owners = columns.pop(0).str.strip_suffix(":")
    else:
        numbers = grid.lines - 1 if grid.unit == "item" else np.arange(len(grid))
        owners = pl.Series(numbers).cast(pl.String)
        request.suggest(one_set=False)
    cells = pl.concat(columns or [owners[:0]])
    if cells.str.starts_with("{").any():
        raise InputError(
            f"{grid.name} is NetworkX's multi-line adjacency list. Write it with write_edgelist."
        )
    filled = np.flatnonzero((cells != "").to_numpy())
    filled = filled[np.argsort(filled % len(grid), kind="stable")]
    rows = filled % len(grid)
    request.notes.append("a list of neighbours in each row")
    pairs = as_frame([owners.gather(rows), cells.gather(filled)])
    names = ["left", "right"]
    return replace(grid, cells=pairs, lines=grid.lines[rows], names=names, widths=None, retype=None)
