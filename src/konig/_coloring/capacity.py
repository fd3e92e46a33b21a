"""The `capacity` argument, checked once, as a number for each vertex."""

from collections.abc import Hashable, Mapping
from typing import Any, TypeAlias

import numpy as np

from konig._arrays import Array
from konig._coloring.labels import numbers_of
from konig._errors import InputError
from konig._graph import SIDES, EdgeList
from konig._options import whole_number
from konig._wording import AS_FLAGS, listed, option, quote, show

Capacity: TypeAlias = Mapping[Any, int]
"""From a side, or from `(side, label)`, to the most edges that a vertex takes at once."""

_ENDLESS = 2**31 - 1


def capacities(edges: EdgeList, capacity: Capacity | None) -> list[Array]:
    """Return each side's capacities, as int64. A vertex's own overrules that of its side."""
    sizes = edges.left.size, edges.right.size
    if capacity is None:
        return [np.ones(size, np.int64) for size in sizes]
    if not isinstance(capacity, Mapping):
        raise InputError(
            f"capacity is {show(capacity)}; it must be a dict from a side or a vertex to a number, "
            'as in {"right": 2} or {("right", "lab"): 2}.'
        )
    sides, whole = _side_names(edges), [1, 1]
    own: list[dict[Hashable, int]] = [{}, {}]
    for key, value in capacity.items():
        is_vertex = isinstance(key, tuple) and len(key) == 2
        name = key[0] if is_vertex else key
        if not edges.sided and not is_vertex:
            raise InputError(
                f"{_entry(key)} is for a whole side, but a graph with an odd cycle has no sides. "
                "Name each vertex."
            )
        side = sides.get(name if name in sides else _folded(name)) if edges.sided else 0
        if side is None:
            raise _no_such_side(edges, key, name)
        if type(value) is not int or not 1 <= value <= _ENDLESS:
            is_plain = isinstance(value, np.integer) and value >= 1  # Naming an entry takes time.
            value = min(int(value) if is_plain else whole_number(value, _entry(key), 1), _ENDLESS)
        if is_vertex:
            own[side][key[1]] = value
        else:
            whole[side] = value

    result = [np.full(size, value, np.int64) for size, value in zip(sizes, whole, strict=True)]
    for side in (side for side in (0, 1) if own[side]):
        labels = list(own[side])
        numbers = _vertices(edges, side, labels)
        for at in np.flatnonzero(numbers < 0):
            if not _is_empty_line(edges, side, labels[at]):
                raise _no_such_vertex(edges, side, labels[at])
        result[side][numbers[numbers >= 0]] = np.array(list(own[side].values()))[numbers >= 0]
    return result


def _side_names(edges: EdgeList) -> dict[object, int]:
    """Rows and columns count too, so that what a matrix was coloured with also checks the table."""
    pairs = ("row", "column"), edges.side_names, SIDES
    return {_folded(name): side for pair in pairs for side, name in enumerate(pair) if name}


def _folded(name: object) -> object:
    return name.strip().casefold() if isinstance(name, str) else name


def _vertices(edges: EdgeList, side: int, labels: list[Hashable]) -> Array:
    """Return each label's number, or -1 unless it has an edge on this side."""
    numbers = numbers_of((edges.left, edges.right)[side], labels)
    if not edges.sided:
        return numbers
    known = np.flatnonzero(numbers >= 0)
    numbers[known[edges.native().degrees(side)[numbers[known]] == 0]] = -1
    return numbers


def _is_empty_line(edges: EdgeList, side: int, label: Hashable) -> bool:
    """Tell whether a label without edges is still a row or a column of the matrix."""
    column = (edges.left, edges.right)[side]
    if edges.shape is None:
        return False
    if column.table is not None and column.table.dtype.kind not in "iu":
        return bool(numbers_of(column, [label])[0] >= 0)
    text = show(label).strip("'") if isinstance(label, int | str) else str(label)
    return text.isdecimal() and int(text) < edges.shape[side]


def _entry(key: Any) -> str:
    if not AS_FLAGS.get():
        return f"capacity[{show(key)}]"
    return option("capacity", ":".join(map(str, key)) if isinstance(key, tuple) else str(key))


def _no_such_side(edges: EdgeList, key: Any, name: Any) -> InputError:
    names = dict.fromkeys(filter(None, [*SIDES, *edges.side_names]))
    sides = [side for side in (0, 1) if _vertices(edges, side, [key])[0] >= 0]
    remedy = f"The sides are {listed([quote(name) for name in names])}"
    if sides:
        remedy = f"For that vertex, use {_entry((SIDES[sides[0]], key))}"
    return InputError(f"{_entry(key)}: no side is called {show(name)}. {remedy}.")


def _no_such_vertex(edges: EdgeList, side: int, label: Hashable) -> InputError:
    remedy = "Check its spelling, or leave it out"
    if edges.sided and _vertices(edges, 1 - side, [label])[0] >= 0:
        remedy = f"It is on the other side; use {_entry((SIDES[1 - side], label))}"
    vertex = edges.name_vertex((SIDES[side], label))
    return InputError(f"{_entry((SIDES[side], label))}: no edge meets {vertex}. {remedy}.")
