"""JSON: rows as objects or arrays, in an array, one to a line, or within an object."""

import json
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import polars as pl

from konig._errors import InputError
from konig._graph.mappings import once_each, unfold
from konig._read import limits, vocabulary
from konig._read.containers.grid import Grid, from_rows, padding_is_cheap
from konig._read.request import Request
from konig._read.weighing import Answer, Clue, either, weigh

# Numbers keep their spelling, as every other cell does.
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)
_EDGE_KEYS = ("edges", "links", "pairs", "edge_list", "arcs", "coupling_map")
_NEIGHBOURS = Answer("a list of neighbours for each key", {"format": "adjlist"})
_COLUMNS = Answer("a column for each key", {"format": "edges"})


def read_json(text: bytes, request: Request) -> Grid:
    """Return a row for each object or array. The objects' keys are the header."""
    request.notes.insert(0, "JSON")
    limits.check_memory(len(text), 0)
    items = _parse(text.decode(), request.name)
    if len(items) == 1 and isinstance(items[0], list):
        return _from_items(items[0], request.name)
    single = len(items) == 1 and isinstance(items[0], dict)
    if single and any(isinstance(value, list | dict) for value in items[0].values()):
        return _from_object(items[0], b'":{' in text[:4096], request)
    if single and _maps_vertices(items[0]) and not request.named_columns:
        return edge_grid([(*pair, None) for pair in items[0].items()], request.name)
    return _from_items(items, request.name)


def edge_grid(rows: Sequence[Sequence[Any]], name: str) -> Grid:
    """Return rows of two labels and a weight. Where only some have no weight, theirs is 1."""
    weighted = any(weight is not None for _, _, weight in rows)
    cells = [[u, v, 1 if weight is None else weight][: 2 + weighted] for u, v, weight in rows]
    return _from_items(cells, name, ["left", "right", "weight"][: 2 + weighted], "edge")


def _maps_vertices(pairs: dict[str, Any]) -> bool:
    """Tell `{"Ann": "7a", "Bob": "7b"}` from a lone row, whose cells are of different kinds."""
    keys, shapes = list(pairs), {vocabulary.shape(str(value)) for value in pairs.values()}
    headed = vocabulary.count_header_words(keys) or vocabulary.name_ends(keys)
    return not headed and (len(keys) > 3 or len(shapes) == 1 < len(keys))


def _from_object(whole: dict[str, Any], tight: bool, request: Request) -> Grid:
    """Find the table in an object. `tight` says that it is spaced as only pandas spaces it."""
    name, keys, values = request.name, list(whole), list(whole.values())
    if isinstance(whole.get("columns"), list) and _are_rows(whole.get("data")):
        index = whole.get("index")
        return _indexed(whole["data"], whole["columns"], index if type(index) is list else [], name)
    # Its lists of rows, and those of any object within it.
    inner = [pair for value in values if isinstance(value, dict) for pair in value.items()]
    tables = {key: rows for key, rows in (*whole.items(), *inner) if _are_rows(rows)}
    if tables := {key: tables[key] for key in tables if key not in ("nodes", "vertices", "fields")}:
        usual = [key for key in tables if key in _EDGE_KEYS and request.sheet is None]
        key = request.choose(usual or list(tables), "lists")
        if key in _EDGE_KEYS:
            request.suggest("edges", one_set=True if "nodes" in whole else None)
        return _from_items(tables[key], name)
    lists = {key: value for key, value in whole.items() if isinstance(value, list)}
    for (left, right), _ in vocabulary.usual_sides(dict(enumerate(lists)))[:1]:
        lengths = list(map(len, lists.values()))  # Others, such as a shape, only describe it.
        if lengths[left] == lengths[right] and request.layout != "adjlist":
            whole = {key: value for key, value in lists.items() if len(value) == lengths[left]}
            keys, values = list(whole), list(whole.values())
    nested = [value for value in values if isinstance(value, dict)]
    if not lists and len(nested) == 1 < len(values) and {*map(type, nested[0].values())} == {list}:
        return _from_object(nested[0], tight, request)
    kinds = set(map(type, values))
    if kinds == {dict} and all(list(value) == list(values[0]) != [] for value in values):
        down, cells = list(values[0]), [list(value.values()) for value in values]
        numbered = [all(map(str.isdecimal, labels)) for labels in (keys, down)]
        narrow = len(down) <= 3 < len(keys) or vocabulary.count_header_words(down)
        if numbered == [True, False] and narrow:  # pandas' orient="index".
            return _indexed(cells, down, keys, name)
        if (tight or numbered[1]) and not isinstance(cells[0][0], dict):
            return _indexed(list(map(list, zip(*cells, strict=True))), keys, down, name)
    if kinds == {list} and any(values):
        texts = [list(map(_text, value)) for value in values]
        if weigh(name, _list_clues(keys, texts, request), request).answer is _COLUMNS:
            return _from_items(list(map(list, zip(*texts, strict=True))), name, keys)
        whole = dict(zip(keys, texts, strict=True))
    if kinds not in ({list}, {dict}) or not any(values) or "nodes" in whole:
        raise InputError(
            f"{name} is one object, and holds no table. It must be an array of rows, as in "
            '[{"left": "a", "right": "x"}], or an object with one, or with a list for each vertex.'
        )
    rows = unfold(whole)
    single = once_each(rows) if request.one_set is not False else None
    request.layout = "edges"
    request.suggest(one_set=True if single else None)
    return edge_grid(single or rows, name)


