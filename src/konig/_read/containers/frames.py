"""pandas, Polars and Arrow tables: typed columns as cells, and labels back in their own types."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import polars as pl

from konig._errors import InputError
from konig._graph import EdgeList, Source
from konig._graph.column import Column
from konig._graph.numbering import is_frame
from konig._read import limits
from konig._read.containers.grid import Grid, as_frame, trimmed
from konig._read.request import Request
from konig._wording import show


def read_frame(frame: Any, request: Request) -> Grid:
    """Return a table's cells. A pandas index is among them if it is named or may hold labels."""
    limits.check_process()
    if not is_frame(frame) or isinstance(frame, pl.LazyFrame):
        raise InputError(
            f"The frame is a {type(frame).__name__}; it must be a pandas, Polars or Arrow table. "
            "Collect a lazy frame first, and read a file with konig.read."
        )
    if not _is_pandas(frame):
        try:
            frame = pl.DataFrame(frame)
        except (TypeError, ValueError, pl.exceptions.PolarsError) as error:
            raise InputError(f"{show(frame)} cannot be read as a table: {error}") from None
        return typed_grid(request.name, frame.get_columns(), frame.columns)
    columns, names = [_from_pandas(column) for _, column in frame.items()], list(frame.columns)
    index, texts = frame.index, sum(not column.dtype.is_numeric() for column in columns)
    levels = [at for at, name in enumerate(index.names) if name is None or name not in names]
    if not any(name is not None for name in index.names):
        counts = index.dtype.kind in "iu" and (index == np.arange(len(index))).all()
        is_side = texts < 2 and not counts
        levels = levels if is_side or (request.layout == "matrix" and not texts) else []
    if frame.columns.name is not None and not request.named_columns:  # As `pivot` leaves it.
        request.suggest("matrix")
    columns[:0] = [_from_pandas(index.get_level_values(at)) for at in levels]
    names[:0] = [index.names[at] for at in levels]
    grid = typed_grid(request.name, columns, ["" if n is None else str(n) for n in names])
    return replace(grid, indexed=bool(levels))


def typed_grid(name: str, typed: list[pl.Series], names: list[str], first_row: int = 0) -> Grid:
    """Return the cells as text, with the columns themselves kept beside them."""
    height = len(typed[0]) if typed else 0
    limits.check_count(name, len(typed), limits.MAX_COLUMNS, "columns")
    limits.check_memory(0, height * len(typed))

    def retype(part: Grid) -> list[pl.Series]:
        kept = [typed[int(name) - 1] for name in part.cells.columns]
        return kept if len(part) == height else [c.gather(part.lines - first_row) for c in kept]

    cells = as_frame([_as_text(column) for column in typed])
    return Grid(name, cells, np.arange(height) + first_row, "row", names=names, retype=retype)


def in_own_terms(edges: EdgeList, grid: Grid, frame: Any) -> EdgeList:
    """Give labels back the types that they have in the frame, and remember a pandas one."""
    source = replace(edges.source, pandas=frame.copy() if _is_pandas(frame) else None)
    if source.typed is not None:
        left, right = map(_values, source.typed[[source.left_name, source.right_name]])
        source = _without_unnamed_index(source)
    else:
        left = _values(grid.retype(grid)[0]) if grid.retype and grid.names else {}
        right = {str(name).strip(): name for name in frame.columns} if _is_pandas(frame) else {}
        left = left or ({str(name).strip(): name for name in frame.index} if grid.indexed else {})
    if not edges.sided:
        left = right = left | right

    def retyped(side: Column, values: dict[str, Any]) -> Column:
        if side.table is None or side.table.dtype.kind != "O" or not values:
            return side
        table = np.fromiter((values.get(text, text) for text in side.table), object)
        if edges.shape is None and set(map(type, table)) == {int}:  # Not a matrix's names.
            with suppress(OverflowError):
                table = table.astype(np.int64)
        return replace(side, table=table)

    return replace(
        edges, left=retyped(edges.left, left), right=retyped(edges.right, right), source=source
    )


def _without_unnamed_index(source: Source) -> Source:
    """Leave an index out of the rows that are written if it has neither a name nor a role."""
    table, typed = source.table, source.typed
    if source.pandas is None or table is None or typed is None or source.headers[0]:
        return source
    first = table.columns[0]
    if table.width == source.pandas.shape[1] or first in (source.left_name, source.right_name):
        return source
    return replace(
        source, table=table.drop(first), typed=typed.drop(first), headers=source.headers[1:]
    )


def _values(column: pl.Series) -> dict[str, Any]:
    """Return the value that each text stands for, where the two differ."""
    if not (column.dtype.is_numeric() or column.dtype.is_temporal() or column.dtype == pl.Boolean):
        return {}
    distinct = column.unique(maintain_order=True)
    values = dict(zip(trimmed(_as_text(distinct)), distinct.to_list(), strict=True))
    return {text.removesuffix(".0"): value for text, value in values.items()} | values


def _is_pandas(frame: object) -> bool:
    return any(kind.__module__.partition(".")[0] == "pandas" for kind in type(frame).__mro__)


def _from_pandas(column: Any) -> pl.Series:
    """Convert a column or an index. Polars's own way needs PyArrow, and refuses mixed types."""
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "biuf":
        return pl.Series(np.array(column))
    values = column.astype(object).to_numpy(na_value=None).tolist()
    if len(set(map(type, values)) - {type(None)}) == 1:
        with suppress(TypeError, ValueError, OverflowError, pl.exceptions.PolarsError):
            if (series := pl.Series(values)).dtype != pl.Object and not series.dtype.is_nested():
                return series
    return pl.Series([None if value is None else str(value) for value in values], dtype=pl.String)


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
