"""Turns a graph, and what the caller says of its columns, into lessons."""

from collections.abc import Iterable
from typing import Any

from konig._errors import InputError, NotBipartiteError, warn
from konig._graph import EdgeList
from konig._input import GraphLike, as_bipartite, as_edge_list
from konig._input.graphs import Graph
from konig._options import whole_number
from konig._timetable.columns import find_column, first_alike, run_lengths
from konig._timetable.doubts import doubts
from konig._timetable.lessons import MAX_RULED_LESSONS, Lessons, lesson_counts
from konig._timetable.naming import Naming
from konig._timetable.things import Things
from konig._timetable.week import Week
from konig._wording import option, show


def take_lessons(
    graph: GraphLike,
    week: Week | None,
    general: bool,
    also: Any,
    split: Any,
    length: Any,
    by_course: bool,
) -> tuple[Naming, Lessons]:
    """Check the arguments of `schedule`. Rows that are alike are looked for only if `by_course`."""
    keys = [_key(key, "also") for key in _several(also)]
    lengths = [] if length is None else [_key(length, "length")]
    marks = _several(split)
    if not all(isinstance(mark, str) and mark for mark in marks):
        raise InputError(f'{option("split")} is {show(split)}; it must be a mark, such as "+".')
    edges, general = _edges(graph, general, keys + lengths)
    if (general or keys or marks or lengths) and len(edges) > MAX_RULED_LESSONS:
        raise InputError(
            f"There are {len(edges):,} rows; with one set, further columns or cells of several "
            f"names, konig takes at most {MAX_RULED_LESSONS:,}. Schedule a part at a time."
        )
    columns = list(dict.fromkeys(find_column(edges, key, "also") for key in keys))
    runs = find_column(edges, lengths[0], "length") if lengths else None
    names = Naming(edges, Things.of(edges, general, columns, marks), week, runs)
    lessons = Lessons.of(
        names.things,
        lesson_counts(edges, names.weight),
        run_lengths(edges, runs) if runs else None,
        first_alike(edges) if by_course else None,
    )
    for doubt in dict.fromkeys(doubts(names, lessons, columns)):
        warn(doubt)
    return names, lessons


def _edges(graph: GraphLike, general: bool, keep: list[str | int]) -> tuple[EdgeList, bool]:
    """Return the rows, and whether their two ends are one set."""
    if not general:
        try:
            return as_bipartite(graph, weighted=True, keep=keep), False
        except NotBipartiteError:
            if type(graph) is not Graph:  # That was read as one set, with odd cycles allowed.
                raise
    edges = as_edge_list(graph, weighted=True, general=True, keep=keep)
    if edges.shape is not None and edges.sided:
        raise InputError(
            f"{option('general', True)} takes pairs, and a matrix may list each of them twice. "
            "Give BipartiteGraph(rows, columns, weights) for the entries that are lessons."
        )
    return edges, True


def _several(given: Any) -> list[Any]:
    if given is None:
        return []
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def _key(key: object, name: str) -> str | int:
    return key if isinstance(key, str) else whole_number(key, f"{name}, if it is not a name,", 1)
