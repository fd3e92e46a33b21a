"""Tells what kind of graph an argument is."""

import os
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np

from konig import _read
from konig._arrays import Array
from konig._errors import InputError
from konig._graph.adapters import edges_from_library, graph_library
from konig._graph.edge_list import EdgeList
from konig._graph.matrices import edges_from_matrix, is_sparse
from konig._graph.numbering import is_frame
from konig._graph.pairs import edges_from_pairs, find_sides
from konig._input.graphs import Graph, warned
from konig._wording import show

GraphLike: TypeAlias = Any
"""A Graph, pairs, a frame, a NumPy or SciPy matrix, or a NetworkX, rustworkx or igraph graph."""


def as_bipartite(graph: GraphLike, *, weighted: bool = False, **reading: Any) -> EdgeList:
    """Return any graph with its edges running left to right, or raise `NotBipartiteError`."""
    if isinstance(graph, Graph):
        return find_sides(graph._edges)
    if graph_library(graph):
        return find_sides(edges_from_library(graph, weighted=weighted, needs_sides=True))
    return find_sides(as_edge_list(graph, weighted=weighted, **reading))


def as_edge_list(graph: GraphLike, *, weighted: bool = False, **reading: Any) -> EdgeList:
    """Return any graph, with sides only if it came with them.

    `weighted` says that the caller reads weights, so that a two-column array is a matrix. `reading`
    holds options for a frame, such as `keep`.
    """
    if isinstance(graph, EdgeList):
        return graph
    if isinstance(graph, Graph):
        return graph._edges
    if is_sparse(graph):
        return edges_from_matrix(graph)
    if isinstance(graph, np.ndarray):
        if not weighted:
            _refuse_if_ambiguous(graph)
        return edges_from_matrix(graph)
    if graph_library(graph):
        return edges_from_library(graph, weighted=weighted, needs_sides=False)
    if is_frame(graph):
        return warned(_read.load_frame(graph, weighted=weighted, **reading))
    if isinstance(graph, str | bytes | os.PathLike):
        raise InputError(f"The graph is {show(graph)}; to read a file, pass konig.read(path).")
    if not isinstance(graph, Iterable) or type(graph) is dict:
        raise InputError(
            f"The graph is {show(graph)}; it must be a BipartiteGraph, a list of pairs, a data "
            "frame, a NumPy or SciPy matrix, or a NetworkX, rustworkx or igraph graph."
        )
    return edges_from_pairs(graph)


def _refuse_if_ambiguous(array: Array) -> None:
    if array.ndim == 2 and array.shape[1] == 2 and not ((array == 0) | (array == 1)).all():
        raise InputError(
            f"An array of shape {array.shape} with values other than 0 and 1 could be pairs or a "
            "matrix. Say which: BipartiteGraph.from_edges(array) or "
            "BipartiteGraph.from_matrix(array). For pairs with odd cycles, pass array.tolist()."
        )
