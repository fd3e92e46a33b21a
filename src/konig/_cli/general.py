"""Reads a file as a graph over one set of vertices, for `--general`."""

from dataclasses import replace

import numpy as np

from konig._cli.flags import InputFile
from konig._errors import InputError
from konig._formats import Source
from konig._graph import EdgeList
from konig._wording import show


def load_general(
    file: InputFile, reserve: str | None = None, *, entries_matter: bool = False
) -> tuple[Source, bool]:
    """Return the graph, and whether it came as a symmetric matrix, which lists each edge twice.

    A matrix is symmetric if its pattern is, and with `entries_matter` its entries too.
    """
    if file.one_set is False:
        raise InputError("--general reads one set of vertices; drop --no-one-set.")
    source = replace(file, one_set=True).load(weighted=False, reserve=reserve)
    edges = source.edges
    first, second = edges.left.numbers, edges.right.numbers
    if len(loops := np.flatnonzero(first == second)):
        remedy = "Set the diagonal to zero" if source.table is None else "Remove that row"
        raise InputError(
            f"{source.place(int(loops[0]))}: vertex {show(edges.left.label(first[loops[0]]))} is "
            f"joined to itself, so no colouring is proper. {remedy}, or drop --general."
        )
    if source.table is not None:
        return source, False
    if not _is_symmetric(edges, entries_matter):
        meaning = "it is not symmetric, so each entry is an edge"
        return replace(source, description=f"{source.description}; {meaning}"), False

    # Of the two entries of an edge, keep the first.
    pairs = np.minimum(first, second).astype(np.int64) * edges.left.size + np.maximum(first, second)
    kept = np.sort(np.unique(pairs, return_index=True)[1])
    half = replace(
        edges,
        left=edges.left.with_numbers(first[kept]),
        right=edges.right.with_numbers(second[kept]),
        weights=None if edges.weights is None else edges.weights[kept],
    )
    meaning = "it is symmetric, so entries (i, j) and (j, i) are one edge"
    return replace(
        source,
        edges=half,
        description=f"{source.description}; {meaning}",
        place=lambda edge: source.place(int(kept[edge])),
    ), True


def _is_symmetric(edges: EdgeList, entries_matter: bool) -> bool:
    first, second = edges.left.numbers, edges.right.numbers
    by_row, by_column = np.lexsort((second, first)), np.lexsort((first, second))
    mirrors = [(first, second), (second, first)]
    if entries_matter and edges.weights is not None:
        mirrors.append((edges.weights, edges.weights))
    return all(np.array_equal(one[by_row], other[by_column]) for one, other in mirrors)
