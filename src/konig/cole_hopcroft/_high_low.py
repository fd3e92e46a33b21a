"""Section 6: matchings in high-low graphs."""

from konig import _native
from konig._arrays import Ids, where
from konig.cole_hopcroft import _algorithm2


def extremes(graph: _native.Graph, high: int) -> tuple[int, int]:
    """Return the vertex of least degree on side `high`, and that of greatest on the other.

    A vertex number without edges is no vertex of the graph, which must have an edge.
    """
    degrees = graph.degrees(high)
    present = where(degrees)
    return int(present[degrees[present].argmin()]), int(graph.degrees(1 - high).argmax())


def is_high(graph: _native.Graph, side: int) -> bool:
    """Tell whether no vertex on `side` has a smaller degree than any on the other."""
    least, greatest = extremes(graph, side)
    return bool(graph.degrees(side)[least] >= graph.degrees(1 - side)[greatest])


def high_low_matching(graph: _native.Graph, high: int) -> Ids:
    """Return a matching that covers the high side. O(E + V log V log² D)."""
    k = graph.degrees(1 - high).max()
    kept = where(_native.ranks(graph, high) < k)  # The first k edges at each high vertex.
    return kept[_algorithm2.covering_matching(_native.edge_subgraph(graph, kept))]
