"""A CSS code's two check matrices, checked once."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from konig import _native
from konig._arrays import Array, Ids
from konig._errors import InputError
from konig._graph import EdgeList
from konig._graph.matrices import edges_from_matrix
from konig._input import BipartiteGraph, as_edge_list
from konig._wording import show

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Matrix: TypeAlias = "csr_array[np.int64, tuple[int, int]]"

KINDS = "XZ"


@dataclass(frozen=True, eq=False)
class Code:
    """Checks that commute. Gates are numbered row by row, through `hx` and then `hz`."""

    hx: Matrix
    hz: Matrix

    @property
    def qubits(self) -> int:
        return self.hx.shape[1]

    @property
    def checks(self) -> int:
        return self.hx.shape[0] + self.hz.shape[0]

    @property
    def gates(self) -> int:
        return self.hx.nnz + self.hz.nnz

    def ends(self) -> tuple[Ids, Ids]:
        """Return each gate's check, with the Z checks after the X checks, and its qubit."""
        weights = np.concatenate([np.diff(self.hx.indptr), np.diff(self.hz.indptr)])
        checks = np.repeat(np.arange(self.checks, dtype=np.int32), weights)
        return checks, np.concatenate([self.hx.indices, self.hz.indices]).astype(np.int32)

    def kind_and_row(self, check: int) -> tuple[str, int]:
        """Return a check as its owner knows it."""
        x_checks = self.hx.shape[0]
        return ("X", check) if check < x_checks else ("Z", check - x_checks)

    def graph(self) -> _native.Graph:
        """Return the graph of all the gates, with the checks on its left."""
        checks, qubits = self.ends()
        left = _native.make_ends(checks, 0, self.checks)
        return _native.make_graph(left, _native.make_ends(qubits, 0, self.qubits), 1)

    def matrices(self, values: Array) -> tuple[Matrix, Matrix]:
        """Return copies of `hx` and `hz` that hold a value for each gate."""
        x, z = self.hx.copy(), self.hz.copy()
        x.data[:], z.data[:] = values[: x.nnz], values[x.nnz :]
        return x, z


def gates_of(checks: Any, name: str) -> EdgeList:
    """Return an edge for each 1 of a user's matrix, which must hold only 0 and 1."""
    if isinstance(checks, BipartiteGraph):
        edges = as_edge_list(checks)
        if edges.shape is None or edges.flipped is not None:
            raise InputError(
                f"{name} is a list of edges, which does not say which column each qubit has. "
                "Give a matrix, with a row for each check."
            )
    else:
        try:
            edges = edges_from_matrix(checks)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    if edges.weights is not None and len(wrong := np.flatnonzero(edges.weights != 1)[:1]):
        row, column = edges.name_edges(wrong)[0]
        raise InputError(
            f"{name}[{row}, {column}] is {show(edges.weights[wrong].tolist()[0])}; a check matrix "
            "holds only 0 and 1. If it is a sum of matrices, reduce it modulo 2."
        )
    return edges


def code_of(x_gates: EdgeList, z_gates: EdgeList) -> Code:
    """Put two results of `gates_of` together, if their checks commute."""
    from scipy.sparse import csr_array

    hx, hz = (
        csr_array((np.ones(len(gates), np.int64), gates.matrix_places()), shape=gates.shape)
        for gates in (x_gates, z_gates)
    )
    if hx.shape[1] != hz.shape[1]:
        raise InputError(
            f"hx has {hx.shape[1]:,} columns and hz has {hz.shape[1]:,}; "
            "each needs one column for every qubit."
        )
    shared = (hx @ hz.T.tocsr()).tocoo()
    if (odd := shared.data % 2 == 1).any():
        x_check, z_check, qubits = min(
            zip(shared.row[odd], shared.col[odd], shared.data[odd], strict=True)
        )
        raise InputError(
            f"Row {x_check} of hx and row {z_check} of hz do not commute: they share an odd number "
            f"of qubits, {qubits:,}. Give the checks of a CSS code, for which hx @ hz.T is even."
        )
    return Code(hx, hz)
