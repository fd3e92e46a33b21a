"""NumPy's .npy and .npz files, SciPy's sparse .npz, and by way of those MATLAB's.

`numpy.load` allocates what a header claims, and `scipy.sparse.load_npz` trusts the indices, so the
arrays are taken straight from the bytes. Nothing is ever unpickled.
"""

import io
import json
import math
import tokenize
import warnings
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import polars as pl
from numpy.lib import format as npy

from konig._arrays import Array
from konig._errors import InputError
from konig._graph import EdgeList
from konig._graph.matrices import NAN_IS_AN_EDGE, could_be_edge_index, could_be_lists
from konig._read import limits
from konig._read.containers.frames import typed_grid
from konig._read.containers.grid import Grid
from konig._read.containers.isolation import parse_in_child
from konig._read.matrices.entries import check_shape, matrix_edges, warn_of_base_matrix
from konig._read.opening import damaged, open_zip
from konig._read.request import Request
from konig._read.weighing import ACROSS, EDGES, LIKELY, LISTS, MATRIX, POSSIBLE, Clue, weigh
from konig._wording import quote

_Entries = tuple[Array, Array, Array]


def read_npy(data: bytes, request: Request) -> EdgeList | Grid:
    """Return the matrix in an .npy file."""
    request.notes.insert(0, "NumPy array")
    return _from_dense(_parse(data, request.name), request)


def read_npz(data: bytes, request: Request) -> EdgeList | Grid:
    """Return the sparse matrix in an .npz file, or its one array, or the one that `sheet` names."""
    name = request.name
    with open_zip(data, request, "an .npz file") as archive:
        members = {member.removesuffix(".npy"): member for member in archive.namelist()}
        if {"format", "shape", "data"} <= members.keys():
            arrays = {key: _parse(archive.read(member), name) for key, member in members.items()}
        else:
            key = request.choose(list(members), "arrays")
            request.notes.insert(0, f"NumPy array {quote(key)}")
            return _from_dense(_parse(archive.read(members[key]), name), request)
    try:
        layout = arrays["format"].astype(str).item()
        height, width = _whole(arrays["shape"], 2).tolist()
        check_shape(name, (height, width))
        rows, columns, values = _sparse_entries(layout, arrays, height, width)
        _require(len(rows) == len(columns) == len(values), "its arrays differ in length")
        for indices, size in ((rows, height), (columns, width)):
            inside = size >= 0 and ((indices >= 0) & (indices < size)).all()
            _require(inside, f"an index is outside its shape, {height:,} × {width:,}")
    except InputError:
        raise
    except (KeyError, ValueError, TypeError, IndexError) as error:
        raise damaged(name, "a SciPy sparse matrix", error) from None
    request.notes.insert(0, f"SciPy {layout.upper()}")
    return matrix_edges(rows, columns, _numeric(values, name), (height, width), request)


def read_mat(data: bytes, request: Request) -> EdgeList | Grid:
    """Return the one matrix in a MATLAB file, or the one that `sheet` names."""
    memory, wanted = limits.parquet_memory(request.size), request.sheet and str(request.sheet)
    answer = parse_in_child("matlab", data, memory, request.name, "a MATLAB file", wanted=wanted)
    names, _, arrays = answer.partition(b"\n")
    if not arrays:
        request.choose(json.loads(names), "matrices")
    request.sheet = None
    found = read_npz(arrays, request)
    request.notes[0] = f"MATLAB matrix {quote(json.loads(names)[0])}"
    return found


def _parse(data: bytes, name: str) -> Array:
    file = io.BytesIO(data)
    try:
        with warnings.catch_warnings(action="ignore"):  # About headers that Python 2 wrote.
            old = npy.read_magic(file) == (1, 0)
            shape, by_column, kind = (
                npy.read_array_header_1_0 if old else npy.read_array_header_2_0
            )(file)
        if not kind.hasobject:
            wanted, found = math.prod(shape) * kind.itemsize, len(data) - file.tell()
            _require(min(shape, default=0) >= 0 and kind.itemsize > 0, "its header is wrong")
            _require(wanted <= found, f"its header promises {wanted:,} bytes, and {found:,} follow")
            flat = np.frombuffer(data, kind, math.prod(shape), file.tell())
            return flat.reshape(shape, order="F" if by_column else "C")
    except (
        *(ValueError, TypeError, SyntaxError, OverflowError, IndexError),
        *(RecursionError, tokenize.TokenError),
    ) as error:
        raise damaged(name, "a NumPy array", error) from None
    raise InputError(
        f"{name} holds pickled Python objects, which konig never loads, as they can run any code. "
        "Save an array of numbers, or use scipy.sparse.save_npz."
    )


