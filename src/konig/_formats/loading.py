"""Opens a file, tells its format, and hands it to that format's reader."""

import io
import os
import sys
from dataclasses import replace
from pathlib import Path

import polars as pl

from konig._formats.source import Source
from konig._formats.table import Table
from konig._graph import EdgeList
from konig._graph.matrices import edges_from_matrix
from konig._graph.pairs import edges_from_pairs


def load(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    left: str | int | None = None,
    right: str | int | None = None,
    weight: str | int | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    one_set: bool | None = None,
    weighted: bool | None = None,
    reserve: str | None = None,
    flags: bool = False,
) -> Source:
    """Read a graph as `konig.read` does, and keep what the commands need beside it.

    Args:
        weighted: True if the caller needs weights, so that any doubt about them is an error.
            False if it does not, so that a table's weights are not read.
        reserve: A column that the table must have, and that is neither a side nor the weight.
        flags: Word errors and warnings with command-line flags in place of arguments.
    """
    name, data = _open(path)
    if format == "mtx" or data.startswith(b"%%MatrixMarket"):
        from scipy.io import mmread

        edges = edges_from_matrix(mmread(io.BytesIO(data)))
        return Source(edges, f"{name}: Matrix Market", lambda edge: f"{name}, entry {edge + 1}")
    table = _table(name, data, header)
    cells = table.cells
    free = [column for column in cells.columns if column not in (left, right, weight, reserve)]
    left, right = str(left or free.pop(0)), str(right or free.pop(0))
    weight_name = str(weight) if weight else free[0] if free else None
    edges = EdgeList.from_columns(cells[left], cells[right])
    if one_set:
        edges = edges_from_pairs(cells.select(left, right))
    if weight_name and weighted is not False:
        values = cells[weight_name].cast(pl.Float64).to_numpy()
        edges = replace(edges, weights=values if (values % 1).any() else values.astype(int))
    return Source(
        edges,
        f"{name}: CSV",
        table.place,
        cells,
        cells.columns,
        None,
        left,
        right,
        weight_name,
        reserve,
    )


def read_table(
    path: str | os.PathLike[str],
    *,
    sheet: str | int | None = None,
    header: bool | None = None,
    flags: bool = False,
) -> Table:
    """Read a plain table of text cells, by the same rules as `load`. It may be empty."""
    return _table(*_open(path), header)


def _open(path: str | os.PathLike[str]) -> tuple[str, bytes]:
    if path == "-":
        return "standard input", sys.stdin.buffer.read()
    return os.fspath(path), Path(path).read_bytes()


def _table(name: str, data: bytes, header: bool | None) -> Table:
    cells = pl.read_csv(data, has_header=header is not False, infer_schema=False)
    headers = None if header is False else cells.columns
    return Table(name, cells, headers, lambda row: f"{name}, line {row + 1 + bool(headers)}")
