"""The rows of an answer, in the input's own terms."""

from itertools import count

import numpy as np
import polars as pl

from konig._arrays import Array
from konig._cli.console import note
from konig._formats import Source
from konig._formats.wording import quote
from konig._graph.column import Column
from konig._output import Destination


def edge_rows(source: Source, destination: Destination) -> pl.DataFrame:
    """Return a row for each edge: every cell of a table, or `left` and `right` for a matrix."""
    table, typed = source.table, source.typed
    if table is None:
        edges = source.edges
        return pl.DataFrame({"left": labels(edges.left), "right": labels(edges.right)})
    if typed is not None and destination.kind == "parquet":
        return typed
    if typed is not None and destination.kind == "xlsx":  # What was a number stays one.
        return table.with_columns(column for column in typed if column.dtype.is_numeric())
    if source.weight_name is not None and destination.kind == "xlsx":
        weights = table[source.weight_name]
        if weights.str.contains("^(0|[1-9][0-9]{0,14})$").all():  # Excel can sum these.
            return table.with_columns(weights.cast(pl.Int64))
    return table


def labels(side: Column, edges: Array | slice = np.s_[:]) -> pl.Series:
    """Return the label at one end of these edges."""
    if side.table is None or side.table.dtype.kind in "iu":
        return pl.Series(side.labels(side.numbers[edges]))
    return pl.Series(list(map(str, side.table)), dtype=pl.String).gather(side.numbers[edges])


def with_answer(rows: pl.DataFrame, **answer: Array | pl.Series) -> pl.DataFrame:
    """Add columns at the end. An input column that has such a name is kept under another."""
    for name in rows.columns:
        if name.casefold() in answer:
            names = (f"input_{name}" + (f"_{number}" if number > 1 else "") for number in count(1))
            kept = next(other for other in names if other not in rows.columns)
            note(f"The input has a column {quote(name)} already; it is kept as {quote(kept)}.")
            rows = rows.rename({name: kept})
    return rows.with_columns(pl.Series(name, values) for name, values in answer.items())


def file_headers(source: Source, rows: pl.DataFrame) -> list[str]:
    """Return the headers of `rows`, blank or repeated where the input file had them so."""
    names = [] if source.table is None else source.table.columns
    original = dict(zip(names, source.headers, strict=False))
    return [
        original.get(name, name) if at < len(names) else name
        for at, name in enumerate(rows.columns)
    ]
