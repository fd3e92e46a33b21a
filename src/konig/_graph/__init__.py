"""Anything that a user holds, to integer arrays and back. Input is checked here, once."""

from konig._graph.bipartite import BipartiteGraph
from konig._graph.convert import GraphLike, as_bipartite, as_edge_list
from konig._graph.edge_list import SIDES, EdgeList, Side, Vertex

__all__ = [
    "SIDES",
    "BipartiteGraph",
    "EdgeList",
    "GraphLike",
    "Side",
    "Vertex",
    "as_bipartite",
    "as_edge_list",
]
