"""Splitting a weighted graph into few matchings."""

from numbers import Real
from typing import Any, cast

import numpy as np

from konig import _native
from konig._decompose.decomposition import Decomposition
from konig._decompose.units import in_units
from konig._decompose.weights import durations, loads
from konig._errors import InputError
from konig._graph.edge_list import is_number
from konig._graph.matrices import edges_from_matrix
from konig._graph.pairs import are_triples
from konig._input import GraphLike, as_bipartite
from konig._options import seed_bits, whole_number
from konig._wording import show

_ENDLESS = 2**31 - 1


def decompose(
    graph: GraphLike,
    *,
    effort: int = 0,
    max_terms: int | None = None,
    tolerance: float | None = None,
    seed: int = 0,
) -> Decomposition:
    """Split the weights into few matchings, with durations that add up to the heaviest load.

    A vertex's load is the sum of its edges' weights. For a doubly stochastic matrix this is the
    Birkhoff–von Neumann decomposition. There are at most E + V terms, each found by repairing or
    solving one matching problem, so the size of the weights matters little. Memory is O(E) and the
    answer. The fewest terms are NP-hard to find, and are not promised.

    Args:
        graph: Any bipartite graph with finite weights of 0 or more; without any, each is 1. A 2-D
            array or a nested list of numbers is a matrix. A list of pairs is read as edges only
            if its first or its second labels include no number.
        effort: How much to search for fewer terms. A unit takes about a millisecond up to 16 × 16,
            and more as the graph grows. More effort never gives more terms.
        max_terms: Stop after this many terms, the heaviest, and leave the rest as `residual`.
        tolerance: The most of any edge that may be left over. By default 0 for whole numbers. For
            other floats it is 8 epsilons of the heaviest load in their dtype, but from 1e-10 to
            1e-2 of the largest weight. No tolerance is finer than float64's 8 epsilons.
        seed: Breaks ties in the search. The same seed gives the same result on every platform.

    >>> for weight, matching in decompose([[0.1, 0.9], [0.9, 0.1]]):
    ...     print(weight, matching.pairs())
    0.9 [(0, 1), (1, 0)]
    0.1 [(0, 0), (1, 1)]
    """
    is_matrix = isinstance(graph, list | tuple) and not _is_label_pairs(graph)
    edges = edges_from_matrix(graph) if is_matrix else as_bipartite(graph, weighted=True)
    effort = min(whole_number(effort, "effort", 0), _ENDLESS)
    limit = _ENDLESS if max_terms is None else whole_number(max_terms, "max_terms", 0)
    bits, tolerance = seed_bits(seed), _checked_tolerance(tolerance)
    given = durations(edges)
    units = in_units(edges, given, tolerance)
    weights, starts, members, leftover = _native.decompose(
        edges.native(), units.counts, units.tolerance, min(limit, _ENDLESS), effort, bits
    )
    residual = np.abs(given - units.measure(units.counts - leftover)).max(initial=0).item()
    sums = loads(edges, units.counts)
    side = int(sums[1].max(initial=0) > sums[0].max(initial=0))
    return Decomposition(
        edges,
        weights=units.measure(weights),
        times=units.measure(np.concatenate([[0], weights.cumsum()])),
        starts=starts,
        members=members,
        load=units.measure(sums[side]).max(initial=0).item(),
        residual=residual,
        witness=edges.vertex(side, int(sums[side].argmax())) if units.counts.any() else None,
    )


def _is_label_pairs(items: list[Any] | tuple[Any, ...]) -> bool:
    """One stray word in a matrix is a mistake to report. A whole column of them is labels."""
    if not all(isinstance(item, list | tuple) and len(item) == 2 for item in items):
        return are_triples(items)
    return any(not any(map(is_number, column)) for column in zip(*items, strict=True))


def _checked_tolerance(tolerance: Any) -> float | None:
    if tolerance is None:
        return None
    if (
        isinstance(tolerance, Real)
        and not isinstance(tolerance, bool)
        and cast(float, tolerance) >= 0
    ):
        return tolerance if isinstance(tolerance, int) else float(tolerance)
    raise InputError(f"tolerance is {show(tolerance)}; it must be a number of 0 or more.")
