"""Cuts a grid down to its table: no blank rows, no blank margins, no title, no ragged rows."""

from dataclasses import replace

import numpy as np
import polars as pl

from konig._arrays import Array
from konig._errors import InputError
from konig._read import vocabulary
from konig._read.containers.grid import SAMPLE_COLUMNS, Grid, as_frame, is_blank
from konig._read.numerals import is_number, mostly_numbers
from konig._read.request import Request
from konig._read.tables.header import looks_headed
from konig._read.weighing import DATA, HEADER, LIKELY, Answer, Clue, weigh
from konig._wording import counted, quote

_MOST_TITLE_ROWS = 20


def without_blank_rows(grid: Grid) -> Grid:
    """Drop the rows that hold nothing but spaces."""
    if not len(grid):
        return grid
    first, *others = grid.cells
    blank = is_blank(first).to_numpy(writable=True)
    for column in others:
        rows = np.flatnonzero(blank)
        if not len(rows):
            return grid
        blank[rows] = is_blank(column.gather(rows)).to_numpy()
    return grid.take(~blank) if blank.any() else grid


def without_title(grid: Grid, request: Request) -> Grid:
    """Drop the rows above the table, where they cannot be mistaken for rows of it."""
    count = 0 if grid.names is not None else _title_rows(grid, request)
    if count:
        title = next(filter(None, grid.top(1)[0]))
        more = f" and {counted(count - 1, 'more ' + grid.unit)}" if count > 1 else ""
        request.notes.append(f"skipped the title {quote(title)}{more}")
    return grid.take(slice(count, None)) if count else grid


def squared(grid: Grid) -> Grid:
    """Drop the blank columns at either side, and refuse a row that is too short or too long."""
    if not len(grid) or grid.names is not None:
        return grid
    columns = grid.cells.get_columns()
    while _is_empty(columns[-1]):
        columns.pop()
    if grid.widths is not None and grid.widths.min() < len(columns):
        if not _lacks_corner(grid, grid.widths, len(columns)):
            raise _ragged(grid, grid.widths, columns)
        shifted = [pl.Series([None], dtype=pl.String), *(column[:1] for column in columns)]
        columns = [
            pl.concat([top, column[1:]]) for top, column in zip(shifted, columns, strict=False)
        ]
        return replace(grid, cells=as_frame(columns), widths=None)
    start = next(at for at, column in enumerate(columns) if not _is_empty(column))
    return replace(grid, cells=pl.DataFrame(columns[start:]), widths=None)


def _is_empty(column: pl.Series) -> bool:
    return not (column[-1] or "").strip() and is_blank(column).all()


def _ragged(grid: Grid, widths: Array, columns: list[pl.Series]) -> InputError:
    """Blame the first row that differs from the header, or from most rows if there is none."""
    widths = np.minimum(widths, len(columns))
    usual = int(np.bincount(widths).argmax())
    if (widths == usual).sum() <= max(1, (widths == widths[0]).sum()) or (
        widths[0] > usual and looks_headed(grid)
    ):
        usual = int(widths[0]) if widths[0] > 1 else int(widths.max())
    row = int(np.argmax(widths != usual))
    return grid.wrong_width(row, int(widths[row]), usual)


def _lacks_corner(grid: Grid, widths: Array, width: int) -> bool:
    """Recognise row names whose column has no header cell at all, as R writes them."""
    if widths[0] != width - 1 or widths[1:].min() < width or width < 3:
        return False
    names, *others = grid.below().sample()
    header = grid.top(1)[0][: width - 1]
    if any(map(is_number, header)) or len(set(names)) < len(names):
        return False
    if all(map(str.isdigit, names)):
        return names[0] in "01" and looks_headed(grid)
    return all(mostly_numbers(column) or not any(column) for column in others)