def _list_clues(keys: list[str], lists: list[list[Any]], request: Request) -> list[Clue]:
    """Ask whether an object of lists gives the columns of a table, or each vertex's neighbours."""
    if len(set(map(len, lists))) > 1 or len(keys) < 2 or request.layout == "adjlist":
        return [Clue(_NEIGHBOURS)]
    if request.layout or request.named_columns or (columns := vocabulary.are_columns(keys, lists)):
        return [Clue(_COLUMNS)]
    return [Clue(_NEIGHBOURS)] if columns is False else either(_NEIGHBOURS, _COLUMNS, True)


def _are_rows(value: object) -> bool:
    if not isinstance(value, list) or not value:
        return False
    return isinstance(value[0], dict) or (
        isinstance(value[0], list) and dict not in map(type, value[0])
    )


def _indexed(rows: list[Any], names: list[Any], index: list[Any], name: str) -> Grid:
    """Return a frame's rows, after its index unless that only counts them."""
    names = [_text(header) or "" for header in names]
    if any(not isinstance(row, list) or len(row) != len(names) for row in rows):
        raise InputError(f"{name}: each row must have {len(names):,} cells, one for each column.")
    if len(index) != len(rows) or index == list(map(str, range(len(rows)))):
        return _from_items(rows, name, names)
    rows = [[label, *row] for label, row in zip(index, rows, strict=True)]
    return _from_items(rows, name, ["", *names])


def _from_items(
    items: list[Any], name: str, names: list[str] | None = None, unit: str = "item"
) -> Grid:
    kind = type(items[0]) if items else dict
    for at, item in enumerate(items):
        if type(item) is not kind or kind not in (dict, list):
            raise InputError(
                f"{name}, item {at + 1}: the items must all be objects, as in "
                '{"left": "a", "right": "x"}, or all be arrays, as in ["a", "x"].'
            )
    if kind is dict:
        names = list(dict.fromkeys(key for item in items for key in item))
        if not padding_is_cheap(len(items), len(names), sum(map(len, items))):
            raise InputError(f"{name}: the objects have {len(names):,} keys; give each the same.")
        items = [[item.get(key) for key in names] for item in items]
    widths = np.array([len(item) for item in items], np.int64)
    limits.check_memory(0, int(widths.sum()))
    try:
        cells = pl.Series([_text(cell) for item in items for cell in item], dtype=pl.String)
        "".join(names or ()).encode()
    except (UnicodeError, TypeError, RecursionError):
        raise InputError(f"{name} has a value that cannot be text. Correct its escapes.") from None
    return replace(from_rows(name, cells, widths, np.arange(len(items)) + 1, unit), names=names)


def _parse(text: str, name: str) -> list[Any]:
    values, end, filled = [], 0, re.compile(r"\S")
    try:
        while start := filled.search(text, end):
            value, end = _DECODER.raw_decode(text, start.start())
            values.append(value)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{name}, line {error.lineno}: this is not valid JSON ({error.msg.lower()} at column "
            f"{error.colno}). Correct it. The file may be cut off."
        ) from None
    except RecursionError:
        raise InputError(f"{name} is nested too deeply; it must be an array of rows.") from None
    return values


def _text(cell: object) -> str | None:
    return cell if cell is None or isinstance(cell, str) else json.dumps(cell)
