"""Layers of two-qubit gates for the syndrome circuits of quantum codes.

The layers are as few as can be while all X checks come before all Z checks. The order of gates
also affects a circuit's distance, which no colouring promises to keep: try several seeds.
"""

from typing import TYPE_CHECKING, Any

import numpy as np

from konig._coloring.color import color_edges
from konig._errors import InputError
from konig._graph import EdgeList
from konig._graph.matrices import edges_from_matrix
from konig._input import BipartiteGraph, as_edge_list
from konig._options import whole_number
from konig._wording import show
from konig.quantum._qldpc import OptimalEdgeColoring

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

__all__ = ["qldpc_strategy", "syndrome_steps"]


def syndrome_steps(
    hx: Any, hz: Any, *, seed: int | None = None
) -> "tuple[csr_matrix[np.int64], csr_matrix[np.int64]]":
    """Return the time step of each gate of a CSS code's X checks, and of its Z checks.

    `hx` and `hz` are matrices of 0 and 1, with a row for each check and a column for each qubit:
    dense, sparse, or from `konig.read`. Each result has its matrix's pattern, with steps from 1 to
    that matrix's Δ, as ldpc's `make_css_code_memory_circuit` takes for `x_time_steps` and
    `z_time_steps`.

    Run all the X steps and then all the Z steps: a colouring of both together can be proper and
    still measure the wrong thing. Checks that do not commute raise `InputError`. Each `seed` gives
    its own order of gates. It costs two colourings and the sparse product of `hx` and `hz.T`.

    >>> x_steps, z_steps = syndrome_steps([[1, 1, 1, 1]], [[1, 1, 0, 0], [0, 0, 1, 1]])
    >>> int(x_steps.max()), int(z_steps.max())
    (4, 2)
    """
    x_steps, z_steps = _steps(hx, "hx", seed), _steps(hz, "hz", seed)
    if x_steps.shape[1] != z_steps.shape[1]:
        raise InputError(
            f"hx has {x_steps.shape[1]:,} columns and hz has {z_steps.shape[1]:,}; "
            "each needs one column for every qubit."
        )
    shared = (x_steps.sign() @ z_steps.sign().T.tocsr()).tocoo()
    if (odd := shared.data % 2 == 1).any():
        x_check, z_check, qubits = min(
            zip(shared.row[odd], shared.col[odd], shared.data[odd], strict=True)
        )
        raise InputError(
            f"Row {x_check} of hx and row {z_check} of hz do not commute: they share an odd number "
            f"of qubits, {qubits:,}. Give the checks of a CSS code, for which hx @ hz.T is even."
        )
    return x_steps, z_steps


def qldpc_strategy(*, seed: int | None = None) -> Any:
    """Return a `syndrome_measurement_strategy` for qLDPC, which must be installed.

    For a CSS code it measures all X checks and then all Z checks, each in Δ layers. For any other
    stabiliser code it takes Δ layers for each of `code.get_syndrome_subgraphs()`. Each `seed`
    gives its own order of gates. It costs one colouring for each of those graphs.
    """
    seed = None if seed is None else whole_number(seed, "seed")
    from qldpc.circuits import SyndromeMeasurementStrategy

    SyndromeMeasurementStrategy.register(OptimalEdgeColoring)
    return OptimalEdgeColoring(seed)


def _steps(checks: Any, name: str, seed: int | None) -> "csr_matrix[np.int64]":
    from scipy.sparse import csr_matrix

    edges = _gates(checks, name)
    if edges.weights is not None and len(wrong := np.flatnonzero(edges.weights != 1)[:1]):
        row, column = edges.name_edges(wrong)[0]
        raise InputError(
            f"{name}[{row}, {column}] is {show(edges.weights[wrong].tolist()[0])}; a check matrix "
            "holds only 0 and 1. If it is a sum of matrices, reduce it modulo 2."
        )
    return csr_matrix(color_edges(edges, seed=seed).to_matrix().astype(np.int64))


def _gates(checks: Any, name: str) -> EdgeList:
    if isinstance(checks, BipartiteGraph):
        edges = as_edge_list(checks)
        if edges.shape is None or edges.flipped is not None:
            raise InputError(
                f"{name} is a list of edges, which does not say which column each qubit has. "
                "Give a matrix, with a row for each check."
            )
        return edges
    try:
        return edges_from_matrix(checks)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
