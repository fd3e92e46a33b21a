"""Excel and OpenDocument workbooks."""

import json
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import polars as pl

from konig._arrays import Array
from konig._errors import InputError
from konig._read import limits
from konig._read.containers.grid import Grid, from_rows
from konig._read.containers.isolation import parse_in_child
from konig._read.numerals import NEVER_COMPUTED
from konig._read.opening import open_zip
from konig._read.request import Request
from konig._wording import listed, quote


def read_workbook(data: bytes, format: str, request: Request) -> Grid:
    """Return the cells of the sheet that was asked for, or of the only one with data."""
    size = len(data)
    if data.startswith(b"PK"):
        with open_zip(data, request, "a workbook") as archive:
            size = sum(member.file_size for member in archive.infolist())
    answer = parse_in_child(
        *("workbook", data, limits.workbook_memory(size), request.name, "a workbook"),
        sheet=None if request.reserve else request.sheet,
        max_cells=limits.max_sheet_cells(size),
    )
    book = json.loads(answer)
    title = _choose(book["names"], book["sheets"], request)
    sheet, name = book["sheets"][title], f"{request.name}, sheet {quote(title)}"
    request.notes.insert(0, f"{'ODS' if format == 'ods' else 'Excel'} sheet {quote(title)}")

    for row, column, formula in sheet["formulas"]:
        request.warnings.append(
            f"{name}, row {row + 1}, column {column + 1}: {quote(formula)} was read as text. "
            + NEVER_COMPUTED
        )

    width = max(sheet["width"], 1)
    kinds = np.frombuffer(sheet["kinds"].encode(), "S1").reshape(-1, width)
    lines = np.arange(len(kinds)) + sheet["top"] + 1
    limits.check_memory(len(answer), kinds.size)
    cells = pl.Series(sheet["cells"], dtype=pl.String)
    grid = from_rows(name, cells, np.full(len(kinds), width), lines, "row")
    return replace(grid, retype=partial(_retype, kinds, sheet["top"] + 1))


def _choose(names: list[str], sheets: dict[str, Any], request: Request) -> str:
    filled = [name for name, sheet in sheets.items() if any(map(str.strip, sheet["cells"]))]
    if request.reserve:
        # `sheet` may have been meant for the file that this one was made from.
        marked = [name for name in filled if request.reserve in sheets[name]["cells"][:1000]]
        filled = marked or filled
        wanted = str(request.sheet).strip().casefold()
        by_key = [
            name for name in filled if wanted in (name.casefold(), str(names.index(name) + 1))
        ]
        filled = by_key or filled
    if len(filled) > 1:
        raise InputError(
            f"{request.name} has data in the sheets {listed([*map(quote, filled)])}. Say which to "
            f"read, as in {request.sheet_option(filled[0])}."
        )
    if not sheets:
        wanted = "to read" if request.sheet is None else quote(str(request.sheet))
        raise InputError(
            f"{request.name} has no sheet {wanted}. Give {request.sheet_option()} one of: "
            f"{listed([*map(quote, names)])}."
        )
    return filled[0] if filled else next(iter(sheets))


def _retype(kinds: Array, first_line: int, part: Grid) -> list[pl.Series]:
    """Give its type to each column whose filled cells are all numbers, all dates or all times."""
    columns = []
    for column in part.cells:
        filled = column.is_not_null().to_numpy()
        found = np.unique(kinds[part.lines[filled] - first_line, int(column.name) - 1]).tolist()
        typed = column
        if found == [b"n"]:
            typed = column.cast(pl.Int64, strict=False)
            if typed.null_count() > column.null_count():
                typed = column.cast(pl.Float64, strict=False)
        elif found == [b"d"]:
            typed = column.str.to_date("%Y-%m-%d", strict=False)
        elif found == [b"t"]:
            typed = column.str.to_time("%H:%M", strict=False)
        elif found == [b"m"]:
            typed = column.str.to_datetime("%Y-%m-%d %H:%M", strict=False)
        columns.append(typed if typed.null_count() == column.null_count() else column)
    return columns
