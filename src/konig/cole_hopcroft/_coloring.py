"""Section 5: colouring with exactly D colours."""

import numpy as np

from konig import _native
from konig._arrays import Ids, Mask, where
from konig._progress import Progress
from konig.cole_hopcroft import _algorithm2
from konig.cole_hopcroft._euler import euler_split
from konig.cole_hopcroft._subgraph import Subgraph


def color(graph: _native.Graph, threads: int, progress: Progress) -> Ids:
    """Return a colour below D for each edge. O(E log D), and at most log D matchings."""
    degree = graph.max_degree
    colors = np.zeros(graph.edges, np.int32)
    if degree <= 1:
        return colors
    if degree.bit_count() == 1:
        # Every half of a half has even degree, so the kernel does this by Euler splits alone.
        return _native.color_regular(graph, threads=threads, progress=progress.callback)[0]

    def color_part(edges: Mask, start: float, stop: float) -> Ids:
        progress.report(start)
        part = _native.edge_subgraph(graph, where(edges))  # So that a part costs O(its edges).
        return color(part, threads, progress.between(start, stop))

    if degree % 2 == 1:
        colors[_algorithm2.covering_matching(graph)] = degree - 1
        rest = colors == 0
        colors[rest] = color_part(rest, 0.4, 1.0)
        return colors

    half = degree // 2
    power = 1 << (half - 1).bit_length()
    r = power - half
    g1 = min(euler_split(Subgraph.of(graph)), key=len).weights > 0
    # G1's classes go in order of size, and its r smallest are lent to G2, whose degree then is a
    # power of two. G2 takes the colours below `power`, and what G1 keeps follows on.
    colors[g1] = _by_size(color_part(g1, 0.1, 0.7), half) - r + power
    g2 = colors < power
    colors[g2] = color_part(g2, 0.7, 1.0)
    return colors


def _by_size(colors: Ids, count: int) -> Ids:
    """Renumber the classes from the smallest to the largest."""
    rank = np.empty(count, np.int32)
    rank[np.argsort(np.bincount(colors, minlength=count), kind="stable")] = np.arange(count)
    return rank[colors]
