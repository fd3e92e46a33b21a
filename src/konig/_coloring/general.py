"""Colouring a graph that may have odd cycles."""

import numpy as np

from konig import _native
from konig._arrays import Array, Ids
from konig._coloring.color import color_edges
from konig._coloring.edge_coloring import EdgeColoring
from konig._errors import NotBipartiteError
from konig._graph import EdgeList, GraphLike, as_edge_list
from konig._graph.numbering import number_integers
from konig._options import show


def color_general_edges(graph: GraphLike) -> EdgeColoring:
    """Colour the edges of any graph without loops, so that no two of one colour meet.

    A bipartite graph takes Δ colours, a complete graph of even order Δ, and any other simple graph
    at most Δ + 1. With up to μ parallel edges it takes at most Δ + μ, and at most 3Δ/2. Finding the
    fewest is NP-hard, so a short search tries for them. `optimal` is true if there are Δ, or if
    some n vertices have too many edges among them for fewer colours, at ⌊n/2⌋ edges a colour.

    With an odd cycle there are no sides: in `witness` and `to_matrix()`, "left" is the end of an
    edge that was given first. O(E (V + Δ²)) at worst, close to O(E) in practice, and O(E) memory.

    >>> color_general_edges([(0, 1), (1, 2), (2, 0)])
    <EdgeColoring: 3 edges in 3 colours, optimal>
    """
    edges = as_edge_list(graph)
    try:
        return color_edges(edges)
    except NotBipartiteError:
        pass
    _refuse_loops(edges)
    first, second, size = edges.left.numbers, edges.right.numbers, edges.left.size
    degrees = np.bincount(first, minlength=size) + np.bincount(second, minlength=size)
    native = _native.make_multigraph(edges.left.ends, edges.right.ends)
    colors = _round_robin(edges, degrees > 0, native.colors_needed)
    if colors is None:
        colors = _native.color_general(native, _patience(len(edges)))

    rank = (np.bincount(colors) > 0).cumsum(dtype=np.int32)  # Closes any gap in the colours.
    count, busiest = int(rank[-1]), int(degrees.argmax())
    witness = edges.vertex(0 if busiest in first else 1, busiest)
    return EdgeColoring(edges, rank[colors] - 1, count, count == native.colors_needed, witness)


def _patience(edges: int) -> int:
    """Return the steps to spend on saving a colour. A small graph can afford more for each edge."""
    return max(16 * edges, min(4000 * edges, 1_000_000))


def _round_robin(edges: EdgeList, playing: Array, needed: int) -> Ids | None:
    """Colour the graph as part of one or more all-play-all tournaments, if that is optimal."""
    players = int(playing.sum())
    rounds = players - 1 + players % 2
    if needed % rounds:
        return None
    seat = playing.cumsum() - 1
    ends = seat[edges.left.numbers], seat[edges.right.numbers]
    low, high = np.minimum(*ends), np.maximum(*ends)
    # Seats i and j meet in round i + j. That leaves i idle in round 2i, to meet an even last seat.
    colors = np.where(high == rounds, 2 * low, low + high) % rounds
    pairs = number_integers(low * players + high).ends
    earlier_meetings = _native.ranks(_native.make_graph(pairs, edges.left.ends, 1), 0)
    colors += earlier_meetings * np.int64(rounds)
    return colors.astype(np.int32) if colors.max() < needed else None


def _refuse_loops(edges: EdgeList) -> None:
    loops = np.flatnonzero(edges.left.numbers == edges.right.numbers)
    if len(loops):
        label = edges.left.label(edges.left.numbers[loops[0]])
        raise NotBipartiteError(
            f"Edge {show(edges.name_edges(loops[:1])[0])} joins {show(label)} to itself, so no "
            "colouring is proper. Drop that edge.",
            [label],
        )
