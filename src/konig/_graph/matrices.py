"""Graphs given as dense or sparse matrices."""

from collections.abc import Callable
from typing import Any

import numpy as np

from konig import _native
from konig._arrays import Array, as_indices, frozen, unrounded
from konig._errors import InputError
from konig._graph.column import Column
from konig._graph.edge_list import EdgeList, is_number
from konig._graph.numbering import fits_numpy, is_frame, number_integers
from konig._wording import show

NAN_IS_AN_EDGE = "NaN is not zero, so each is an edge. For no edge there, use numpy.nan_to_num."


def could_be_edge_index(array: Array) -> bool:
    """Tell whether two rows could hold the ends of edges, as PyTorch Geometric's do."""
    if array.ndim != 2 or len(array) != 2 or array.shape[1] < 3 or array.dtype.kind not in "iuf":
        return False
    if not 1 < array.max() < np.inf or array.min() < 0 or (array % 1).any():
        return False
    head = array[:, :10_000]
    recur = [1 < len(np.unique(row)) < len(row) for row in head]
    if array.max() > 4 * array.size:  # Large ids recur in each row, as large amounts seldom do.
        return all(recur)
    if (
        not any(recur)
        and 2 * len(np.unique(head)) < head.max()
        and (head[0, 1:] < head[0, :-1]).any()
    ):
        return False
    zeros = array == 0
    most = 0.5 if (array[0, :-1] <= array[0, 1:]).all() else 0.4  # Such lists are often sorted.
    return bool(zeros.mean() <= most and zeros.all(0).sum() <= 1 + array.size // 40)


def could_be_lists(array: Array, nested: bool = False) -> bool:
    """Tell whether each row could list its columns: they rise, some recur, and few are unused.

    Less will do where the rows are `nested` lists, as that is how such things are written.
    """
    if array.shape[1] < 3 or (array % 1).any() or array.min() < 0:
        return False
    distinct, rising = len(np.unique(array)), (array[:, 1:] > array[:, :-1]).all()
    if rising:
        fits = 0.6 * array.max() <= distinct or (nested and len(array) > 2 < array.shape[1] - 1)
    else:
        fits = nested and distinct == array.max() + 1 > 2 + array.shape[1] > 5
    return bool(fits and distinct < array.size and np.diff(np.sort(array)).all())


def could_be_shifts(places: Callable[[], tuple[Array, Array]], values: Array, cells: int) -> bool:
    """Tell whether a dense matrix's entries could be shifts, with −1 for no edge, as in 5G."""
    if values.dtype.kind not in "if" or values.min(initial=0) != -1:
        return False
    share = np.sum(values == -1) / cells
    # Else they are signs, as in an incidence matrix or a Laplacian.
    shifts = (values.max() != 1 or share > 0.6) and ((values > 0) != np.equal(*places())).any()
    return bool(share >= 0.1 and shifts and (values == values.round()).all())


def is_sparse(value: object) -> bool:
    """Recognise SciPy's sparse arrays and matrices without importing SciPy."""
    return hasattr(value, "tocoo") and hasattr(value, "format")


def edges_from_matrix(matrix: Any) -> EdgeList:
    """Return an edge for each non-zero, in row-major order. O(entries) if they are in order."""
    sparse = is_sparse(matrix)
    matrix = matrix if sparse else _as_dense(matrix)
    shape = matrix.shape
    if len(shape) != 2:
        raise InputError(f"The matrix has shape {shape}; it must have rows and columns.")
    if sparse:
        return edges_from_entries(*_stored_entries(matrix), shape)
    # `np.nonzero` is several times as quick on one row of booleans as on a matrix.
    rows, columns = np.divmod(matrix.astype(bool, copy=False).ravel().nonzero()[0], shape[1])
    return _edges(rows, columns, matrix[rows, columns], shape)


def edges_from_entries(
    rows: Array, columns: Array, values: Array, shape: tuple[int, int]
) -> EdgeList:
    """Take a sparse matrix's entries in any order: sum duplicates, then drop zeros."""
    rows, columns = as_indices(rows), as_indices(columns)
    if rows.dtype != columns.dtype:
        rows, columns = rows.astype(np.int64), columns.astype(np.int64)
    if not _native.in_row_major_order(rows, columns):
        order = np.lexsort((columns, rows))
        rows, columns, values = rows[order], columns[order], values[order]
        starts = np.flatnonzero(
            np.r_[True, (rows[1:] != rows[:-1]) | (columns[1:] != columns[:-1])]
        )
        if len(starts) < len(rows):
            rows, columns, values = rows[starts], columns[starts], _sum_runs(values, starts)
    if np.count_nonzero(values) < len(values):
        kept = values != 0
        return _edges(rows[kept], columns[kept], values[kept], shape)
    return _edges(rows, columns, values.copy(), shape)


def _edges(rows: Array, columns: Array, values: Array, shape: tuple[int, int]) -> EdgeList:
    left, right = _side(rows, 0, shape), _side(columns, 1, shape)
    return EdgeList(left, right, frozen(values), shape=(int(shape[0]), int(shape[1])))


def _side(indices: Array, axis: int, shape: tuple[int, int]) -> Column:
    side = number_integers(indices)
    low, high = side.base, side.base + side.ends.vertices - 1
    if side.table is not None:
        low, high = side.table.min(), side.table.max()
    if low < 0 or high >= shape[axis]:
        raise InputError(
            f"The matrix has an entry in {('row', 'column')[axis]} {low if low < 0 else high}, "
            f"outside its shape {tuple(shape)}; correct its indices or its shape."
        )
    return side


def _sum_runs(values: Array, starts: Array) -> Array:
    """Sum duplicates without wrapping round, which could make an edge vanish."""
    if values.dtype.kind == "b":
        return np.logical_or.reduceat(values, starts)
    if values.dtype.kind not in "iu":
        return np.add.reduceat(values, starts)
    if max(int(values.max()), -int(values.min())) * len(values) < 2**63:
        return np.add.reduceat(values.astype(np.int64), starts)
    sums = np.add.reduceat(values.astype(object), starts)
    return sums.astype(np.int64) if np.abs(sums).max() < 2**63 else sums


def _stored_entries(matrix: Any) -> tuple[Array, Array, Array]:
    if matrix.format not in ("csr", "csc"):
        entries = matrix.tocoo()
        return entries.row, entries.col, entries.data
    # SciPy's own conversion trusts `indptr`, and takes longer than colouring a small matrix.
    stored = max(0, min(matrix.indptr.item(-1), len(matrix.indices), len(matrix.data)))
    major = _native.expand_rows(as_indices(matrix.indptr), stored)
    if major is None:
        raise InputError(
            f"The sparse matrix is damaged: its indptr is {show(matrix.indptr.tolist())}. "
            f"It must rise from 0 to the number of stored entries, {len(matrix.indices):,}."
        )
    minor, values = matrix.indices[:stored], matrix.data[:stored]
    return (major, minor, values) if matrix.format == "csr" else (minor, major, values)


def _without_blanks(frame: Any) -> Any:
    """Return a frame's cells with 0 for each that is missing, as `pivot` leaves them."""
    if hasattr(frame, "itertuples"):
        blank = frame.isna().to_numpy()
        if not blank.any():
            return frame
        cells = np.where(blank, 0, frame.to_numpy())
        return cells if cells.dtype.kind == "f" else cells.tolist()
    if hasattr(frame, "itercolumns"):  # An Arrow table.
        rows = zip(*(column.to_pylist() for column in frame.itercolumns()), strict=True)
    elif not hasattr(frame, "get_columns"):
        return frame
    elif all(map(fits_numpy, frame.get_columns())):
        cells = frame.to_numpy()
        return np.where(np.isnan(cells), 0, cells) if cells.dtype.kind == "f" else frame
    else:
        rows = frame.rows()
    return [[0 if cell is None or cell != cell else cell for cell in row] for row in rows]


def _as_dense(matrix: Any) -> Array:
    if is_frame(matrix):
        matrix = _without_blanks(matrix)
    try:
        array = np.asarray(matrix.filled(0) if isinstance(matrix, np.ma.MaskedArray) else matrix)
    except ValueError:
        lengths = [np.size(np.array(row, object)) for row in matrix]
        row = next((at for at, length in enumerate(lengths) if length != lengths[0]), 0)
        raise InputError(
            f"Row {row} of the matrix is {show(matrix[row])}; "
            f"every row must be a list of {lengths[0]} numbers."
        ) from None
    if array.ndim == 0:
        raise InputError(f"The matrix is {show(matrix)}; it must have rows and columns.")
    if array.shape == (0,):
        return array.reshape(0, 0)
    if array.ndim == 2 and array.dtype.kind not in "biufc":
        cells = np.array(matrix, object)
        for (row, column), cell in np.ndenumerate(cells):
            if not is_number(cell):
                raise InputError(
                    f"The entry at row {row}, column {column} is {show(cell)}; it must be a "
                    "number. For pairs of labels, use BipartiteGraph.from_edges."
                )
        return np.array(cells.tolist()).reshape(cells.shape)
    return unrounded(array, matrix)
