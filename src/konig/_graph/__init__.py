"""Labels, pairs, matrices and other libraries' graphs, to vertex numbers and back, checked once."""

from konig._graph.edge_list import SIDES, EdgeList, Side, Vertex
from konig._graph.source import Source

__all__ = ["SIDES", "EdgeList", "Side", "Source", "Vertex"]
