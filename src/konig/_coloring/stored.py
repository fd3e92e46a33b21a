"""Colours as files hold them: as a column of a table, or as the entries of a matrix."""

from typing import Any

import numpy as np

from konig._arrays import Array
from konig._errors import InputError, Note, warn
from konig._graph import EdgeList
from konig._graph.column import Column
from konig._late import pl
from konig._wording import listed, quote, show

_MAX_CSR_ROWS = 10**7  # CSR stores a number for every row, even an empty one.


def stored_colors(edges: EdgeList, column: str) -> Array:
    """Return the colours in a column of the graph's table, or for a matrix its entries."""
    source = edges.source
    if source.table is not None:
        column = column if column in source.table.columns else source.reserved_name or column
        if column not in source.table.columns:
            names = listed([quote(name) for name in source.table.columns])
            raise InputError(f"The table has no column {quote(column)}; it has {names}.")
        cells = source.table[column]
    elif source.description:
        entries = np.ones(len(edges)) if edges.weights is None else edges.weights
        cells = pl.Series(entries.astype(str), dtype=pl.String)
    else:
        raise InputError(
            f"colors is {show(column)}, but the graph has no table; give a colour for each edge."
        )
    colors = cells.cast(pl.Int64, strict=False)
    if colors.null_count():  # A spreadsheet or a data frame may have saved 3 as 3.0.
        whole = cells.str.strip_chars().str.replace(r"[.,]0{1,2}$", "")
        colors = whole.cast(pl.Int64, strict=False)
    numbers = colors.fill_null(-1).to_numpy()
    if numbers.min(initial=0) < 0:
        edge = int(np.argmax(numbers < 0))
        found = show(cells[edge]) if cells[edge] else "missing"
        raise InputError(
            f"{source.place(edge)}: the colour is {found}; it must be a whole number from 0 to "
            "2**63 − 1."
        )
    return numbers


def matrix_of(edges: EdgeList, entries: Array) -> Any:
    """Return a sparse matrix with each edge's entry, or refuse if two would share a place."""
    from scipy.sparse import coo_array

    edges = edges.as_given()
    (rows, lost), (columns, also_lost) = (_indices(edges, s) for s in (edges.left, edges.right))
    shape = int(rows.max(initial=-1)) + 1, int(columns.max(initial=-1)) + 1
    shape = edges.shape or (shape if edges.sided else (max(shape), max(shape)))
    kept = np.flatnonzero(entries)
    kept = kept[np.lexsort((columns[kept], rows[kept]))]
    rows, columns, entries = rows[kept], columns[kept], entries[kept]
    if len(twins := np.flatnonzero((np.diff(rows) == 0) & (np.diff(columns) == 0))):
        first, second = (edges.source.place(int(edge)) for edge in kept[twins[0] : twins[0] + 2])
        raise InputError(
            f"{first} and {second} are parallel edges, and a matrix has room for only one "
            "colour there. Write a table, such as .csv, instead."
        )
    if edges.source.symmetric:
        rows, columns, entries = np.r_[rows, columns], np.r_[columns, rows], np.r_[entries, entries]
    if lost or also_lost:
        warn("A matrix holds no labels: its rows and columns are in the input's order.", Note)
    matrix = coo_array((entries, (rows, columns)), shape=shape)
    return matrix.tocsr() if shape[0] <= _MAX_CSR_ROWS else matrix


def _indices(edges: EdgeList, side: Column) -> tuple[Array, bool]:
    """Return each edge's row or column, and whether that loses its label.

    Whole numbers from 0 stand for themselves, unless they are the names in a labelled matrix.
    """
    if side.table is None or side.table.dtype.kind in "iu":
        labels = side.labels(side.numbers).astype(np.int64)
        if labels.min(initial=0) >= 0:
            return labels, False
    elif edges.shape is None:
        text = pl.Series(list(map(str, side.table)), dtype=pl.String)
        if text.str.contains(r"^(0|[1-9][0-9]{0,17})$").all():
            return text.cast(pl.Int64).to_numpy()[side.numbers], False
    return side.numbers, True
