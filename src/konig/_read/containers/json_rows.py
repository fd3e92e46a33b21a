"""JSON: an array of objects, as konig writes it, or of arrays; or one of those to a line."""

import json
import re
from dataclasses import replace
from typing import Any

import numpy as np
import polars as pl

from konig._errors import InputError
from konig._read import limits
from konig._read.containers.grid import Grid, from_rows, padding_is_cheap
from konig._read.request import Request

# Numbers keep their spelling, as every other cell does.
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)
_NOT_SPACE = re.compile(r"\S")


def read_json(text: bytes, request: Request) -> Grid:
    """Return a row for each object or array. The objects' keys are the header."""
    name = request.name
    request.notes.insert(0, "JSON")
    items = _parse(text.decode(), name)
    kind = type(items[0]) if items else dict
    for at, item in enumerate(items):
        if type(item) is not kind or kind not in (dict, list):
            raise InputError(
                f"{name}, item {at + 1}: the items must all be objects, as in "
                '{"left": "a", "right": "x"}, or all be arrays, as in ["a", "x"].'
            )
    names = None
    if kind is dict:
        names = list(dict.fromkeys(key for item in items for key in item))
        if not padding_is_cheap(len(items), len(names), sum(map(len, items))):
            raise InputError(f"{name}: the objects have {len(names):,} keys; give each the same.")
        items = [[item.get(key) for key in names] for item in items]
    widths = np.array([len(item) for item in items], np.int64)
    limits.check_memory(len(text), int(widths.sum()))
    try:
        cells = pl.Series([_text(cell) for item in items for cell in item], dtype=pl.String)
        "".join(names or ()).encode()
    except (UnicodeError, TypeError, RecursionError):
        raise InputError(f"{name} has a value that cannot be text. Correct its escapes.") from None
    grid = from_rows(name, cells, widths, np.arange(len(items)) + 1, "item")
    return replace(grid, names=names)


def _parse(text: str, name: str) -> list[Any]:
    values = []
    end = 0
    try:
        while start := _NOT_SPACE.search(text, end):
            value, end = _DECODER.raw_decode(text, start.start())
            values.append(value)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{name}, line {error.lineno}: this is not valid JSON ({error.msg.lower()} at column "
            f"{error.colno}). Correct it. The file may be cut off."
        ) from None
    except RecursionError:
        raise InputError(f"{name} is nested too deeply; it must be an array of rows.") from None
    if len(values) == 1 and isinstance(values[0], list):
        return values[0]
    if len(values) == 1 and isinstance(values[0], dict):
        for key, value in values[0].items():
            if isinstance(value, list | dict):
                raise InputError(
                    f"{name} is one object, with {json.dumps(key[:60])} inside. It must be an "
                    'array of rows, as in [{"left": "a", "right": "x"}].'
                )
    return values


def _text(cell: object) -> str | None:
    return cell if cell is None or isinstance(cell, str) else json.dumps(cell)