def _title_rows(grid: Grid, request: Request) -> int:
    rows = grid.top(_MOST_TITLE_ROWS + 1)
    filled = [[at for at, cell in enumerate(row) if cell] for row in rows]
    if len(rows) < 2:
        return 0

    if _has_two_headers(rows):
        return 1
    for at, row in enumerate(rows):
        if _is_plain_header(row, request):
            if at and _is_title(grid, rows, at, request):
                return at
            break
    else:
        # A title may hold the separator, if words across the table stand over numbers below it.
        last = max(cells[-1] for cells in filled)
        at = next(at for at, cells in enumerate(filled) if cells[-1] == last)
        if at and len(filled[at]) > 1 and not any(is_number(c) for row in rows[:at] for c in row):
            table = grid.take(slice(at, None))
            if any(map(mostly_numbers, table.sample())) and looks_headed(table, surely=True):
                return at

    count = next((at for at, cells in enumerate(filled) if len(cells) > 1), 0)
    if not count:
        return 0
    if (
        len(filled[count]) == 2
        and filled[count - 1] == filled[count][1:]
        and mostly_numbers([row[filled[count][1]] for row in rows[count:]])
        and grid.lines[count] == grid.lines[count - 1] + 1
    ):
        return count - 1  # The last is the header of a matrix with one column.
    if "".join(rows[count - 1]).replace(" ", "").isdecimal() and (
        count > 1 or mostly_numbers(rows[1])
    ):
        return count - 1  # The last may give the size of a matrix.
    table = grid.take(slice(count, None))
    titles = [row[cells[0]] for row, cells in zip(rows[:count], filled, strict=False)]
    labels = table.sample()[min(filled[0][0], SAMPLE_COLUMNS - 1)]
    shapes = set(map(vocabulary.shape, labels))
    if any(is_number(title) or vocabulary.shape(title) in shapes for title in titles):
        return 0
    has_corner = rows[count][filled[count][0] - 1] == "" and filled[count][0] > 0
    apart = grid.lines[count] > grid.lines[count - 1] + 1
    plain = request.header or has_corner or apart or mostly_numbers(labels)
    lacks_corner = table.widths is not None and table.widths[0] < table.widths[-1]
    return count if plain or lacks_corner or looks_headed(table) else 0


def _has_two_headers(rows: list[list[str]]) -> bool:
    """Recognise a row that groups the named columns of a matrix, as years do classes."""
    (corner, *groups), (_, *names), *others = rows
    entries = [cell for row in others for cell in row[1:]]
    named = all(names) and len(set(names)) == len(names) > 1 and not any(map(is_number, names))
    grouped = not corner and (not all(groups) or len(set(groups)) < len(groups))
    return named and grouped and mostly_numbers(entries)


def _is_title(grid: Grid, rows: list[list[str]], at: int, request: Request) -> bool:
    """Tell whether the rows above a plain header, which is row `at`, are no part of the table."""
    if any(_has_data(row, rows[-1]) for row in rows[:at]):
        return False
    header = set(rows[at]) - {""}
    narrower = all(sum(map(bool, row)) < sum(map(bool, rows[at])) for row in rows[:at])
    if narrower or grid.lines[at] > grid.lines[at - 1] + 1:
        return True
    if at > 1 or request.header is not None or any(header & set(row) for row in rows[2:]):
        return False
    weigh(grid.place(0), [Clue(one, LIKELY) for one in (Answer("a title"), HEADER, DATA)], request)
    return True


def _is_plain_header(row: list[str], request: Request) -> bool:
    wanted = {vocabulary.fold(str(key)) for key in request.named_columns.values()}
    row = [cell for cell in row[:SAMPLE_COLUMNS] if not cell.isdecimal()]
    named = {name for name in map(vocabulary.fold, row) if name[:1].isalpha()}
    return len(wanted & named) >= 2 or vocabulary.count_header_words(row) >= 2


def _has_data(row: list[str], model: list[str]) -> bool:
    """Tell whether a row is filled just as a row of the table is, with labels like its."""
    return list(map(vocabulary.shape, row)) == list(map(vocabulary.shape, model))
