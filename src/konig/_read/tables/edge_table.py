"""A table with a row for each edge."""

import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import polars as pl

from konig._arrays import Array, frozen
from konig._errors import InputError
from konig._graph import EdgeList, Source
from konig._graph.column import Column
from konig._read import limits
from konig._read.containers.grid import Grid
from konig._read.numerals import parse_numbers
from konig._read.request import Request
from konig._read.tables.labels import (
    number_cells,
    warn_of_labels,
    warn_of_shared,
    warn_of_swallowed_rows,
    without_decimals,
)
from konig._read.tables.roles import Roles
from konig._read.tables.table import distinct_names, renamed
from konig._read.tables.totals import SUMS, sums_shown
from konig._read.vocabulary import names_total, shape
from konig._read.weighing import Answer, either, weigh
from konig._wording import counted, quote


def read_edge_table(
    headers: list[str] | None, body: Grid, roles: Roles, request: Request
) -> EdgeList:
    """Return an edge for each row."""
    limits.check_count(body.name, len(body), limits.MAX_EDGES, "edges")
    _check_stated_count(body)
    shown = [quote(name) for name in distinct_names(headers or [])]
    shown = shown or [f"column {at + 1}" for at in range(body.cells.width)]
    by_role = {roles.left: "left", roles.right: "right", roles.weight: "weight"}
    names = distinct_names(headers or [by_role.get(at, "") for at in range(body.cells.width)])

    # A file that konig wrote from a matrix has row 0 and column 0, which are two vertices.
    if request.reserve and names[:2] == ["left", "right"]:
        request.suggest(one_set=False)
    # Under a header, and on two sides, 1.0 is as good a label as any.
    edges = _edges(body, roles, shown, bool(request.one_set or not headers), request)
    typed = None if body.retype is None else body.retype(body)
    if (at := roles.weight) is not None and request.weighted is not False:
        cells, place = body.cells.to_series(at), body.place
        weights = parse_numbers(
            cells, body.separator, lambda e: f"{place(e)}: {shown[at]}", request
        )
        if typed and typed[at].dtype == pl.Float32:  # It tells `decompose` what rounding to expect.
            weights = weights.astype(np.float32)
        edges = replace(edges, weights=frozen(weights))
        _warn_of_total(edges, weights, body, request)
    _warn_of_repeated_header(headers, body, roles, request)

    request.notes.append(f"{counted(len(body), 'row')}{'' if headers else ', no header'}")
    request.notes.append(", ".join(f"{by_role[c]} {shown[c]}" for c in by_role if c is not None))
    source = Source(
        place=body.place,
        table=renamed(body.cells.get_columns(), names),
        headers=headers or names,
        typed=None if typed is None else renamed(typed, names),
        left_name=names[roles.left],
        right_name=names[roles.right],
        weight_name=None if roles.weight is None else names[roles.weight],
        reserved_name=names[roles.kept[request.reserve]] if request.reserve else None,
        kept={key: names[at] for key, at in roles.kept.items()},
    )
    return replace(edges, source=source)


def _edges(
    body: Grid, roles: Roles, shown: list[str], as_numbers: bool, request: Request
) -> EdgeList:
    sides = roles.left, roles.right

    def number(columns: tuple[int, ...], request: Request) -> tuple[Column, pl.Series]:
        """Number the labels of these columns as one set, in the order in which they are read."""
        count = len(columns)
        cells = pl.concat([body.cells.to_series(at) for at in columns])
        if count > 1:
            cells = cells.gather(np.arange(len(cells)).reshape(count, -1).T.ravel())
        column, labels = number_cells(
            cells, lambda at: f"{body.place(at // count)}: {shown[columns[at % count]]}"
        )
        if as_numbers:
            column, labels = without_decimals(column, labels)

        def where(vertex: int) -> str:
            return body.place(int(np.argmax(column.numbers == vertex)) // count)

        warn_of_labels(labels, where, request)
        if body.separator:
            warn_of_swallowed_rows(labels, body.separator, where, request)
        return column, labels

    if request.one_set:
        both, _ = number(sides, request)
        first, second = (both.with_numbers(both.numbers[end::2]) for end in (0, 1))
        return EdgeList(first, second, sided=False)
    later = replace(request, warnings=[])  # So that the warnings come in a fixed order.
    pool = ThreadPoolExecutor(2)  # Numbering is the slowest step, and takes one core.
    numbered = pool.map(number, zip(sides), (request, later))
    pool.shutdown(wait=False)  # Ctrl-C does not wait for it.
    (left, left_labels), (right, right_labels) = numbered
    request.warnings += later.warnings
    if request.one_set is None:
        warn_of_shared(left_labels, right_labels, body.name, request)
    return EdgeList(left, right)


def _check_stated_count(body: Grid) -> None:
    """Refuse fewer edges than KONECT's or SNAP's comments promise."""
    konect = r"\A% *(?:bip|a?sym)\b.*\n% *(\d{1,18}) +\d+ +\d+$"
    snap = r"^# *Nodes: *\d+\s+Edges: *(\d{1,18})$"
    stated = re.search(f"{konect}|{snap}", "\n".join(body.comments), re.MULTILINE)
    if stated and len(body) < (count := int(stated[1] or stated[2])):
        raise InputError(
            f"{body.place(len(body) - 1) if len(body) else body.name}: the file ends after "
            f"{counted(len(body), 'edge')}, but its comment says that it has {count:,}. It is cut "
            "off; fetch it again, or correct the comment."
        )


def _warn_of_total(edges: EdgeList, weights: Array, body: Grid, request: Request) -> None:
    """Warn of a last row that sums the others, or that ends the subtotals of a melted table."""
    if len(weights) < 3 or weights.dtype.kind == "O":
        return
    sides = [side.numbers for side in (edges.left, edges.right)]
    left, right = (str(edges.left.label(sides[0][-1])), str(edges.right.label(sides[1][-1])))
    odd = len(weights) > 3 and shape(left) != shape(str(edges.left.label(sides[0][-2])))
    with np.errstate(all="ignore"):
        doubt = (odd or names_total(left)) and weights[-1] > abs(weights[:100][:-1]).max()
        doubt = doubt and np.isclose(weights[:-1].sum(dtype=np.float64), weights[-1], 1e-9, 0)
        doubt = doubt and all(side[-1] not in side[:-1] for side in sides)
        for label, (own, other) in ((left, sides), (right, sides[::-1])):
            if names_total(label):
                doubt = doubt or sums_shown(own, own[-1], other, weights.astype(np.float64))
    if doubt:
        sums = Answer(SUMS.called, "remove it, and any other such row")
        weigh(body.place(len(body) - 1), either(Answer("an edge"), sums, True), request)


def _warn_of_repeated_header(
    headers: list[str] | None, body: Grid, roles: Roles, request: Request
) -> None:
    if headers is None:
        return
    rows = (body.cells.to_series(roles.left) == headers[roles.left]).arg_true()
    for row in [row for row in rows[:100] if list(body.cells.row(row)) == headers][:1]:
        request.warnings.append(
            f"{body.place(row)} repeats the header, and was read as an edge. If files were joined "
            "there, remove it."
        )
