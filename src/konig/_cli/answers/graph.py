"""Gives the answer of `color`, `match` or `verify` in whichever view the user asked for."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import polars as pl

from konig._arrays import Array
from konig._cli.answers.rows import file_headers
from konig._cli.answers.wording import how_read, side_names
from konig._cli.console import note, summarize, working
from konig._errors import InputError
from konig._formats import Source
from konig._graph.column import Column
from konig._output import Destination
from konig._report.graph.picture import Picture

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from rich.console import RenderableType

_MAX_CSR_ROWS = 10**7  # CSR stores a number for every row, even an empty one.


def deliver(
    destination: Destination,
    source: Source,
    rows: pl.DataFrame,
    picture: Picture,
    proof: Sequence[str],
    *,
    painted: str | None = None,
    matrix: Callable[[], Any] | None = None,
    keeps_columns: bool = True,
) -> None:
    """Write the answer, then its summary. The picture's title states the result."""
    reading = how_read(source)

    def terminal() -> "RenderableType":
        from konig._report.terminal import table_view

        return table_view(rows, painted)

    def page() -> str:
        from konig._report.graph.page import graph_page

        return graph_page(picture, [reading, *proof], rows, painted)

    def figure() -> "Figure":
        from konig._report.graph.plot import graph_figure

        return graph_figure(picture)

    with working("Writing", show=destination.path is not None):
        destination.write(
            rows,
            headers=file_headers(source, rows) if keeps_columns else None,
            terminal=terminal if rows.height else None,
            matrix=matrix,
            page=page,
            figure=figure,
        )
    summarize(reading, f"{picture.title}.", *proof)
    if destination.view == "matrix" and any(_indices(source, end)[1] for end in (0, 1)):
        note("A matrix holds no labels: its rows and columns are in the order of the input's.")


def picture_of(
    source: Source, colors: Array, title: str, names: Sequence[object] | None = None
) -> Picture:
    """Return the file's graph with these colours; see `Picture`."""
    return Picture(source.edges, colors, title, side_names(source), names)


def matrix_of(source: Source, entries: Array, symmetric: bool = False) -> Any:
    """Return a sparse matrix with each edge's entry, or refuse if two would share a place."""
    from scipy.sparse import coo_array

    rows, columns = (_indices(source, end)[0] for end in (0, 1))
    shape = int(rows.max(initial=-1)) + 1, int(columns.max(initial=-1)) + 1
    shape = source.edges.shape or (shape if source.edges.sided else (max(shape), max(shape)))
    kept = np.flatnonzero(entries)
    kept = kept[np.lexsort((columns[kept], rows[kept]))]
    rows, columns, entries = rows[kept], columns[kept], entries[kept]
    if len(twins := np.flatnonzero((np.diff(rows) == 0) & (np.diff(columns) == 0))):
        first, second = (source.place(int(edge)) for edge in kept[twins[0] : twins[0] + 2])
        raise InputError(
            f"{first} and {second} are parallel edges, and a matrix has room for only one "
            "colour there. Write a table, such as .csv, instead."
        )
    if symmetric:
        rows, columns, entries = np.r_[rows, columns], np.r_[columns, rows], np.r_[entries, entries]
    matrix = coo_array((entries, (rows, columns)), shape=shape)
    return matrix.tocsr() if shape[0] <= _MAX_CSR_ROWS else matrix


def _indices(source: Source, end: int) -> tuple[Array, bool]:
    """Return each edge's row or column, and whether that loses its label.

    Whole numbers from 0 stand for themselves, unless they are the names in a labelled matrix.
    """
    side: Column = (source.edges.left, source.edges.right)[end]
    if side.table is None or side.table.dtype.kind in "iu":
        labels = side.labels(side.numbers).astype(np.int64)
        if labels.min(initial=0) >= 0:
            return labels, False
    elif source.edges.shape is None:
        text = pl.Series(list(map(str, side.table)), dtype=pl.String)
        if text.str.contains(r"^(0|[1-9][0-9]{0,17})$").all():
            return text.cast(pl.Int64).to_numpy()[side.numbers], False
    return side.numbers, True
