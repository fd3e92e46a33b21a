"""The tuned path: the paper's divide and conquer, with cheaper steps and the same worst case."""

from functools import lru_cache

import numpy as np

from konig import _native
from konig._arrays import Ids
from konig._progress import Progress
from konig.cole_hopcroft import _algorithm2

_MATCHING_COST = 24
"""What a quick matching takes, as the number of edges a row that an Euler split would handle."""

_WORTH_THREADS = 1 << 17


def color(graph: _native.Graph, threads: int, progress: Progress) -> Ids:
    """Return a colour below Δ for each edge."""
    degree = graph.max_degree
    if degree <= 1:
        return np.zeros(graph.edges, np.int32)
    if _is_mostly_parallel(graph):
        return _native.color_bundles(graph, threads, progress.callback)
    matchings = _matchings_to_peel(degree, graph.edges >= _WORTH_THREADS)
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
def _matchings_to_peel(degree: int, large: bool) -> int:
    """Choose how many classes to find by matching, before Euler splits find the rest.

    The splits borrow these classes at odd degrees, so there must be enough. A few more can pay, by
    leaving a degree that halves cleanly. There are O(log Δ), as in the paper.
    """

    def cost(peeled: int) -> float:
        rest = degree - peeled
        splits = _native.halving_work(rest)
        # The two halves can run on two threads only if each has its own classes to borrow.
        apart = peeled - rest % 2 >= 2 * _native.classes_to_borrow((rest + 1) // 2)
        return peeled * _MATCHING_COST + splits * (1.25 if large and not apart else 1)

    choices = range(min(degree, 3 * degree.bit_length()))
    return min((k for k in choices if _native.classes_to_borrow(degree - k) <= k), key=cost)
