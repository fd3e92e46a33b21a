"""A graph over one set of vertices, in which odd cycles are allowed."""

from dataclasses import replace

import numpy as np

from konig._errors import InputError
from konig._graph import EdgeList
from konig._read.request import Request
from konig._wording import option, show


def as_general(edges: EdgeList, request: Request) -> EdgeList:
    """Refuse loops, and keep one entry for each edge of a symmetric matrix.

    A matrix is symmetric if its pattern is, and if it holds colours, its entries too.
    """
    source, first, second = edges.source, edges.left.numbers, edges.right.numbers
    if len(loops := np.flatnonzero(first == second)):
        remedy = "Set the diagonal to zero" if source.table is None else "Remove that row"
        raise InputError(
            f"{source.place(int(loops[0]))}: vertex {show(edges.left.label(first[loops[0]]))} is "
            f"joined to itself, so no colouring is proper. {remedy}, or drop "
            f"{option('general', True)}."
        )
    if source.table is not None:
        return edges
    if not _is_symmetric(edges, entries_matter=bool(request.reserve)):
        request.notes.append("it is not symmetric, so each entry is an edge")
        return edges

    request.notes.append("it is symmetric, so entries (i, j) and (j, i) are one edge")
    pairs = np.minimum(first, second).astype(np.int64) * edges.left.size + np.maximum(first, second)
    kept = np.sort(np.unique(pairs, return_index=True)[1])
    return replace(
        edges,
        left=edges.left.with_numbers(first[kept]),
        right=edges.right.with_numbers(second[kept]),
        weights=None if edges.weights is None else edges.weights[kept],
        source=replace(source, place=lambda edge: source.place(int(kept[edge])), symmetric=True),
    )


def _is_symmetric(edges: EdgeList, entries_matter: bool) -> bool:
    first, second = edges.left.numbers, edges.right.numbers
    by_row, by_column = np.lexsort((second, first)), np.lexsort((first, second))
    mirrors = [(first, second), (second, first)]
    if entries_matter and edges.weights is not None:
        mirrors.append((edges.weights, edges.weights))
    return all(np.array_equal(one[by_row], other[by_column]) for one, other in mirrors)
