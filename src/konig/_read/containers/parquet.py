"""Parquet files."""

import io
import re

import polars as pl

from konig._read import limits
from konig._read.containers.frames import typed_grid
from konig._read.containers.grid import Grid
from konig._read.containers.isolation import parse_in_child
from konig._read.opening import damaged
from konig._read.request import Request


def read_parquet(data: bytes, request: Request) -> Grid:
    """Return the cells as text, with the file's own columns kept beside them."""
    answer = parse_in_child(
        *("parquet", data, limits.parquet_memory(request.size), request.name, "a Parquet file"),
        max_rows=limits.MAX_EDGES,
        max_bytes=limits.max_unpacked(request.size),
    )
    limits.check_memory(len(answer), 0)
    request.notes.insert(0, "Parquet")
    try:
        frame = pl.read_ipc(io.BytesIO(answer))
        names = [re.sub(r"^__index_level_\d+__$", "", name) for name in frame.columns]
        return typed_grid(request.name, frame.get_columns(), names, first_row=1)
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OverflowError) as error:
        raise damaged(request.name, "a Parquet file", error) from None
