"""Reads which lessons are fixed, and when. A timetable that konig wrote is such a table."""

from collections import Counter

from konig._errors import InputError
from konig._graph import EdgeList, Source
from konig._late import Frame, pl
from konig._read.vocabulary import fold
from konig._timetable.tables.sheet import Directory, Sheet, side_of
from konig._timetable.tables.times import is_time
from konig._timetable.week import Week
from konig._wording import quote
from konig._write.rows import edge_rows


def read_pins(
    table: object, graph: EdgeList, week: Week | None, slots: int | None
) -> tuple[list[tuple[int, int]], list[str]]:
    """Return `pinned` from a frame or a file, and any warnings."""
    source, lessons = graph.source, edge_rows(graph)
    columns = {
        column.name: Directory((cell or "", edge) for edge, cell in enumerate(column))
        for column in lessons.cast(pl.String)
    }
    sides = source.left_name, source.right_name
    sheet = Sheet.read(table, week, lambda cell: any(columns[s].find(cell) for s in sides))
    if not sheet.rows:
        return [], sheet.warnings
    keys = _key_columns(sheet, columns, source, week)

    pins: dict[tuple[frozenset[int], int], int] = {}
    pinned: Counter[int] = Counter()
    weights = graph.weights
    for row, place, times in zip(sheet.rows, sheet.places, sheet.slots(keys, week), strict=True):
        # A blank cell leaves the choice to the others.
        given = {name: row[at] for at, name in keys.items() if row[at]}
        matches = [columns[name].find(cell) for name, cell in given.items()]
        edges = frozenset(set.intersection(*matches) if matches else ())
        _check_match(sorted(edges), given, lessons, source, place)
        if len(times) > 1:
            raise InputError(f"{place} names a whole day; a pin needs a period too.")
        if slots is not None and times[0] >= slots:
            raise InputError(f"{place}: the slot is {times[0]}; the last is {slots - 1}.")
        if (edges, times[0]) not in pins:
            # Of rows that are alike, take one with a lesson to spare.
            edge = min(
                edges, key=lambda e: (pinned[e] >= (1 if weights is None else weights[e]), e)
            )
            pins[edges, times[0]] = edge
            pinned[edge] += 1
    return [(edge, slot) for (_, slot), edge in pins.items()], sheet.warnings


def _key_columns(
    sheet: Sheet, columns: dict[str, Directory[int]], source: Source, week: Week | None
) -> dict[int, str]:
    """Return the columns that pick a lesson, each with the column of `lessons` that it matches."""
    sides = source.left_name, source.right_name
    # A timetable keeps an input column such as "day" under the header "input_day".
    by_header = {fold(prefix + name): name for prefix in ("input_", "") for name in columns}
    keys = {
        at: by_header[header]
        for at, header in enumerate(map(fold, sheet.headers))
        if header in by_header and header not in ("", "day", "period", "slot")
    }
    # A last column such as "Hour" says when, even if the lessons' weights have that header too.
    if keys.get(len(sheet.headers) - 1, "") == source.weight_name:
        del keys[len(sheet.headers) - 1]
    for at, header in enumerate(sheet.headers[:-1][:2]):
        free = [name for name in sides if name not in keys.values()]
        if at in keys or not free:
            continue
        cells = [row[at] for row in sheet.rows]
        hits = [sum(bool(columns[name].find(cell)) for cell in cells) for name in free]
        times = sum(is_time(cell, week) for cell in cells)
        # The second column is a name only if enough columns follow it to say when.
        spare = len(sheet.headers) > (3 if week else 2)
        side = side_of(header, sides)
        if side is not None and sides[side] in free:
            keys[at] = sides[side]
        elif not keys or max(hits) > times or (spare and max(hits) > 0):
            if len(free) == 2 and hits[0] == hits[1] > 0:
                raise InputError(
                    f"{sheet.name}: the names in column {at + 1} are found under both "
                    f"{quote(sides[0])} and {quote(sides[1])}. Say which, by giving it that header."
                )
            keys[at] = free[hits.index(max(hits))]
    return keys or {0: sides[0]}


def _check_match(
    edges: list[int], given: dict[str, str], lessons: Frame, source: Source, place: str
) -> None:
    wanted = " and ".join(f"{name.rstrip(': ')} {quote(cell)}" for name, cell in given.items())
    if not edges:
        raise InputError(f"{place}: no lesson has {wanted or 'blank names'}; correct the pin.")
    rows = lessons[edges].drop(source.weight_name or [])
    if differing := [column.name for column in rows if column.n_unique() > 1]:
        raise InputError(
            f"{place}: {len(edges):,} rows have {wanted}, the first at {source.place(edges[0])}. "
            f"Say which is pinned, in a column headed {quote(differing[0])}."
        )
