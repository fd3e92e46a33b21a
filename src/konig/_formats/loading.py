"""Opens a file, tells its format, and hands it to that format's reader."""

import os
from dataclasses import replace

import polars as pl

from konig._errors import InputError
from konig._formats.containers.grid import Grid, as_frame
from konig._formats.containers.json_rows import read_json
from konig._formats.containers.parquet import read_parquet
from konig._formats.containers.text import read_text
from konig._formats.containers.workbook import read_workbook
from konig._formats.decoding import decode
from konig._formats.detection import binary_format, text_format
from konig._formats.matrices.alist import read_alist
from konig._formats.matrices.arrays import read_npy, read_npz
from konig._formats.matrices.matrix_market import read_matrix_market
from konig._formats.opening import name_of, read_bytes
from konig._formats.request import Request
from konig._formats.source import Source
from konig._formats.tables import layout
from konig._formats.tables.edge_table import read_edge_table
from konig._formats.tables.matrix_table import read_matrix_table
from konig._formats.tables.table import Table, distinct_names, renamed, split_header
from konig._formats.tables.trimming import squared, without_blank_rows, without_title

_MATRIX_READERS = {"mtx": read_matrix_market, "alist": read_alist, "npy": read_npy, "npz": read_npz}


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
    request = Request(
        name_of(path), format, left, right, weight, sheet, header, one_set, weighted, reserve, flags
    )
    data, format = _open(path, request)
    if not data or data.isspace():
        raise InputError(f"{request.name} is empty. Give a table of edges, or a matrix.")
    if format in _MATRIX_READERS:
        if reserve:
            raise InputError(f'{request.name} is a matrix; give a table with a "{reserve}" column.')
        return _MATRIX_READERS[format](data, request)
    grid = _grid(data, format, request)
    del data
    return _from_grid(grid, request)


def read_table(
    path: str | os.PathLike[str],
    *,
    sheet: str | int | None = None,
    header: bool | None = None,
    flags: bool = False,
) -> Table:
    """Read a plain table of text cells, by the same rules as `load`. It may be empty."""
    request = Request(name_of(path), sheet=sheet, header=header, flags=flags, sheet_in_path=True)
    data, format = _open(path, request)
    if format in _MATRIX_READERS:
        raise InputError(f"{request.name} is a matrix; give a table, such as a CSV file.")
    grid = squared(without_title(_grid(data, format, request), request))
    headers, body = split_header(grid, request)
    cells = renamed(body.cells.get_columns(), distinct_names(headers or [""] * body.cells.width))
    return Table(grid.name, cells, headers, body.place, request.warnings)


def _open(path: str | os.PathLike[str], request: Request) -> tuple[bytes, str | None]:
    """Return the content, decoded if it is text, and the format: None for any table in text."""
    data = read_bytes(path, request)
    if request.reserve:  # The options may be those of the file that this one was made from.
        request.format = None
    format = binary_format(data, request)
    if format is None:
        data = decode(data, request)
        format = text_format(data, request)
    if request.sheet is not None and format not in ("xlsx", "ods", "npz") and not request.reserve:
        option = request.option("sheet", str(request.sheet))
        raise InputError(f"{request.name} is not a workbook, so it has no sheets. Drop {option}.")
    return data, format


def _grid(data: bytes, format: str | None, request: Request) -> Grid:
    if format in ("xlsx", "ods"):
        grid = read_workbook(data, format, request)
    elif format == "parquet":
        grid = read_parquet(data, request)
    elif format == "json":
        grid = read_json(data, request)
    else:
        grid = read_text(data, format, request)
    # A row of nulls in a file that a program wrote is a row, and may be a matrix's row of zeros.
    return grid if grid.names is not None else without_blank_rows(grid)


def _from_grid(grid: Grid, request: Request) -> Source:
    if not len(grid) and not grid.names:
        if grid.names is None and not grid.comments:
            raise InputError(f"{grid.name} is empty. Give a table of edges, or a matrix.")
        names = ["left", "right", *filter(None, [request.reserve])]
        cells = as_frame([pl.Series(dtype=pl.String)] * len(names))
        return read_edge_table(replace(grid, cells=cells, names=names), request)
    if layout.wants_edges(grid, request):
        return read_edge_table(squared(without_title(grid, request)), request)
    sized = layout.without_size_line(grid, request)
    if sized is None:
        grid = without_title(grid, request)
        sized = layout.without_size_line(grid, request)
    if sized is not None:
        request.notes.append("a size line")
        return read_matrix_table(squared(sized), layout.Margins(False, False), request)
    grid = squared(grid)
    margins = layout.find_margins(grid, request)
    return read_matrix_table(grid, margins, request) if margins else read_edge_table(grid, request)
