"""NumPy's .npy and .npz files, and SciPy's sparse .npz.

`numpy.load` allocates what a header claims, and `scipy.sparse.load_npz` trusts the indices, so the
arrays are taken straight from the bytes. Nothing is ever unpickled.
"""

import io
import math
import tokenize
import warnings

import numpy as np
from numpy.lib import format as npy

from konig._arrays import Array
from konig._errors import InputError
from konig._graph import EdgeList
from konig._read.matrices.entries import check_shape, matrix_edges
from konig._read.opening import damaged, open_zip
from konig._read.request import Request
from konig._wording import listed, option, quote

_Entries = tuple[Array, Array, Array]


def read_npy(data: bytes, request: Request) -> EdgeList:
    """Return the matrix in an .npy file."""
    request.notes.insert(0, "NumPy array")
    return _from_dense(_parse(data, request.name), request)


def read_npz(data: bytes, request: Request) -> EdgeList:
    """Return the sparse matrix in an .npz file, or its one array, or the one that `sheet` names."""
    name = request.name
    with open_zip(data, request, "an .npz file") as archive:
        members = {member.removesuffix(".npy"): member for member in archive.namelist()}
        if {"format", "shape", "data"} <= members.keys():
            arrays = {key: _parse(archive.read(member), name) for key, member in members.items()}
        else:
            key = _choose(list(members), request)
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


def _choose(keys: list[str], request: Request) -> str:
    if request.sheet is None and len(keys) == 1:
        return keys[0]
    for number, key in enumerate(keys, 1):
        if str(request.sheet) in (key, str(number)):
            return key
    raise InputError(
        f"{request.name} holds the arrays {listed([*map(quote, keys)])}. Say which to read with "
        f"{request.sheet_option()}."
    )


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


def _from_dense(array: Array, request: Request) -> EdgeList:
    name = request.name
    if array.ndim != 2:
        raise InputError(f"{name} has shape {array.shape}; a matrix must have rows and columns.")
    array = _numeric(array, name)
    shape = array.shape[0], array.shape[1]
    if request.format == "edges":
        raise InputError(
            f"{name} can only be read as a matrix. For pairs, use BipartiteGraph.from_edges, or "
            "save them as CSV."
        )
    check_shape(name, shape)
    rows, columns = np.nonzero(array)
    values = array[rows, columns]
    could_be_pairs = (
        shape[1] == 2 and shape[0] > 2 and values.dtype.kind in "iu" and (values != 1).any()
    )
    if could_be_pairs and request.format != "matrix":
        request.warnings.append(
            f"{name} has two columns, and was read as a matrix. If it lists pairs, save them as "
            f"CSV; {option('format', 'matrix')} says that it does not."
        )
    return matrix_edges(rows, columns, values, shape, request)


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
    major = np.arange(len(starts) - 1).repeat(np.diff(starts))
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
