"""Checks a colouring by sorting. No solver's code runs here, so no solver's fault can hide."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from konig._arrays import Array
from konig._coloring.stored import stored_colors
from konig._coloring.verdict import Clash, Verdict
from konig._errors import InputError, NotBipartiteError
from konig._graph import SIDES, EdgeList
from konig._graph.matrices import is_sparse
from konig._input import GraphLike, as_bipartite, as_edge_list
from konig._wording import show


def verify(graph: GraphLike, colors: Any) -> Verdict:
    """Check a colouring from any source. The graph may have odd cycles. O(E log E).

    `colors` is a whole number of 0 or more for each edge, in edge order; an `EdgeColoring`; a
    dict from edge to colour; or the name of a column of a frame, or of `read(path, colors=name)`.

    >>> verify([("a", "x"), ("a", "y")], [0, 0]).clashes
    [Clash(vertex=('left', 'a'), edges=(0, 1), color=0)]
    """
    edges = as_edge_list(graph, reserve=colors if isinstance(colors, str) else None)
    with suppress(NotBipartiteError):
        edges = as_bipartite(edges)
    palette, shade = np.unique(_checked_colors(edges, colors), return_inverse=True)

    # An edge has two ends: numbers 2e and 2e + 1. Two ends clash if their keys are equal.
    offset = edges.left.size if edges.sided else 0
    vertices = np.stack([edges.left.numbers, edges.right.numbers + np.int64(offset)], 1).ravel()
    keys = vertices * len(palette) + shade.repeat(2)
    ranked = np.sort(keys)
    if not (ranked[1:] == ranked[:-1]).any():
        optimal = len(palette) == int(np.bincount(vertices).max(initial=0))
        return Verdict(True, optimal, [], edges, palette, shade)

    order = np.argsort(keys, kind="stable")
    repeats = np.flatnonzero(ranked[1:] == ranked[:-1])
    clashes = []
    for earlier, end in sorted(
        zip(order[repeats].tolist(), order[repeats + 1].tolist(), strict=True)
    ):
        edge, side = divmod(end, 2)
        _, label = edges.vertex(side, vertices[end] - side * offset)
        vertex = SIDES[side] if edges.sided else None, label
        clashes.append(Clash(vertex, (earlier // 2, edge), int(palette[shade[edge]])))
    return Verdict(False, False, clashes, edges, palette, shade)


def _checked_colors(edges: EdgeList, colors: Any) -> Array:
    if isinstance(colors, str):
        return stored_colors(edges, colors)
    colors = getattr(colors, "colors", colors)
    if is_sparse(colors):
        raise InputError(
            "colors is a sparse matrix; give a colour for each edge, in edge order. For a matrix "
            "of colours m with the graph's pattern, that is BipartiteGraph.from_matrix(m).weights."
        )
    if isinstance(colors, Mapping):
        names = edges.name_edges(np.arange(len(edges)))
        if missing := [name for name in names if name not in colors]:
            raise InputError(f"colors has nothing for edge {show(missing[0])}; give it a colour.")
        colors = [colors[name] for name in names]
    array = np.asarray(colors) if hasattr(colors, "__array__") else np.array(colors, object)
    if array.shape != (len(edges),):
        raise InputError(
            f"colors has shape {array.shape}; give one colour for each of the {len(edges):,} edges."
        )
    if array.dtype.kind in "iu" and array.min(initial=0) >= 0:
        return array
    values = array.tolist()
    for edge, value in enumerate(values):
        if not isinstance(value, int | float | np.integer) or not (value >= 0 and value % 1 == 0):
            raise InputError(
                f"colors[{edge}] is {show(value)}; a colour must be a whole number of 0 or more."
            )
    return np.array(list(map(int, values)), np.int64 if max(values, default=0) < 2**63 else object)
