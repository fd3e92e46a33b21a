"""Chooses some of each edge's lessons, within bounds on edges, vertices and the total."""

from typing import TypeAlias

import numpy as np

from konig._arrays import Array
from konig._timetable.lessons import Lessons, grouped

Bounds: TypeAlias = tuple[Array, Array]
"""The fewest and the most, for each of some things."""


def choose(
    lessons: Lessons, edges: Bounds, left: Bounds, right: Bounds, total: Bounds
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


def _circulation(tails: Array, heads: Array, low: Array, high: Array) -> Array | None:
    """Return a flow on each arc, within its bounds, that is conserved at every node."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    if (low > high).any():
        return None
    # Send the lower bounds first. What that leaves over at some nodes must reach the others.
    size = int(max(tails.max(), heads.max())) + 1
    excess = (np.bincount(heads, low, size) - np.bincount(tails, low, size)).astype(np.int64)
    nodes, slack = np.arange(size), high - low
    rows = np.concatenate([tails, np.where(excess > 0, size, nodes)]).astype(np.int32)
    columns = np.concatenate([heads, np.where(excess > 0, nodes, size + 1)]).astype(np.int32)
    room = np.concatenate([slack, abs(excess)]).astype(np.int32)
    network = csr_array((room, (rows, columns)), shape=(size + 2, size + 2))
    network.eliminate_zeros()
    found = maximum_flow(network, size, size + 1)
    if found.flow_value < excess[excess > 0].sum():
        return None

    # The matrix merged parallel arcs, which now take their flow in turn.
    by_head = grouped(heads)
    order = by_head[grouped(tails[by_head])]
    tails, heads, slack = tails[order], heads[order], slack[order]
    first = np.append(True, (np.diff(tails) != 0) | (np.diff(heads) != 0))
    before = slack.cumsum() - slack
    taken = before - np.maximum.accumulate(np.where(first, before, 0))
    flows = low.copy()
    flows[order] += np.clip(np.asarray(found.flow[tails, heads]).ravel() - taken, 0, slack)
    return flows
