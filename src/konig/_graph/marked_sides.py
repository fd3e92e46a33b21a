"""Sides that a graph's owner has marked on some or all of its vertices."""

from collections.abc import Hashable
from itertools import groupby
from typing import Any, TypeAlias

import numpy as np

from konig import _native
from konig._arrays import Array
from konig._errors import InputError
from konig._graph.column import Column, as_labels
from konig._graph.edge_list import EdgeList
from konig._graph.pairs import find_sides, with_sides
from konig._wording import show

Marks: TypeAlias = dict[Hashable, Any]
"""A mark for each label that has one: 0 for left and 1 for right, or any two names."""

_UNMARKED = -1


def with_marked_sides(edges: EdgeList, marks: Marks) -> EdgeList:
    """Give the edges sides that agree with the marks, or raise an error that says why not. O(E)."""
    size = edges.left.size
    labels, side_of = as_labels(edges.left.labels(np.arange(size))), _sides_by_label(marks)
    sides = np.array([side_of.get(label, _UNMARKED) for label in labels], np.int32)
    marked = np.flatnonzero(sides != _UNMARKED)

    # Two new vertices stand for the sides, and each marked vertex is joined to the opposite one.
    # The edge between the two comes first, which puts vertex `size` on the left.
    first = np.concatenate([[size], edges.left.numbers, marked])
    second = np.concatenate([[size + 1], edges.right.numbers, size + 1 - sides[marked]])
    on_right, cycle = _native.find_sides(
        *(Column.from_numbers(ends, size + 2, None).ends for ends in (first, second))
    )
    if not len(cycle):
        return with_sides(edges, on_right)

    find_sides(edges)  # An odd cycle of the graph's own is the greater fault.
    path = [labels[vertex] for vertex in _contradiction(cycle, sides)]
    link = "an edge" if len(path) == 2 else f"a path of {len(path) - 1:,} edges"
    raise InputError(
        f"Vertices {show(path[0])} and {show(path[-1])} are marked as on sides "
        f"{show(marks[path[0]])} and {show(marks[path[-1]])}, but {link} joins them. Correct the "
        "attribute (`bipartite` in NetworkX, `type` in igraph), or remove it."
    )


def _sides_by_label(marks: Marks) -> dict[Hashable, int]:
    names: list[Any] = []
    for label, mark in marks.items():
        if not isinstance(mark, Hashable) or (mark not in names and len(names) == 2):
            raise InputError(
                f"The `bipartite` attribute of {show(label)} is {show(mark)}; it must take only "
                "two values, such as 0 for left and 1 for right."
            )
        if mark not in names:
            names.append(mark)
    for usual in ([0, 1], ["0", "1"], ["left", "right"]):
        if set(names) <= set(usual):
            names = list(usual)
    return {label: names.index(mark) for label, mark in marks.items()}


def _contradiction(cycle: Array, sides: Array) -> list[int]:
    """Return a stretch of the odd cycle, between new vertices, whose length belies its marks."""
    size = len(sides)
    around = np.roll(cycle, -int(cycle.argmax())).tolist()
    paths = [list(run) for is_new, run in groupby(around, lambda v: v >= size) if not is_new]
    return next(path for path in paths if (sides[path[0]] + sides[path[-1]] + len(path)) % 2 == 0)
