"""Colouring under conditions.

A cap on the colours is a flow that chooses the edges. A capacity splits a vertex. What is then left
is a plain colouring, or with previous colours a repair along alternating paths.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from konig import _native
from konig._arrays import Array, Ids
from konig._coloring.capacity import Capacity, capacities
from konig._coloring.edge_coloring import Conditions, EdgeColoring
from konig._coloring.previous import previous_colors
from konig._graph import EdgeList, Vertex
from konig._graph.numbering import number_integers
from konig._options import whole_number

_SLACK = 0.25
"""Up to this tightness, the tuned path colours a large graph by first fit."""


def color_under(
    edges: EdgeList,
    color: Callable[[_native.Graph], Ids],
    threads: int,
    *,
    capacity: Capacity | None,
    max_colors: int | None,
    previous: Any,
) -> EdgeColoring:
    """Meet any of the conditions together. `color` gives any graph Δ colours."""
    limit = None if max_colors is None else whole_number(max_colors, "max_colors", 0)
    graph = edges.native(threads)
    seats = None if capacity is None else capacities(edges, capacity)
    old = None if previous is None else previous_colors(edges, previous, threads)
    count, witness, load = _fewest_colors(edges, seats)

    def color_part(part: _native.Graph, old: Ids | None) -> Ids:
        if not part.edges:
            return np.empty(0, np.int32)
        if old is None or old.view(np.uint32).min() >= count:
            return color(part) if seats is None else _share(part, color, seats, count, threads)
        if seats is not None:
            split = (_split_around(part, side, seats[side], old, count) for side in (0, 1))
            part = _native.make_graph(next(split), next(split), threads)
        return _native.recolor(part, old, threads)

    if limit is None or limit >= count:
        conditions = Conditions(load, seats is not None, previous=old)
        return EdgeColoring(edges, color_part(graph, old), count, True, witness, conditions)

    count, room = limit, limit * np.concatenate(seats or capacities(edges, None))
    # The first colours of a plain colouring leave the flow little to do, and none if it is regular.
    start = color(graph) if old is None else old
    chosen, cover = _most_edges(graph, room, (start >= 0) & (start < count))
    left, right = (side.with_numbers(side.numbers[chosen]) for side in (edges.left, edges.right))
    colors = np.full(len(edges), -1, np.int32)
    part = _native.make_graph(left.ends, right.ends, threads)
    colors[chosen] = color_part(part, None if old is None else old[chosen])
    conditions = Conditions(load, seats is not None, old, len(edges) - len(chosen), cover, room)
    return EdgeColoring(edges, colors, count, True, witness, conditions)


def _fewest_colors(
    edges: EdgeList, seats: list[Array] | None
) -> tuple[int, Vertex | None, tuple[int, int]]:
    """Return max ⌈degree / capacity⌉, a vertex that needs so many, and its degree and capacity."""
    graph = edges.native()
    if not graph.edges:
        return 0, None, (0, 1)
    if seats is None:
        return graph.max_degree, edges.vertex(*graph.witness()), (graph.max_degree, 1)
    needs = []
    for side, own in enumerate(seats):
        degrees = graph.degrees(side)
        is_even = own.min() == own.max()
        vertex = int((degrees if is_even else degrees / own).argmax())
        needs.append((int(degrees[vertex]), int(own[vertex]), side, vertex))
    degree, capacity, side, vertex = max(needs, key=lambda need: need[0] / need[1])
    return -(-degree // capacity), edges.vertex(side, vertex), (degree, capacity)


def _most_edges(graph: _native.Graph, room: Array, preferred: Array) -> tuple[Array, Array]:
    """Return the most edges that fit the room at each vertex, and the cover that proves it."""
    degrees = np.concatenate([graph.degrees(0), graph.degrees(1)])
    places = np.minimum(room, degrees).astype(np.int32)
    chosen, full = _native.largest_subgraph(graph, places, preferred.view(np.uint8))
    # A vertex with room for all its edges adds nothing to the proof.
    return np.flatnonzero(chosen), full.view(bool) & (degrees > room)


def _share(
    graph: _native.Graph,
    color: Callable[[_native.Graph], Ids],
    seats: list[Array],
    count: int,
    threads: int,
) -> Ids:
    """Colour the graph with `count` colours, which its capacities must allow."""
    together = -(-graph.max_degree // count)
    if together <= min(side.min() for side in seats):  # Any vertex can take so many plain colours.
        return color(graph) // np.int32(together)
    # Full copies need no padding. But a graph with slack is far quicker, so it keeps its slack.
    least = (2 * count + 1) // 3 if _native.tightness(graph) <= _SLACK else count
    return color(_native.split_vertices(graph, seats[0], seats[1], least, threads))


def _split_around(
    graph: _native.Graph, side: int, seats: Array, colors: Ids, count: int
) -> _native.Ends:
    """Split a side's vertices into copies of at most `count` edges, which part those of one colour.

    A colour fills a vertex's copies from the last. So the first copy is free of every colour for
    which the vertex has room, and that is where the edges without a colour go while they fit.
    """
    ends = graph.ends(side)
    copies = np.minimum(seats, graph.degrees(side))
    stops = copies.cumsum()
    valid = (colors >= 0) & (colors < count)
    rank = _ranks(ends.astype(np.int64) * (count + 1) + np.where(valid, colors, count))
    split, rest = stops[ends] - 1 - rank, ~valid | (rank >= copies[ends])
    room = np.r_[0, (count - np.bincount(split[~rest], minlength=stops[-1])).cumsum()]
    places = room[(stops - copies)[ends[rest]]] + _ranks(ends[rest])
    split[rest] = room.searchsorted(places, "right") - 1
    return _native.make_ends(split, 0, int(stops[-1]))


def _ranks(keys: Array) -> Ids:
    """Return how many equal keys come before each."""
    ends = number_integers(keys).ends
    return _native.ranks(_native.make_graph(ends, ends, 1), 0)
