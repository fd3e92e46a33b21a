"""Parquet files."""

import io
import re

import numpy as np
import polars as pl

from konig._formats import limits
from konig._formats.containers.grid import Grid, as_frame
from konig._formats.containers.isolation import parse_in_child
from konig._formats.opening import damaged
from konig._formats.request import Request


def read_parquet(data: bytes, request: Request) -> Grid:
    """Return the cells as text, with the file's own columns kept beside them."""
    answer = parse_in_child(
        *("parquet", data, limits.parquet_memory(request.size), request.name, "a Parquet file"),
        max_rows=limits.MAX_EDGES,
        max_bytes=limits.max_unpacked(request.size),
    )
    limits.check_memory(len(answer), 0)
    try:
        frame = pl.read_ipc(io.BytesIO(answer))
        limits.check_count(request.name, frame.width, limits.MAX_COLUMNS, "columns")
        limits.check_memory(0, frame.height * frame.width)
        typed = frame.get_columns()
        cells = as_frame([_as_text(column) for column in typed])
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OverflowError) as error:
        raise damaged(request.name, "a Parquet file", error) from None
    request.notes.insert(0, "Parquet")

    def retype(part: Grid) -> list[pl.Series]:
        columns = [typed[int(name) - 1] for name in part.cells.columns]
        return columns if len(part) == len(frame) else [c.gather(part.lines - 1) for c in columns]

    names = [re.sub(r"^__index_level_\d+__$", "", name) for name in frame.columns]
    return Grid(request.name, cells, np.arange(len(cells)) + 1, "row", names=names, retype=retype)


def _as_text(column: pl.Series) -> pl.Series:
    if column.dtype.is_float():
        column = column.fill_nan(None)  # It is how pandas says "missing".
    if column.dtype == pl.Time:
        return column.dt.to_string("%H:%M:%S%.f").str.replace(r"^(..:..):00$", "$1")
    if column.dtype == pl.Duration:
        return column.dt.to_string("polars")
    try:
        text = column.cast(pl.String)
    except pl.exceptions.PolarsError:  # Lists, and bytes that are not text.
        values = [None if value is None else str(value) for value in column.to_list()]
        text = pl.Series(values, dtype=pl.String)
    return text.replace("", None) if (text == "").any() else text
