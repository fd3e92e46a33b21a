"""A table that is a matrix, with or without names in its margins."""

from collections.abc import Callable

import numpy as np
import polars as pl

from konig._errors import InputError
from konig._graph import EdgeList
from konig._read.containers.grid import trimmed
from konig._read.matrices.entries import matrix_edges
from konig._read.numerals import parse_numbers
from konig._read.request import Request
from konig._read.tables.labels import warn_of_twins
from konig._read.tables.layout import TRUTH
from konig._read.tables.reading import Reading
from konig._read.vocabulary import fold
from konig._wording import option, quote


def read_matrix_table(reading: Reading, request: Request) -> EdgeList:
    """Return an edge for each cell that is neither blank nor zero."""
    body, top = reading.body, reading.headers and [name.strip() for name in reading.headers]
    columns = body.cells.get_columns()
    kept = [
        at
        for at in range(reading.side, len(columns))
        if top is None or top[at] or columns[at].null_count() < len(body)
    ]
    row_names = column_names = None
    if top is not None:
        column_names = _names(
            pl.Series([top[at] for at in kept], dtype=pl.String),
            lambda at: f"{reading.header_place}, column {kept[at] + 1}",
            request,
        )
    if reading.side:
        row_names = _names(trimmed(columns[0]), body.place, request)

    line = body.place

    def place(row: int, column: int) -> str:
        name = quote(column_names[column]) if column_names else kept[column] + 1
        return f"{line(row)}, column {name}"

    # All the cells as one column, since Polars pays for each column and a matrix has many.
    cells = pl.concat([columns[at] for at in kept] or [pl.Series(dtype=pl.String)], rechunk=True)
    filled = np.flatnonzero((cells != "0").fill_null(False).to_numpy())
    filled = filled[np.argsort(filled % max(len(body), 1), kind="stable")]
    cells = trimmed(cells.gather(filled))
    cells, filled = cells.filter(cells != ""), filled[(cells != "").to_numpy()]
    if cells.str.contains("^[TFtf]").any():
        cells = cells.str.replace("(?i)^true$", TRUTH["true"]).str.replace("(?i)^false$", "0")
    at_column, at_row = np.divmod(filled, max(len(body), 1))
    values = parse_numbers(
        cells, body.separator, lambda at: f"{place(at_row[at], at_column[at])}: the entry", request
    )
    if body.retype and body.names and body.retype(body)[-1].dtype == pl.Float32:
        values = values.astype(np.float32)
    shape = len(body), len(kept)
    return matrix_edges(at_row, at_column, values, shape, request, place, row_names, column_names)


def _names(names: pl.Series, place: Callable[[int], str], request: Request) -> list[str]:
    """Return the names in one margin, which must all be there and all differ."""
    for at in ((names == "") | ~names.is_first_distinct()).arg_true()[:1]:
        fault = f"{quote(names[at])} is there twice" if names[at] else "the name is missing"
        raise InputError(
            f"{place(at)}: {fault}; each row and each column of a matrix needs a name of its own. "
            f"Correct it, or if each row is an edge, pass {option('format', 'edges')}."
        )
    warn_of_twins(names, place, request)
    if len(names) > 1 and fold(names[-1]) in ("total", "totals", "sum", "grand total"):
        request.warnings.append(
            f"{place(len(names) - 1)}: {quote(names[-1])} was read as a vertex. If it holds sums, "
            "remove it."
        )
    return names.to_list()
