"""Checks a colouring by sorting. No solver's code runs here, so no solver's fault can hide."""

from contextlib import suppress
from typing import Any

import numpy as np

from konig._arrays import Array
from konig._coloring.capacity import Capacity, capacities
from konig._coloring.edge_coloring import EdgeColoring
from konig._coloring.proofs import cover_proof
from konig._coloring.stored import checked_colors, stored_colors
from konig._coloring.verdict import Clash, Verdict
from konig._errors import NotBipartiteError
from konig._graph import SIDES, EdgeList
from konig._input import GraphLike, as_bipartite, as_edge_list
from konig._options import whole_number
from konig._wording import counted


def verify(
    graph: GraphLike,
    colors: Any,
    *,
    capacity: Capacity | None = None,
    max_colors: int | None = None,
) -> Verdict:
    """Check a colouring from any source. The graph may have odd cycles. O(E log E).

    Args:
        graph: Any graph.
        colors: A whole number of 0 or more for each edge, in edge order; an `EdgeColoring`; a dict
            from edge to colour; or the name of a column, of a frame or of
            `read(path, colors=name)`.
        capacity: How many edges of one colour a vertex may have, as for `color_edges`.
        max_colors: The most colours that there may be. An edge may then have none: -1, an empty
            cell or no key. Without it, that is an error unless there are two colours or more and
            it is proven that they hold no more edges. An `EdgeColoring` brings its own.

    >>> verify([("a", "x"), ("a", "y")], [0, 0]).clashes
    [Clash(vertex=('left', 'a'), edges=(0, 1), color=0)]
    """
    if max_colors is not None:
        max_colors = whole_number(max_colors, "max_colors", 0)
    elif isinstance(colors, EdgeColoring) and colors._conditions.uncolored:
        max_colors = colors.num_colors
    edges = as_edge_list(graph, reserve=colors if isinstance(colors, str) else None)
    with suppress(NotBipartiteError):
        edges = as_bipartite(edges)
    seats = np.concatenate(capacities(edges, capacity)[: 1 + edges.sided])
    palette, shade = np.unique(_given(edges, colors, partial=True), return_inverse=True)
    if has_gaps := bool(len(palette) and palette[0] < 0):
        palette, shade = palette[1:], shade - 1

    # An edge has two ends: numbers 2e and 2e + 1.
    offset = edges.left.size if edges.sided else 0
    vertices = np.stack([edges.left.numbers, edges.right.numbers.astype(np.int64) + offset], 1)
    vertices = vertices.ravel()
    clashes = []
    for earlier, end in _repeats(vertices, shade.repeat(2), seats):
        edge, side = divmod(end, 2)
        _, label = edges.vertex(side, vertices[end] - side * offset)
        vertex = SIDES[side] if edges.sided else None, label
        clashes.append(Clash(vertex, (earlier // 2, edge), int(palette[shade[edge]])))

    shared = bool((seats > 1).any())
    proper = not clashes and (max_colors is None or len(palette) <= max_colors)
    optimal, proof = False, ""
    if max_colors is not None and len(palette) > max_colors:
        proof = f"At most {counted(max_colors, 'colour')} may be used."
    elif proper and has_gaps:
        room = min(len(palette) if max_colors is None else max_colors, len(edges)) * seats
        optimal, proof = _has_most_edges(edges, vertices.reshape(-1, 2), shade >= 0, room)
    elif proper:
        optimal, proof = _has_fewest_colors(vertices, seats, len(palette), shared)
    if has_gaps and max_colors is None and (len(palette) < 2 or (proper and not optimal)):
        _given(edges, colors, partial=False)  # They look lost, not left out, and this names one.
    return Verdict(proper, optimal, clashes, edges, palette, shade, proof, shared)


def _given(edges: EdgeList, colors: Any, *, partial: bool) -> Array:
    if isinstance(colors, str):
        return stored_colors(edges, colors, partial=partial)
    return checked_colors(edges, getattr(colors, "colors", colors), "colors", partial=partial)


def _repeats(vertices: Array, shades: Array, seats: Array) -> list[tuple[int, int]]:
    """Return each end that is one too many of its colour at its vertex, after the end before it."""
    keys = vertices * (int(shades.max(initial=0)) + 2) + shades
    ranked = np.sort(keys)
    if not (ranked[1:] == ranked[:-1]).any():
        return []
    order = np.argsort(keys, kind="stable")
    back = np.arange(len(keys)) - seats[vertices[order]]
    at = np.flatnonzero((back >= 0) & (ranked[back.clip(0)] == ranked) & (shades[order] >= 0))
    return sorted(zip(order[at - 1].tolist(), order[at].tolist(), strict=True))


def _has_fewest_colors(vertices: Array, seats: Array, count: int, shared: bool) -> tuple[bool, str]:
    needs = -(-np.bincount(vertices, minlength=len(seats)) // seats)
    reason = "needs every colour at its capacity" if shared else "has an edge of every colour"
    if count == needs.max(initial=0):
        return True, f"Optimal: a vertex {reason}, so no fewer will do."
    return False, f"Not proven optimal: no vertex {reason}."


def _has_most_edges(edges: EdgeList, ends: Array, colored: Array, room: Array) -> tuple[bool, str]:
    """Look for a cover by following the alternating paths from the left vertices that have room."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order

    if not edges.sided:
        return False, "Not proven optimal: with an odd cycle, more edges may fit."
    start, is_left = len(room), np.arange(len(room)) < edges.left.size
    roomy = np.flatnonzero(is_left & (np.bincount(ends[colored].ravel(), minlength=start) < room))
    arcs = np.r_[ends[~colored], ends[colored, ::-1], np.c_[np.full(len(roomy), start), roomy]]
    network = csr_array((np.ones(len(arcs)), tuple(arcs.T.astype(np.int32))), (start + 1,) * 2)
    reached = np.zeros(start + 1, bool)
    reached[breadth_first_order(network, start, return_predecessors=False)] = True
    cover = (reached[:start] != is_left) & (np.bincount(ends.ravel(), minlength=start) > room)
    proof = cover_proof(edges, cover, room, int(np.count_nonzero(~colored)))
    return proof is not None, proof or "Not optimal: more edges can have a colour."
