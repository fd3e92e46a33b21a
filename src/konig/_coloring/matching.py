"""Matchings that cover the busiest vertices."""

from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from konig._arrays import Ids, frozen
from konig._coloring import picture, tuned
from konig._coloring.matrices import matrix_of
from konig._errors import InputError
from konig._graph import EdgeList
from konig._input import GraphLike, as_bipartite
from konig._options import check_choice
from konig._wording import counted, show
from konig._write.picture import Picture
from konig._write.result import Plottable, Summary
from konig._write.rows import Rows
from konig.cole_hopcroft import _algorithm1, _algorithm2, _high_low
from konig.cole_hopcroft._subgraph import Subgraph


class Matching(Plottable):
    """Edges of which no two meet, or in a term of a decomposition no more than a capacity allows.

    `edges` holds their indices, ascending and read-only.
    """

    __slots__ = ("_graph", "edges")
    _VIEWS = ("matrix", "page", "figure")

    def __init__(self, graph: EdgeList, edges: Ids) -> None:
        self._graph = graph
        self.edges = frozen(edges)

    def pairs(self) -> list[Any]:
        """Return the edges as the graph's owner names them."""
        return self._graph.name_edges(self.edges)

    def __len__(self) -> int:
        return len(self.edges)

    def _brief(self) -> str:
        return f"{len(self):,} of {counted(len(self._graph), 'edge')}"

    def _summary(self) -> Summary:
        graph, proof = self._graph.native(), []
        if {np.bincount(graph.ends(side)[self.edges]).max(initial=0) for side in (0, 1)} != {1}:
            return Summary(f"{self._brief()} matched")
        degrees = [graph.degrees(side) for side in (0, 1)]
        busiest = [side == graph.max_degree for side in degrees]
        count = sum(int(side.sum()) for side in busiest)
        if count == sum(busiest[side][graph.ends(side)[self.edges]].sum() for side in (0, 1)):
            one = self._graph.name_vertex(self._graph.vertex(*graph.witness()))
            proof.append(
                f"It covers every vertex of maximum degree, such as {one}: "
                f"{counted(count, 'vertex', 'vertices')} with {counted(graph.max_degree, 'edge')}."
            )
        if len(self) == min(map(np.count_nonzero, degrees)):
            proof.append("No matching is larger: it covers a whole side.")
        else:
            proof.append("It is not proven maximum: a larger matching may exist.")
        return Summary(f"{self._brief()} matched", proof)

    def _rows(self) -> Rows:
        return Rows(self._graph.as_given(), self.edges, {})

    def _picture(self) -> Picture:
        return picture.Painting(
            self._graph, self._marks() - 1, f"{self._brief()} matched", ["matched"]
        )

    def _own_views(self) -> dict[str, Callable[[], Any]]:
        return {"matrix": lambda: matrix_of(self._graph, self._marks())}

    def _marks(self) -> Ids:
        return np.bincount(self.edges, minlength=len(self._graph)).astype(np.int32)


_METHODS = {
    "auto": tuned.covering_matching,
    "partition": lambda graph: _algorithm1.covering_matching(Subgraph.of(graph)),
    "sparsify": _algorithm2.covering_matching,
}


def covering_matching(
    graph: GraphLike, *, method: Literal["auto", "partition", "sparsify"] = "auto"
) -> Matching:
    """Return a matching that covers every vertex of degree Δ.

    It is a maximum matching if a whole side has degree Δ; otherwise a larger one may exist.
    `"partition"` is the paper's Algorithm 1, O(E log V). `"sparsify"` is its Algorithm 2,
    O(E + V log V log² Δ). `"auto"` is usually far quicker, and has Algorithm 2's worst case.

    >>> len(covering_matching([("a", "x"), ("a", "y"), ("b", "x"), ("b", "y")]))
    2
    """
    check_choice(method, "method", _METHODS)
    edges = as_bipartite(graph)
    return Matching(edges, _METHODS[method](edges.native()))


def high_low_matching(graph: GraphLike) -> Matching:
    """Return a maximum matching of a high-low graph: one that covers the high side.

    A side is high if none of its vertices has fewer edges than any vertex of the other side. Any
    other graph raises `InputError`. Vertices without edges do not count. O(E + V log V log² Δ).

    >>> len(high_low_matching([("a", "x"), ("a", "y"), ("b", "y"), ("b", "z"), ("b", "w")]))
    2
    """
    edges = as_bipartite(graph)
    if not len(edges):
        return Matching(edges, np.empty(0, np.int32))
    for side in (0, 1):
        if _high_low.is_high(edges.native(), side):
            return Matching(edges, _high_low.high_low_matching(edges.native(), side))
    raise InputError(
        f"The graph is not high-low: {_why_not_high(edges, 0)}; and {_why_not_high(edges, 1)}. "
        "To cover the vertices of maximum degree instead, use covering_matching."
    )


def _why_not_high(edges: EdgeList, high: int) -> str:
    def describe(side: int, number: int) -> str:
        name, label = edges.vertex(side, number)
        return f"{name} {show(label)} (degree {edges.native().degrees(side)[number]})"

    least, greatest = _high_low.extremes(edges.native(), high)
    return f"{describe(high, least)} has fewer edges than {describe(1 - high, greatest)}"
