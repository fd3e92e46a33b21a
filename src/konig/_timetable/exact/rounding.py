"""Chooses some of each edge's lessons, within bounds on edges, vertices and the total."""

from typing import TypeAlias

import numpy as np

from konig._arrays import Array
from konig._timetable.exact.pairs import Pairs
from konig._timetable.lessons import grouped

Bounds: TypeAlias = tuple[Array, Array]
"""The fewest and the most, for each of some things."""


def choose(
    lessons: Pairs, edges: Bounds, left: Bounds, right: Bounds, total: Bounds
) -> Array | None:
    """Return how many lessons of each edge to take, or None if no choice meets the bounds.

    A choice is a circulation: from a source through a left vertex, an edge and a right vertex to a
    sink, and back. One maximum flow finds it.
    """
    lefts = 2 + np.arange(len(left[0]))
    rights = 2 + len(lefts) + np.arange(len(right[0]))
    source, sink = np.zeros_like(lefts), np.ones_like(rights)
    flows = _circulation(
        np.concatenate([lefts[lessons.left], source, rights, [1]]),
        np.concatenate([rights[lessons.right], lefts, sink, [0]]),
        *(np.concatenate(bounds) for bounds in zip(edges, left, right, total, strict=True)),
    )
    return None if flows is None else flows[: len(lessons.counts)]


def choose_most(lessons: Pairs, edges: Array, things: Array, total: int) -> Array:
    """Return how many lessons of each edge to take, to have the most within these limits."""
    lefts = 3 + np.arange(len(things))
    rights = len(things) + lefts
    flows = _maximum_flow(
        np.concatenate([lefts[lessons.left], np.full_like(lefts, 2), rights, [0]]),
        np.concatenate([rights[lessons.right], lefts, np.ones_like(rights), [2]]),
        np.concatenate([edges, things, things, [total]]),
        0,
        1,
    )
    return flows[: len(lessons.counts)]


def _circulation(tails: Array, heads: Array, low: Array, high: Array) -> Array | None:
    """Return a flow on each arc, within its bounds, that is conserved at every node."""
    if (low > high).any():
        return None
    # Send the lower bounds first. What that leaves over at some nodes must reach the others.
    size = int(max(tails.max(), heads.max())) + 1
    excess = (np.bincount(heads, low, size) - np.bincount(tails, low, size)).astype(np.int64)
    nodes = np.arange(size)
    flows = _maximum_flow(
        np.concatenate([tails, np.where(excess > 0, size, nodes)]),
        np.concatenate([heads, np.where(excess > 0, nodes, size + 1)]),
        np.concatenate([high - low, abs(excess)]),
        size,
        size + 1,
    )
    return low + flows[: len(low)] if (flows[len(low) :] == abs(excess)).all() else None


def _maximum_flow(tails: Array, heads: Array, room: Array, source: int, sink: int) -> Array:
    """Return the flow on each arc. Arcs may be parallel."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    size = int(max(tails.max(), heads.max(), source, sink)) + 1
    places = tails.astype(np.int32), heads.astype(np.int32)
    network = csr_array((room.astype(np.int32), places), shape=(size, size))
    network.eliminate_zeros()
    found = maximum_flow(network, source, sink).flow

    # The matrix merged parallel arcs, which now take their flow in turn.
    by_head = grouped(heads)
    order = by_head[grouped(tails[by_head])]
    tails, heads, room = tails[order], heads[order], room[order]
    first = np.append(True, (np.diff(tails) != 0) | (np.diff(heads) != 0))
    before = room.cumsum() - room
    taken = before - np.maximum.accumulate(np.where(first, before, 0))
    flows = np.empty(len(order), np.int64)
    flows[order] = np.clip(np.asarray(found[tails, heads]).ravel() - taken, 0, room)
    return flows