def _from_dense(array: Array, request: Request) -> EdgeList | Grid:
    name = request.name
    if array.ndim != 2:
        raise InputError(f"{name} has shape {array.shape}; a matrix must have rows and columns.")
    shape = array.shape[0], array.shape[1]
    check_shape(name, shape)
    if request.layout not in (None, "matrix"):
        across = request.transpose and shape[0] < shape[1]
        request.transpose &= not across
        array = array.T if across else array
        limits.check_count(name, array.shape[1] if array.size else 0, 1000, "columns")
        array = array if array.dtype.kind == "U" else _numeric(array, name)
        cells = [pl.Series(column.astype(str)) for column in array.T] if array.size else []
        request.suggest(header=False)
        return replace(typed_grid(name, cells, []), names=None, retype=None)
    array = _numeric(array, name)
    if not request.layout:
        weigh(name, _clues(array.T if request.transpose else array, request), request)
    rows, columns = np.nonzero(array)
    values = array[rows, columns]
    if values.dtype.kind == "f" and np.isnan(values).any() and not request.weighted:
        request.warnings.append(f"{name}: {NAN_IS_AN_EDGE}")
    warn_of_base_matrix(rows, columns, values, array.size, request)
    return matrix_edges(rows, columns, values, shape, request)


def _clues(array: Array, request: Request) -> Iterator[Clue]:
    """An array is a matrix, but it may list pairs, or each row's columns."""
    yield Clue(MATRIX, LIKELY)
    if array.dtype.kind in "iu" and array.size and could_be_lists(array[:400, :200]):
        yield Clue(LISTS, POSSIBLE)
    if array.dtype.kind not in "iuf" or 0 in array.shape or min(array.shape) > 3:
        return
    height, width = array.shape
    ids = array[:, :2]
    with np.errstate(all="ignore"):
        whole = height > width > 1 and ((ids % 1 == 0) & (ids >= 0)).all() and (ids > 1).any()
    if whole and (width == 2 or (height > 4 and array[:, 2].all())):
        yield Clue(ACROSS if request.transpose else EDGES, POSSIBLE)
    if could_be_edge_index(array):
        yield Clue(EDGES if request.transpose else ACROSS, POSSIBLE)


def _numeric(array: Array, name: str) -> Array:
    if array.dtype.kind not in "biufc":
        raise InputError(f"{name} holds {quote(str(array.dtype))}; a matrix must hold numbers.")
    return array.astype(array.dtype.newbyteorder("="), copy=False)


def _sparse_entries(layout: str, arrays: dict[str, Array], height: int, width: int) -> _Entries:
    data = arrays["data"]
    if layout == "dia":
        offsets = _whole(arrays["offsets"], len(data))
        diagonals, columns = np.nonzero(data)
        rows = columns - offsets[diagonals]
        inside = (rows >= 0) & (rows < height) & (columns < width)
        return rows[inside], columns[inside], data[diagonals, columns][inside]
    _require(layout in ("coo", "csr", "csc", "bsr"), f"its format is {layout!r}")
    _require(data.ndim == (3 if layout == "bsr" else 1), "its data has the wrong shape")
    if layout == "coo":
        rows, columns = arrays["coords"] if "coords" in arrays else (arrays["row"], arrays["col"])
        return _whole(rows, len(data)), _whole(columns, len(data)), data
    minor, starts = _whole(arrays["indices"], len(data)), _whole(arrays["indptr"])
    rising = starts[0] == 0 and starts[-1] <= len(data) and (starts[1:] >= starts[:-1]).all()
    _require(rising, "its indptr must rise from 0 to the number of entries")
    major = np.arange(len(starts) - 1, dtype=np.int64).repeat(np.diff(starts))
    minor, data = minor[: len(major)], data[: len(major)]
    if layout == "bsr":
        _require(((minor >= 0) & (minor < width)).all(), "an index is outside its shape")
        blocks, down, across = np.nonzero(data)
        rows, columns = major[blocks] * data.shape[1] + down, minor[blocks] * data.shape[2] + across
        return rows, columns, data[blocks, down, across]
    return (major, minor, data) if layout == "csr" else (minor, major, data)


def _whole(array: Array, length: int | None = None) -> Array:
    fits = array.ndim == 1 and array.dtype.kind in "iu" and length in (None, len(array))
    _require(fits, "its shape or its indices are not those of a matrix")
    return array.astype(np.int64)


def _require(condition: bool | np.bool_, fault: str) -> None:
    if not condition:
        raise ValueError(fault)
