"""Colouring a graph that may have odd cycles."""

import numpy as np

from konig import _native
from konig._arrays import Array, Ids
from konig._coloring.color import color_edges
from konig._coloring.edge_coloring import EdgeColoring
from konig._errors import NotBipartiteError, warn
from konig._graph import EdgeList
from konig._graph.column import Column
from konig._graph.matrices import is_sparse
from konig._graph.numbering import number_integers
from konig._input import GraphLike, as_edge_list
from konig._wording import show

_FEW_PARALLEL = 64
"""With more parallel edges than this, a fan has too many missing colours to look through."""

_ADJACENCY = (
    "The matrix is symmetric, like an adjacency matrix, but its rows and columns are read as "
    "separate vertices. For one set of vertices, pass zip(*scipy.sparse.triu(matrix).nonzero()); "
    "for two, BipartiteGraph.from_matrix(matrix)."
)


def color_general_edges(graph: GraphLike) -> EdgeColoring:
    """Colour the edges of any graph without loops, so that no two of one colour meet.

    A bipartite graph takes Δ colours, a complete graph of even order Δ, and any other simple graph
    at most Δ + 1. With up to μ parallel edges it takes at most Δ + μ, and at most 3Δ/2. Finding the
    fewest is NP-hard, so a short search tries for them. `optimal` is true if there are Δ, or if
    some n vertices have too many edges among them for fewer colours, at ⌊n/2⌋ edges a colour.

    A matrix has rows left and columns right, as everywhere; one that looks like an adjacency matrix
    draws a warning. A frame is read as `read(general=True)` reads a file.

    With an odd cycle there are no sides: in `witness` and `to_matrix()`, "left" is the end of an
    edge that was given first. O(E (V + Δ²)) at worst, close to O(E) in practice, and O(E) memory.

    >>> color_general_edges([(0, 1), (1, 2), (2, 0)])
    <EdgeColoring: 3 edges in 3 colours, optimal>
    """
    edges = as_edge_list(graph, general=True)
    if (is_sparse(graph) or isinstance(graph, np.ndarray)) and _looks_like_adjacency(edges):
        warn(_ADJACENCY)
    try:
        return color_edges(edges)
    except NotBipartiteError:
        pass
    _refuse_loops(edges)
    colors, needed = _color(edges.left, edges.right)
    rank = (np.bincount(colors) > 0).cumsum(dtype=np.int32)  # Closes any gap in the colours.
    count, busiest = int(rank[-1]), int(_degrees(edges.left, edges.right).argmax())
    witness = edges.vertex(0 if busiest in edges.left.numbers else 1, busiest)
    return EdgeColoring(edges, rank[colors] - 1, count, count == needed, witness)


def _color(first: Column, second: Column) -> tuple[Ids, int]:
    """Return a colour for each edge, and a number of colours that no colouring can beat."""
    graph = _native.make_multigraph(first.ends, second.ends)
    colors = _round_robin(first, second, graph.colors_needed)
    if colors is None:
        start = np.full(len(first.numbers), -1, np.int32)
        if graph.multiplicity > _FEW_PARALLEL:
            # Colouring half of each bundle and doubling that keeps both bounds, and leaves at most
            # one edge of a bundle to the fans.
            edges, twins = _twins(first, second)
            half, _ = _color(*(end.with_numbers(end.numbers[edges]) for end in (first, second)))
            start[edges], start[twins] = 2 * half, 2 * half + 1
        colors = _native.color_general(graph, start, _patience(len(start), graph.colors_needed))
    return colors, graph.colors_needed


def _patience(edges: int, needed: int) -> int:
    """Return the steps to spend on saving a colour. A small graph can afford more for each edge."""
    # With three colours the rest of the work is so light that a long search would dwarf it.
    per_edge = 16 if needed > 3 else 6
    return min(4000 * edges, per_edge * max(edges, 62_500))


def _round_robin(first: Column, second: Column, needed: int) -> Ids | None:
    """Colour the graph as part of one or more all-play-all tournaments, if that is optimal."""
    seat = (_degrees(first, second) > 0).cumsum() - 1
    players = int(seat[-1]) + 1
    rounds = players - 1 + players % 2
    if needed % rounds:
        return None
    ends = seat[first.numbers], seat[second.numbers]
    low, high = np.minimum(*ends), np.maximum(*ends)
    # Seats i and j meet in round i + j. That leaves i idle in round 2i, to meet an even last seat.
    colors = np.where(high == rounds, 2 * low, low + high) % rounds
    colors += _bundles(first, second)[1].astype(np.int64) * rounds
    return colors.astype(np.int32) if colors.max() < needed else None


def _twins(first: Column, second: Column) -> tuple[Array, Array]:
    """Pair off parallel edges, as far as they go."""
    bundle, place = _bundles(first, second)
    order = np.argsort(bundle, kind="stable")
    odd = np.flatnonzero(place[order] % 2)
    return order[odd - 1], order[odd]


def _bundles(first: Column, second: Column) -> tuple[Ids, Ids]:
    """Return a number for each edge's bundle of parallel edges, and its place in that bundle."""
    low, high = np.minimum(first.numbers, second.numbers), np.maximum(first.numbers, second.numbers)
    bundle = number_integers(low.astype(np.int64) * first.size + high)
    return bundle.numbers, _native.ranks(_native.make_graph(bundle.ends, first.ends, 1), 0)


def _degrees(first: Column, second: Column) -> Array:
    return np.bincount(np.concatenate([first.numbers, second.numbers]), minlength=first.size)


def _looks_like_adjacency(edges: EdgeList) -> bool:
    """Tell whether a matrix is square, with a symmetric pattern and nothing on its diagonal."""
    if not len(edges) or edges.shape is None or edges.shape[0] != edges.shape[1]:
        return False
    rows, columns = (side.labels(side.numbers) for side in (edges.left, edges.right))
    mirror = np.argsort(columns, kind="stable")  # Row-major order, for the transpose.
    return bool(((rows != columns) & (rows == columns[mirror]) & (columns == rows[mirror])).all())


def _refuse_loops(edges: EdgeList) -> None:
    loops = np.flatnonzero(edges.left.numbers == edges.right.numbers)
    if len(loops):
        label = edges.left.label(edges.left.numbers[loops[0]])
        raise NotBipartiteError(
            f"Edge {show(edges.name_edges(loops[:1])[0])} joins {show(label)} to itself, so no "
            "colouring is proper. Drop that edge.",
            [label],
        )
