"""Graphs given as a mapping from each vertex to its neighbours."""

from collections import Counter
from collections.abc import Collection, Mapping, Set
from typing import Any

Row = tuple[Any, Any, Any]
"""Two labels, and a weight or None."""


def lists_neighbours(mapping: Mapping[Any, Any]) -> bool:
    """Tell `{u: [v]}` and `{u: {v: w}}` from `{(u, v): w}` and `{(u, v): attributes}`."""
    for key, value in mapping.items():
        if not isinstance(value, Collection) or isinstance(value, str | bytes):
            return False
        if isinstance(key, tuple) and isinstance(value, Mapping) and value:
            return not isinstance(next(iter(value)), str)
    return not all(isinstance(k, tuple) and isinstance(v, Mapping) for k, v in mapping.items())


def weight_in(value: object) -> Any:
    """Return a weight that is given as it is, or among an edge's attributes."""
    return value.get("weight") if isinstance(value, Mapping) else value


def unfold(mapping: Mapping[Any, Any]) -> list[Row]:
    """Return a row for each neighbour of each key. As in a matrix, a weight of 0 is no edge."""
    rows: list[Row] = []
    for vertex, others in mapping.items():
        if isinstance(others, Mapping):
            filled = ((v, w) for v, w in others.items() if w not in (0, "0", "0.0", None))
            rows += [(vertex, other, weight_in(value)) for other, value in filled]
        else:  # A set's order can change from one process to the next, and the result must not.
            others = sorted(others, key=repr) if isinstance(others, Set) else others
            rows += [(vertex, other, None) for other in others]
    if all(_is_weighted(u, v) and weight is None for u, v, weight in rows):
        return [(u, v, weight) for u, (v, weight), _ in rows]
    return rows


def _is_weighted(vertex: object, other: Any) -> bool:
    """Tell `(neighbour, weight)` from a label that is a pair."""
    if type(other) not in (tuple, list) or len(other) != 2 or isinstance(vertex, tuple):
        return False
    return isinstance(other[1], int | float) and type(other[0]) in (str, type(vertex))


def once_each(rows: list[Row]) -> list[Row] | None:
    """Return each edge once if all are listed under both their ends, as NetworkX lists them."""
    counts = Counter((u, v, repr(weight)) for u, v, weight in rows)
    if any(u == v or counts[v, u, weight] != count for (u, v, weight), count in counts.items()):
        return None
    order = {vertex: at for at, (vertex, _, _) in enumerate(rows)}
    return [row for row in rows if order[row[0]] < order[row[1]]]
