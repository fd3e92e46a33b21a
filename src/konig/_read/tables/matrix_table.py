"""A table that is a matrix, with or without names in its margins."""

from collections.abc import Callable

import numpy as np
import polars as pl

from konig._errors import InputError
from konig._graph import EdgeList
from konig._read.containers.grid import trimmed
from konig._read.matrices.entries import matrix_edges, warn_of_base_matrix
from konig._read.numerals import ENTRY_WORDS, TICKS, parse_numbers
from konig._read.request import Request
from konig._read.tables.labels import warn_of_labels
from konig._read.tables.reading import Reading
from konig._read.tables.totals import find_totals
from konig._read.weighing import Answer, either, weigh
from konig._wording import option, quote


def read_matrix_table(reading: Reading, request: Request) -> EdgeList:
    """Return an edge for each cell that is neither blank nor zero, nor among the totals."""
    body, top = reading.body, reading.headers and [name.strip() for name in reading.headers]
    columns = body.cells.get_columns()
    kept = [
        at
        for at in range(reading.side, len(columns))
        if top is None or top[at] or columns[at].null_count() < len(body)
    ]
    row_names = trimmed(columns[0]).to_list() if reading.side else None
    across = None if top is None else [top[at] for at in kept]
    line, header = body.place, reading.header_place

    def place(row: int, column: int) -> str:
        return f"{line(row)}, column {quote(across[column]) if across else kept[column] + 1}"

    # All the cells as one column, since Polars pays for each column and a matrix has many.
    cells = pl.concat([columns[at] for at in kept] or [pl.Series(dtype=pl.String)], rechunk=True)
    filled = np.flatnonzero((cells != "0").fill_null(False).to_numpy())
    filled = filled[np.argsort(filled % max(len(body), 1), kind="stable")]
    cells = trimmed(cells.gather(filled))
    cells, filled = cells.filter(cells != ""), filled[(cells != "").to_numpy()]
    words = cells.clear()
    if cells.str.contains("[^0-9]$").any():
        words = cells.str.to_lowercase()
        cells = words.replace_strict(ENTRY_WORDS | TICKS, default=cells)
    at_column, at_row = np.divmod(filled, max(len(body), 1))
    values = parse_numbers(
        cells, body.separator, lambda at: f"{place(at_row[at], at_column[at])}: the entry", request
    )
    if body.retype and body.names and body.retype(body)[-1].dtype == pl.Float32:
        values = values.astype(np.float32)

    # Beside zeros and off the diagonal, a dash is what standards print for a base matrix's −1.
    shifts, size = values, len(body) * len(kept)
    if len(words) and not top and not reading.side and any("0" in column for column in columns):
        shifts = np.where((words == "-").to_numpy() & (at_row != at_column), -1, values)
    warn_of_base_matrix(at_row, at_column, shifts, size, request)
    ticks = (words.is_in([*TICKS]) & (cells[: len(words)] == "1")).arg_true()[:1]
    tick = [f"{place(at_row[at], at_column[at])}: {quote(words[at])}" for at in ticks]

    places = line, lambda at: f"{header or body.name}, column {kept[at] + 1}"
    indices, names = [at_row, at_column], [row_names, across]
    lines = [np.arange(len(body)), np.arange(len(kept))]  # Where each is in the file.
    totals = find_totals(indices, values, (len(body), len(kept)), names, places, request)
    for axis, total in totals.items():
        others = indices[axis] != total
        indices, values = [index[others] for index in indices], values[others]
        indices[axis] -= indices[axis] > total
        lines[axis] = np.delete(lines[axis], total)
    if tick and values.max(initial=0) > 1:
        weigh(tick[0], either(Answer("1"), Answer("no edge", "empty the cell"), True), request)
    for axis, margin in enumerate(names):
        if margin is not None:
            labels = pl.Series(margin, dtype=pl.String).gather(lines[axis])
            if reading.merged and not axis:
                first = labels.is_first_distinct()
                number = {label: at for at, label in enumerate(labels.filter(first))}
                indices[0] = np.array([number[label] for label in labels], np.int64)[indices[0]]
                labels, lines[0] = labels.filter(first), lines[0][first.to_numpy()]
            _check_names(labels, lambda at, k=axis: places[k](int(lines[k][at])), request)
            names[axis] = labels.to_list()

    def place_entry(row: int, column: int) -> str:
        return place(lines[0][row], lines[1][column])

    shape = len(lines[0]), len(lines[1])
    return matrix_edges(indices[0], indices[1], values, shape, request, place_entry, *names)


def _check_names(names: pl.Series, place: Callable[..., str], request: Request) -> None:
    """Refuse a margin unless its names are all there and all differ."""
    for at in ((names == "") | ~names.is_first_distinct()).arg_true()[:1]:
        fault = f"{quote(names[at])} is there twice" if names[at] else "the name is missing"
        raise InputError(
            f"{place(at)}: {fault}; each row and each column of a matrix needs a name of its own. "
            f"Correct it, or if each row is an edge, pass {option('format', 'edges')}."
        )
    warn_of_labels(names, place, request)
