"""A matrix's entries to a graph, whatever format they came in."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from konig._arrays import Array
from konig._errors import InputError
from konig._graph import EdgeList, Source
from konig._graph.column import Column
from konig._graph.matrices import could_be_shifts, edges_from_entries
from konig._graph.pairs import edges_from_alternating_ends
from konig._read import limits
from konig._read.request import Request
from konig._read.weighing import MATRIX, Answer, either, weigh
from konig._wording import counted, option


def check_shape(place: str, shape: tuple[int, int]) -> None:
    """Refuse a shape past the limit."""
    for size, things in zip(shape, ("rows", "columns"), strict=True):
        limits.check_count(place, size, limits.MAX_DIMENSION, things)


def matrix_edges(
    rows: Array,
    columns: Array,
    values: Array,
    shape: tuple[int, int],
    request: Request,
    place: Callable[[int, int], str] | None = None,
    row_names: list[str] | None = None,
    column_names: list[str] | None = None,
) -> EdgeList:
    """Take entries within `shape`, in any order. `place` says where a row and a column meet."""
    for role, key in request.named_columns.items():
        raise InputError(
            f"{request.name} is a matrix, whose rows are the left side, columns the right, and "
            f"entries the weights. Leave out {option(role, str(key))}."
        )
    if request.transpose:
        rows, columns, shape = columns, rows, shape[::-1]
        row_names, column_names = column_names, row_names
        request.notes.append("transposed")
    limits.check_count(request.name, len(values), limits.MAX_EDGES, "entries")
    with np.errstate(all="ignore"):  # What a sum of huge duplicates may be is for others to judge.
        numbered = edges_from_entries(rows, columns, values, shape)

    name, step = request.name, -1 if request.transpose else 1

    def place_edge(edge: int) -> str:
        row, column = (
            _indices(side, [edge]).item() for side in (numbered.left, numbered.right)[::step]
        )
        return place(row, column) if place else f"{name}, row {row}, column {column}"

    if request.one_set:
        edges = _over_one_set(numbered, row_names, column_names, name)
    else:
        left, right = _named(numbered.left, row_names), _named(numbered.right, column_names)
        edges = replace(numbered, left=left, right=right)
    margins = [word for word, names in (("rows", row_names), ("columns", column_names)) if names]
    request.notes.append(
        f"{shape[0]:,} × {shape[1]:,} matrix with {counted(len(edges), 'non-zero')}"
        + (f" and named {' and '.join(margins)}" if margins else "")
    )
    weights = None if request.weight is False else numbered.weights
    return replace(edges, weights=weights, source=Source(place=place_edge))


def warn_of_base_matrix(
    rows: Array, columns: Array, values: Array, cells: int, request: Request
) -> None:
    """Warn of the entries of a dense matrix if they may be shifts."""
    if request.format != "matrix" and could_be_shifts(lambda: (rows, columns), values, cells):
        base = Answer("a base matrix, in which the shift 0 is an edge", "add 1 to every number")
        plain = Answer("an edge for each non-zero", MATRIX.remedy)
        weigh(request.name, either(plain, base, True), request)
        request.warnings[-1] += f" {plain.spelt()} says that it is not."


def _indices(side: Column, edges: list[int] | slice = np.s_[:]) -> Array:
    return side.labels(side.numbers[edges])


def _named(side: Column, names: list[str] | None) -> Column:
    if names is None:
        return side
    return Column.from_numbers(_indices(side), len(names), np.array(names, object))


def _over_one_set(
    edges: EdgeList, row_names: list[str] | None, column_names: list[str] | None, name: str
) -> EdgeList:
    """Make a row and a column one vertex if they have one name, or without names one number."""
    (height, width), rows, columns = (
        edges.shape or (0, 0),
        *map(_indices, (edges.left, edges.right)),
    )
    if height != width and not (row_names and column_names):
        raise InputError(
            f"{name} is a {height:,} × {width:,} matrix. It must be square for its rows and its "
            "columns to be one set of vertices."
        )
    if not (names := row_names or column_names):
        ends = np.column_stack([rows, columns]).ravel()
        return replace(edges_from_alternating_ends(ends), shape=edges.shape)
    across = column_names or names
    numbers = {label: at for at, label in enumerate(dict.fromkeys(names + across))}
    first = _named(edges.left, list(numbers))
    second = first.with_numbers(np.array([numbers[label] for label in across], np.int32)[columns])
    return EdgeList(first, second, sided=False, shape=edges.shape if names == across else None)
