"""Reads a CSS code from a file for each matrix, or from one that holds both."""

import json
import os
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

import numpy as np

from konig._errors import InputError
from konig._graph import EdgeList
from konig._graph.matrices import edges_from_entries
from konig._graph.source import Source
from konig._input import BipartiteGraph, read
from konig._read.matrices.arrays import read_npz
from konig._read.opening import name_of, open_zip, read_bytes
from konig._read.request import Request
from konig._wording import counted, show

_MAX_QUBITS = 2**31 - 1


def read_code(
    path: str | os.PathLike[str], hz_path: str | os.PathLike[str] | None = None
) -> tuple[BipartiteGraph, BipartiteGraph]:
    """Read a CSS code's `hx` and `hz`, as the other calls here take them.

    Two files are matrices in any format that `konig.read` takes. One file is an `.npz` with the
    arrays `hx` and `hz`, or JSON with the number of qubits as `n`, and each check's qubits, from 0,
    in the lists `checks.X` and `checks.Z`.
    """
    if hz_path is not None:
        return read(path, format="matrix"), read(hz_path, format="matrix")
    request = Request(name_of(path))
    data, name = read_bytes(path, request), request.name
    if data.startswith(b"PK"):
        kind, (hx, hz) = "NumPy arrays", _from_npz(data, request)
    else:
        kind, (hx, hz) = "JSON", _from_json(data, name)
    (x_checks, qubits), (z_checks, _) = hx.shape or (0, 0), hz.shape or (0, 0)
    source = Source(
        f"{name}: {kind}; {counted(x_checks, 'X check')} and {counted(z_checks, 'Z check')} on "
        f"{counted(qubits, 'qubit')}",
        path="-" if path == "-" else str(Path(path).absolute()),
    )
    hx, hz = replace(hx, source=source), replace(hz, source=source)
    return BipartiteGraph._wrap(hx), BipartiteGraph._wrap(hz)


def _from_npz(data: bytes, request: Request) -> list[EdgeList]:
    with open_zip(data, request, "an .npz file") as archive:
        keys = [member.removesuffix(".npy") for member in archive.namelist()]
    found = [[key for key in keys if key.lower() == wanted] for wanted in ("hx", "hz")]
    if any(len(each) != 1 for each in found):
        raise _not_a_code(request.name)
    matrices = [read_npz(data, replace(request, sheet=key, format="matrix")) for (key,) in found]
    return cast("list[EdgeList]", matrices)  # Only a table comes as a grid.


def _from_json(data: bytes, name: str) -> list[EdgeList]:
    try:
        code = json.loads(data)
    except json.JSONDecodeError as error:
        if error.doc.lstrip().startswith("{"):
            raise InputError(
                f"{name}, line {error.lineno}, column {error.colno} is not valid JSON "
                f"({error.msg}). The file must hold one code, as one object."
            ) from None
        code = None
    except (ValueError, RecursionError):
        code = None
    checks = code.get("checks", code) if isinstance(code, dict) else None
    if not (isinstance(checks, dict) and "n" in code and {"X", "Z"} <= checks.keys()):
        raise _not_a_code(name)
    qubits = code["n"]
    if type(qubits) is not int or not 0 <= qubits <= _MAX_QUBITS:
        raise InputError(f"{name}: n is {show(qubits)}; it must be the number of qubits.")
    return [_matrix(checks[kind], qubits, f"{name}: {kind}") for kind in "XZ"]


def _matrix(checks: Any, qubits: int, name: str) -> EdgeList:
    if not isinstance(checks, list):
        raise InputError(f"{name} is {show(checks)}; it must be a list of checks.")
    for row, check in enumerate(checks):
        if not isinstance(check, list):
            raise InputError(f"{name} check {row} is {show(check)}; it must be a list of qubits.")
        seen = set()
        for qubit in check:
            if type(qubit) is not int or not 0 <= qubit < qubits:
                raise InputError(
                    f"{name} check {row} has the qubit {show(qubit)}; qubits are whole numbers "
                    f"from 0, and below n, which is {qubits:,}."
                )
            if qubit in seen:
                raise InputError(
                    f"{name} check {row} has qubit {qubit} twice. List each of a check's qubits "
                    "once, by number."
                )
            seen.add(qubit)
    rows = np.array([row for row, check in enumerate(checks) for _ in check], np.int64)
    columns = np.array([qubit for check in checks for qubit in check], np.int64)
    return edges_from_entries(rows, columns, np.ones(len(rows), np.int8), (len(checks), qubits))


def _not_a_code(name: str) -> InputError:
    return InputError(
        f"{name} does not hold both the X checks and the Z checks. Give a file for each matrix, an "
        '.npz file with the arrays "hx" and "hz", or JSON such as '
        '{"n": 4, "checks": {"X": [[0, 1, 2, 3]], "Z": [[0, 1], [2, 3]]}}.'
    )
