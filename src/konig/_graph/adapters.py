"""Graphs given as NetworkX, rustworkx or igraph objects. None of those libraries is imported."""

import sys
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from konig._arrays import Array
from konig._errors import InputError
from konig._graph.edge_list import EdgeList, checked_weights, is_number
from konig._graph.marked_sides import Marks, with_marked_sides
from konig._graph.pairs import edges_from_alternating_ends
from konig._wording import show

_CLASSES = [
    ("networkx", "Graph"),
    ("rustworkx", "PyGraph"),
    ("rustworkx", "PyDiGraph"),
    ("igraph", "Graph"),
]


def graph_library(graph: object) -> str | None:
    """Return the library that a graph belongs to, if any. Whoever made it has imported that."""
    for library, name in _CLASSES:
        if library in sys.modules and isinstance(graph, getattr(sys.modules[library], name, ())):
            return library
    return None


def edges_from_library(graph: Any, *, weighted: bool, needs_sides: bool) -> EdgeList:
    """Return the edges in the library's order, with sides if its vertices are marked with them.

    Marks that cannot be right are an error if the caller `needs_sides`, and ignored if not.
    """
    library = graph_library(graph)
    read = {"networkx": _networkx, "rustworkx": _rustworkx, "igraph": _igraph}[str(library)]
    edges, weights, marks = read(graph, weighted)
    if weighted:
        edges = replace(edges, weights=_checked_weights(edges, weights))
    try:
        return with_marked_sides(edges, marks) if marks else edges
    except InputError:
        if needs_sides:
            raise
        return edges


def _networkx(graph: Any, weighted: bool) -> tuple[EdgeList, list[Any], Marks]:
    edges = edges_from_alternating_ends(tuple(chain.from_iterable(graph.edges())))
    if graph.is_multigraph():
        edges = replace(edges, names=np.fromiter(graph.edges(keys=True), object, len(edges)))
    weights = [weight for _, _, weight in graph.edges(data="weight")] if weighted else []
    marks = {node: mark for node, mark in graph.nodes(data="bipartite") if mark is not None}
    return edges, weights, marks


def _rustworkx(graph: Any, weighted: bool) -> tuple[EdgeList, list[Any], Marks]:
    edges = edges_from_alternating_ends(np.asarray(graph.edge_list(), np.int64).reshape(-1))
    edges = replace(edges, names=np.asarray(graph.edge_indices(), np.int64))
    return edges, list(map(_payload_weight, graph.edges())) if weighted else [], {}


def _payload_weight(payload: object) -> object:
    if isinstance(payload, Mapping):
        return payload.get("weight")
    return payload if is_number(payload) else None


def _igraph(graph: Any, weighted: bool) -> tuple[EdgeList, list[Any], Marks]:
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int64)
    edges = replace(edges_from_alternating_ends(ends), names=np.arange(graph.ecount()))
    weights = graph.es["weight"] if weighted and "weight" in graph.edge_attributes() else []
    types = graph.vs["type"] if "type" in graph.vertex_attributes() else []
    marks: Marks = {vertex: mark for vertex, mark in enumerate(types) if mark is not None}
    # `type` is a common name, and stands for the sides only when it is true or false.
    are_sides = all(is_number(mark) and mark in (0, 1) for mark in marks.values())
    return edges, weights, marks if are_sides else {}


def _checked_weights(edges: EdgeList, weights: list[Any]) -> Array | None:
    """Take a number for every edge, or none for any, which makes them all 1."""
    if all(weight is None for weight in weights):
        return checked_weights(np.ones(len(edges), np.int64), len(edges))
    for edge, weight in enumerate(weights):
        if not is_number(weight):
            name = show(edges.name_edges(np.array([edge]))[0])
            raise InputError(
                f"Edge {name} has no weight, though others have; give one to every edge or to none."
                if weight is None
                else f"The weight of edge {name} is {show(weight)}; it must be a number."
            )
    return checked_weights(weights, len(edges))
