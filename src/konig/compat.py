"""Other libraries' functions, with their names and shapes, so that switching is one import."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

import numpy as np

from konig._arrays import Array
from konig._coloring.color import color_edges
from konig._coloring.general import color_general_edges
from konig._decompose.permutations import permutation_matrices
from konig._errors import InputError, NotBipartiteError
from konig._graph.adapters import graph_library
from konig._graph.matrices import is_sparse
from konig._graph.pairs import edges_from_pairs
from konig._input import BipartiteGraph
from konig._wording import show

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

__all__ = [
    "auto_color_edges",
    "bipartite_edge_coloring",
    "birkhoff_von_neumann_decomposition",
    "edge_coloration",
    "graph_bipartite_edge_color",
]


def graph_bipartite_edge_color(graph: Any) -> dict[int, int]:
    """Return the colour of each edge index of a rustworkx graph, as rustworkx's function does.

    It uses Δ colours, at the cost of `color_edges`. An odd cycle raises an error that is both a
    `rustworkx.GraphNotBipartite` and a `konig.NotBipartiteError`.
    """
    _require(graph, "rustworkx")
    try:
        return color_edges(graph).to_dict()
    except NotBipartiteError as error:
        raise _rustworkx_error()(str(error), error.cycle) from None


def bipartite_edge_coloring(biadjacency_matrix: Any) -> "csr_matrix[np.int64]":
    """Return a matrix with a colour from 1 to Δ for each non-zero, as ldpc's function does.

    A stored zero is no edge. It costs what `color_edges` does.

    >>> sorted(bipartite_edge_coloring([[1, 1, 1]]).data.tolist())
    [1, 2, 3]
    """
    from scipy.sparse import csr_matrix

    matrix = biadjacency_matrix
    if is_sparse(matrix):
        matrix = matrix.reshape(1, -1) if matrix.ndim == 1 else matrix
    elif isinstance(matrix, Sequence | np.ndarray) and len(matrix) and np.ndim(matrix[0]) == 0:
        matrix = [matrix]  # One row.
    coloring = color_edges(BipartiteGraph.from_matrix(matrix))
    return csr_matrix(coloring.to_matrix().astype(np.int64))


def edge_coloration(graph: Any) -> dict[int, list[tuple[Hashable, Hashable]]]:
    """Return the edges of each colour in a bipartite NetworkX graph, as QUITS's function does.

    An edge comes back as its `orientation` attribute, or else from side 0 to side 1 of
    `networkx.bipartite.color`. It uses Δ colours, at the cost of `color_edges`.
    """
    _require(graph, "networkx")
    coloring = color_edges(edges_from_pairs(graph.edges()))
    layers: dict[int, list[Any]] = {color: [] for color in range(coloring.num_colors)}
    sides = None
    oriented = graph.edges(data="orientation")
    for (u, v, orientation), color in zip(oriented, coloring.colors.tolist(), strict=True):
        if orientation is None:
            from networkx import bipartite

            sides = sides or bipartite.color(graph.to_undirected(as_view=True))
            orientation = (v, u) if sides[u] else (u, v)
        if not isinstance(orientation, tuple | list) or len(orientation) != 2:
            raise InputError(
                f"The orientation of edge {show((u, v))} is {show(orientation)}; it must be a "
                "pair, such as (control, target)."
            )
        layers[color].append(tuple(orientation))
    return layers


def auto_color_edges(edges: Iterable[Sequence[Hashable]]) -> dict[tuple[Any, Any], int]:
    """Return the colour of each pair in any graph, as qiskit-addon-utils's function does.

    `(0, 1)` and `(1, 0)` are two edges, a repeated pair is one, and `(0, 0)` keeps its one vertex
    busy. It has the guarantees and the cost of `color_general_edges`.

    >>> sorted(auto_color_edges([(0, 1), (1, 0), (1, 2)]).values())
    [0, 1, 2]
    """
    given = edges_from_pairs(edges)
    pairs = dict.fromkeys(given.name_edges(np.arange(len(given))))
    loopless = [(u, object() if u == v else v) for u, v in pairs]
    return dict(
        zip(pairs, color_general_edges(edges_from_pairs(loopless)).colors.tolist(), strict=True)
    )


def birkhoff_von_neumann_decomposition(D: Any) -> list[tuple[float, Array]]:  # noqa: N803
    """Return `(weight, permutation matrix)` pairs that sum to D, as `birkhoff`'s function does.

    D is square, and its rows and columns have one sum, 1 or any other. If rounding leaves the sums
    unequal, by up to 1e-5 of their size, the pairs sum to D as nearly as that allows. The heaviest
    comes first. Each matrix takes n² floats, which `decompose(D).to_permutations()` avoids.

    >>> [(w, P.tolist()) for w, P in birkhoff_von_neumann_decomposition([[0.1, 0.9], [0.9, 0.1]])]
    [(0.9, [[0.0, 1.0], [1.0, 0.0]]), (0.1, [[1.0, 0.0], [0.0, 1.0]])]
    """
    return [(float(weight), matrix) for weight, matrix in permutation_matrices(D)]


@cache
def _rustworkx_error() -> type[NotBipartiteError]:
    """Return an error that either library's `except` clause catches."""
    import rustworkx

    bases = NotBipartiteError, rustworkx.GraphNotBipartite
    return type("GraphNotBipartite", bases, {"__reduce__": _as_konig_error})


def _as_konig_error(error: NotBipartiteError) -> tuple[Any, ...]:
    return NotBipartiteError, (str(error), error.cycle)  # Pickle cannot find the class above.


def _require(graph: object, library: str) -> None:
    if graph_library(graph) != library:
        raise InputError(
            f"The graph is {show(graph)}; it must be a {library} graph. For any other kind, use "
            "konig.color_edges."
        )
