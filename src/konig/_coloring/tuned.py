"""The tuned path: the paper's divide and conquer, with cheaper steps and the same worst case."""

from functools import lru_cache

import numpy as np

from konig import _native
from konig._arrays import Ids
from konig._progress import Progress
from konig.cole_hopcroft import _algorithm2


def color(graph: _native.Graph, threads: int, progress: Progress) -> Ids:
    """Return a colour below Δ for each edge."""
    degree = graph.max_degree
    if degree <= 1:
        return np.zeros(graph.edges, np.int32)
    if _is_mostly_parallel(graph):
        return _native.color_bundles(graph, threads, progress.callback)
    matchings = _matchings_to_peel(degree)
    colors, _ = _native.color_regular(
        graph, matchings, _budget(graph), _algorithm2.covering_matching, threads, progress.callback
    )
    return colors


def covering_matching(graph: _native.Graph) -> Ids:
    """Return a matching that covers every vertex of degree Δ."""
    if graph.max_degree <= 1:
        return np.arange(graph.edges, dtype=np.int32)
    return _native.match_regular(graph, _budget(graph), _algorithm2.covering_matching)


def _is_mostly_parallel(graph: _native.Graph) -> bool:
    """Tell whether the graph merges into so few vertices that colouring bundles takes O(E)."""
    vertices = graph.edges // graph.max_degree  # Merging leaves at most about twice as many.
    return graph.max_degree >= max(16 * vertices, vertices**3 // 512)


def _budget(graph: _native.Graph) -> int:
    """Return the edges a row that the quick matcher may look at: Algorithm 2's own bound."""
    degree, vertices = graph.max_degree, graph.edges // graph.max_degree
    return 4 * degree + 8 * vertices.bit_length() * degree.bit_length() ** 2


@lru_cache(maxsize=1024)
def _matchings_to_peel(degree: int) -> int:
    """Choose how many classes to find by matching before the first split: O(log Δ) of them.

    An odd degree needs one. A few more can pay, by leaving a degree that halves cleanly.
    """

    def cost(peeled: int) -> int:
        """In edges a row that an Euler split would handle in the same time."""
        total = sum(_matching_cost(degree - k) for k in range(peeled))
        rest, in_hand = degree - peeled, peeled
        total += _native.halving_work(rest)
        while rest > 1:  # Down the first branch, which must search when it has nothing to borrow.
            if rest % 2 and in_hand:
                rest, in_hand = rest + 1, in_hand - 1
            elif rest % 2:
                rest, in_hand, total = rest - 1, 1, total + _matching_cost(rest) + rest
            rest //= 2
        return total

    return min(range(degree % 2, min(degree, 2 * degree.bit_length())), key=cost)


def _matching_cost(degree: int) -> int:
    return 30 if degree >= 32 else 80
