"""Graphs given as pairs over one set of labels, and the search for their two sides."""

from collections.abc import Iterable, Mapping, Set, Sized
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from konig import _native
from konig._arrays import Array
from konig._errors import InputError, NotBipartiteError
from konig._graph.column import as_labels
from konig._graph.edge_list import EdgeList, checked_weights
from konig._graph.numbering import number_labels
from konig._wording import show


def edges_from_pairs(pairs: Any, weights: Any = None) -> EdgeList:
    """Return the pairs as given, with no sides yet."""
    return edges_from_alternating_ends(_flatten(pairs), weights)


def edges_from_alternating_ends(ends: Any, weights: Any = None) -> EdgeList:
    """Return the edges whose ends are items 0 and 1, 2 and 3, and so on, with no sides yet."""
    both = number_labels(ends, "pairs", lambda at: f"pairs[{at // 2}][{at % 2}]")
    numbers = both.numbers
    first, second = both.with_numbers(numbers[0::2]), both.with_numbers(numbers[1::2])
    return EdgeList(first, second, checked_weights(weights, len(first.ends)), sided=False)


def find_sides(edges: EdgeList) -> EdgeList:
    """Put each edge's ends on two sides, or raise `NotBipartiteError`. O(E).

    In each connected component, the first end of the first edge is on the left.
    """
    if edges.sided:
        return edges
    on_right, cycle = _native.find_sides(edges.left.ends, edges.right.ends)
    if len(cycle):
        raise _odd_cycle_error(as_labels(edges.left.labels(cycle)))
    return with_sides(edges, on_right)


def with_sides(edges: EdgeList, on_right: Array) -> EdgeList:
    """Turn each edge to run left to right, given which vertex numbers are on the right."""
    first, second = edges.left.numbers, edges.right.numbers
    flipped = on_right[first].astype(bool)
    return replace(
        edges,
        left=edges.left.with_numbers(np.where(flipped, second, first)),
        right=edges.left.with_numbers(np.where(flipped, first, second)),
        sided=True,
        flipped=flipped,
    )


def _flatten(pairs: Any) -> Any:
    if hasattr(type(pairs), "adj"):  # NetworkX iterates over vertices, which may well be pairs.
        raise InputError("pairs is a graph, not a list of (u, v) pairs; pass its edges.")
    # A data frame's columns may differ in type, so it is read by rows.
    if hasattr(pairs, "iter_rows"):
        pairs = pairs.iter_rows()
    elif hasattr(pairs, "itertuples"):
        pairs = pairs.itertuples(False, None)
    elif hasattr(pairs, "itercolumns"):  # An Arrow table.
        pairs = zip(*(column.to_pylist() for column in pairs.itercolumns()), strict=True)
    if isinstance(pairs, np.ndarray) and pairs.ndim == 2 and pairs.shape[1] == 2:
        return (pairs if isinstance(pairs, np.ma.MaskedArray) else np.asarray(pairs)).reshape(-1)
    if not isinstance(pairs, Iterable) or isinstance(pairs, str | bytes):
        raise InputError(f"pairs is {show(pairs)}; it must be a list of (u, v) pairs.")
    # A set's order can change from one process to the next, and the result must not.
    items = sorted(pairs, key=repr) if isinstance(pairs, set | frozenset) else list(pairs)
    if not all(map(_is_ordered, set(map(type, items)))) or set(map(len, items)) - {2}:
        for position, item in enumerate(items):
            if not _is_ordered(type(item)) or len(item) != 2:
                raise InputError(
                    f"pairs[{position}] is {show(item)}; each edge must be a tuple or list of two "
                    "labels. Give weights apart, as in BipartiteGraph.from_edges(pairs, weights). "
                    "For a matrix, use BipartiteGraph.from_matrix."
                )
    return tuple(chain.from_iterable(items))


def _is_ordered(kind: type) -> bool:
    if kind is tuple:
        return True
    return issubclass(kind, Sized) and not issubclass(kind, str | bytes | Set | Mapping)


def _odd_cycle_error(cycle: list[Any]) -> NotBipartiteError:
    if len(cycle) == 1:
        return NotBipartiteError(
            f"The graph is not bipartite: {show(cycle[0])} is joined to itself. Drop that edge, "
            "or if its ends are two things with one name, give the sides separately.",
            cycle,
        )
    shown = [*map(show, cycle[:12]), *(["…"] if len(cycle) > 12 else []), show(cycle[0])]
    return NotBipartiteError(
        f"The graph is not bipartite: {' – '.join(shown)} is a cycle of {len(cycle):,} edges. "
        "To colour a graph with odd cycles, use color_general_edges (konig color --general). "
        "For a league, use schedule with general=True (konig timetable --general).",
        cycle,
    )
