"""Does a table list edges, or is it a matrix, and which of its margins then hold names?"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from konig._errors import InputError
from konig._read import vocabulary
from konig._read.containers.grid import SAMPLE_COLUMNS, Grid, is_blank
from konig._read.numerals import (
    ENTRY_WORDS,
    ERROR,
    TICKS,
    as_floats,
    is_number,
    is_timestamp,
    mostly_numbers,
)
from konig._read.request import Request
from konig._read.tables.totals import has_column_of_sums
from konig._read.tables.values import Block
from konig._read.weighing import ACROSS, DATA, EDGES, HEADER, MATRIX, Answer, Clue, either
from konig._wording import listed, option, quote

ROW_NAMES = Answer("the numbers of the rows", "remove it")
_ENTRIES = Answer("entries")


class Glance:
    """A table as it would be if it were a matrix: its first row, and a sample of the rest."""

    def __init__(self, grid: Grid, request: Request) -> None:
        self.request = request
        first = [cell.strip() for cell in (grid.names or grid.top(1)[0])[:SAMPLE_COLUMNS]]
        columns = grid.split(True)[1].sample()
        self.ticked = _spell_out(first, columns)
        # A matrix has one column of names. Here are all that could be it, the likeliest first.
        self.labels = _label_columns(first, columns, request)
        self.skipped = [first[at] for at in self.labels[1:] if first[at]]
        self.details = [first[at] for at in self.labels if not _is_index(first[at], columns[at])]
        if self.labels != [0]:
            kept = self.labels[:1] + [at for at in range(grid.cells.width) if at not in self.labels]
            names = grid.names and [grid.names[at] for at in kept]
            grid = replace(grid, cells=grid.cells[:, kept], names=names)
            first = [first[at] for at in kept if at < len(first)]
            columns = [columns[at] for at in kept if at < len(columns)]
        if not first[0].isdecimal():
            first[1:], columns[0] = _total_as_id(first[1:]), _total_as_id(columns[0])
        self.grid, self.first, (self.down, *self.inner) = grid, first, columns

        corner, *top = first
        word = bool(corner) and not is_number(corner)
        self.side = not mostly_numbers(self.down) if any(self.down) else word
        self.top = grid.names is not None or bool(request.header)
        if not self.top and request.header is False:
            return
        self.top |= any(top) and not mostly_numbers(top)
        if not corner:
            self.top = self.side = self.top or self.side or _is_numbered(top, self.down)
        elif self.top:
            self.side = self.side or grid.indexed or self._has_ids_down_the_side()
        elif word and not self.side:  # The corner of a cross-table of ids, or else a typo.
            self.top = len(top) > 1 and _is_numbered(top, self.down)
            self.side = self.top or len(top) < 3

    def layout_clues(self) -> Iterator[Clue]:
        """Ask whether the table is a matrix."""
        (corner, *top), down, inner = self.first, self.down, self.inner
        known = vocabulary.count_header_words(top)
        # Among many names, a subject or a room such as "Gym" is one more.
        details = sum(vocabulary.aside(name) == 1 for name in top[:20])
        if len(top) > 2 and known == details and (known > 2 or not vocabulary.aside(top[0])):
            known = 0
        weighs = any(map(vocabulary.names_weight, top))
        by_name = self.side and not mostly_numbers(down)
        if not all(mostly_numbers(column) or not any(column) for column in inner):
            typos = len(inner) > 2 and mostly_numbers([cell for column in inner for cell in column])
            yield Clue(MATRIX if typos and by_name and self.top and not corner else EDGES)
        if self.details[1:]:
            yield from self._beside_details(weighs or 2 * known >= len(top))
        elif not corner and self.top and by_name:
            ends = len(top) <= 3 and vocabulary.usual_sides(dict(enumerate(top[:2])))
            yield from either(MATRIX, EDGES, True) if ends else [Clue(MATRIX)]
        elif by_name:
            yield from self._beside_names(known, weighs)
        else:
            yield from self._among_numbers(known, weighs)

    def _beside_details(self, usual: bool) -> Iterator[Clue]:
        """Weigh several columns of text, such as the teacher and the subject, before numbers."""
        top, cells = self.first[1:], [cell for column in self.inner for cell in column]
        sparse = 5 * sum(cell in ("", "0") for cell in cells) >= len(cells) and len(top) > 2
        series = all(any(map(str.isdigit, name)) for name in top)
        detail = all(map(vocabulary.aside, self.details[1:]))
        if usual or vocabulary.usual_sides(dict(enumerate(self.details))):
            yield Clue(EDGES)
        if not (sparse or series or self.ticked or (detail and len(top) > 2)):
            yield Clue(EDGES)
        why = f"{listed([*map(quote, top[:3])])} head numbers"
        yield from either(MATRIX, EDGES, detail or sparse or self.ticked, why)

    def _beside_names(self, known: int, weighs: bool) -> Iterator[Clue]:
        """Weigh one column of text before numbers."""
        top, down, inner = self.first[1:], self.down, self.inner
        if len(top) < 2 or not down:
            yield Clue(EDGES)
        values = as_floats(inner)
        if (
            len(top) < 5
            and is_timestamp(values[:, -1])
            and 10 * values[:, -2].max() < values[0, -1]
        ):
            yield Clue(EDGES)
        if len(down) == 1 < len(top) - 1 and vocabulary.usual_sides({0: self.first[0], 1: down[0]}):
            yield from either(MATRIX, ACROSS, True)
            return
        if self.top and has_column_of_sums(values):
            yield Clue(MATRIX)
        series = self.top and _is_series(top)
        if len(set(down)) < len(down):  # In a matrix that is a fault, which its reader places.
            yield Clue(MATRIX if (series and len(top) > 2) or self.ticked else EDGES)
        if (len(top) > 2 and not known) or (self.top and (self.ticked or set(top) == set(down))):
            yield Clue(MATRIX)
        if not self.top and len(top) == 2 and next(self.top_clues()).answer is HEADER:
            yield from either(MATRIX, EDGES, True, "its first row is unlike the others")
            return
        if not self.top or 2 * known >= len(top) or weighs:
            yield Clue(EDGES)
        if series:
            yield Clue(MATRIX)
        if len(top) == 2 and not all(inner[0]):
            row = int(is_blank(self.grid.cells.to_series(1)).arg_max() or 0)
            raise InputError(
                f"{self.grid.place(row)}: the second cell is empty. If each row is an edge, fill "
                f"in its label. If this is a matrix, pass {option('format', 'matrix')}."
            )
        # A weight is seldom nothing.
        yield from either(MATRIX, EDGES, len(top) > 2 or not {"", "0"}.isdisjoint(inner[1]))

    def _among_numbers(self, known: int, weighs: bool) -> Iterator[Clue]:
        """Weigh a table with no text below its first row."""
        (corner, *top), down, inner, grid = self.first, self.down, self.inner, self.grid
        if not self.top:
            if self.side or not (top or down):
                yield Clue(EDGES if self.side else MATRIX)
            counted = len(top) > 2 and self._counts_the_rows()
            columns = list(map(_as_entries, grid.sample()))[counted:]
            yield from Block.of(grid, columns, [], counted, self.request).clues()
            return
        indexed = self.side and vocabulary.names_row_numbers(corner)
        names, columns = (top, inner) if self.side else (self.first, [down, *inner])
        usual = known if self.side else vocabulary.count_header_words(names)
        if not down or usual >= 2 or (len(names) < 4 and (weighs or usual)) or not names:
            yield Clue(MATRIX if not corner and (len(top) < 2 or not down) else EDGES)
        made_up = vocabulary.are_made_up(names)
        if self.side and not indexed:  # Ids under a name of their own.
            if len(top) < 2 or len(set(down)) < len(down):
                yield Clue(EDGES)
            if len(top) == 2:
                cross = _is_series(top) or not {"", "0"}.isdisjoint(inner[1])
                yield from either(MATRIX, EDGES, is_number(top[0])) if cross else [Clue(EDGES)]
                return
            zeros = any(cell in ("", "0") for column in inner[1:] for cell in column)
            yield Clue(MATRIX if _is_series(top) or (zeros and not weighs) else EDGES)
        if indexed and (mostly_numbers(top) and not made_up):
            yield Clue(MATRIX)
        if indexed and top == down and {"", "0", "0.0"} & set(inner[-1]):
            yield Clue(MATRIX)
        height = len(grid) - (grid.names is None)
        if made_up and grid.names and height == len(names) and self.request.weighted:
            yield Clue(MATRIX)
        if indexed and len(top) < 4 and not _is_small(down, 4 * height + 10):
            # They are ids, unless these are a few rows of a long frame.
            labelled = vocabulary.in_turn(top) or (top[0][:1].isdigit() and not made_up)
            ends = [cell for column in inner[:2] for cell in column]
            if labelled or not all(map(str.isdecimal, ends)) or set(ends) <= {"0", "1"}:
                yield Clue(MATRIX)
            yield from either(MATRIX, EDGES, not (corner or vocabulary.name_ends(top)))
            return
        names = [] if made_up else names
        yield from Block.of(grid.split(True)[1], columns, names, indexed, self.request).clues()

    def top_clues(self) -> Iterator[Clue]:
        """Ask whether the first row of a matrix names its columns."""
        corner, *top = self.first
        if self.top or not self.side or self.request.header is not None:
            yield Clue(HEADER if self.top else DATA)
        if not _is_numbered(top):
            yield Clue(DATA)
        rising = all(int(a) < int(b) for a, b in pairwise(top))
        stands_out = vocabulary.style(corner) not in map(vocabulary.style, self.down)
        stands_out = stands_out or vocabulary.count_header_words([corner]) > 0
        if rising == stands_out or (len(top) == 2 and not stands_out):
            yield Clue(HEADER if stands_out else DATA)
        unlike = vocabulary.shape(corner) not in map(vocabulary.shape, self.down)
        yield from either(HEADER, DATA, unlike)

    def side_clues(self) -> Iterator[Clue]:
        """Ask whether the first column of a matrix names its rows."""
        if (
            self.side
            or self.top
            or self._is_symmetric()
            or not self.grid.counts(0, least=3)
            or not self.inner
        ):
            yield Clue(ROW_NAMES if self.side else _ENTRIES)
        if self._counts_the_rows():
            yield Clue(ROW_NAMES)
        if self.request.format == "matrix" or (len(self.grid) < 4 and self.first[0] != "0"):
            yield Clue(_ENTRIES)
        yield from either(ROW_NAMES, _ENTRIES, False)

    def _counts_the_rows(self) -> bool:
        """Recognise an index that has no header."""
        grid, cells = self.grid, {cell for column in self.inner for cell in column}
        # A short count is chance, unless the entries are of another kind.
        unlike = cells <= {"", "0", "1"} or all("." in cell for cell in cells if cell)
        return (
            grid.counts(0, least=3 if unlike else 4 if cells - {*"012345"} else 5)
            and not self._is_symmetric()
        )

    def _is_symmetric(self) -> bool:
        """Recognise a table of distances, which counts along its top as it does down its side."""
        return self.first[1:3] == self.down[:2] and len(self.grid) == self.grid.cells.width

    def _has_ids_down_the_side(self) -> bool:
        """Tell whether numbers under a header in the corner are names, and not entries."""
        (corner, *top), down = self.first, self.down
        if _is_series(self.first) or vocabulary.in_turn(self.first) or not top:
            return False
        if vocabulary.names_row_numbers(corner) or (_is_series(top) and len(top) > 1):
            return True
        if not _is_numbered(down) or vocabulary.count_header_words(top[:1]):
            return False
        rising = len(down) > 2 and all(int(a) < int(b) for a, b in pairwise(down))
        wide = len(top) > 2 or self.request.layout == "matrix"
        return (wide and rising) or (len(top) > 1 and vocabulary.names_side(corner))


def _spell_out(first: list[str], columns: list[list[str]]) -> bool:
    """Turn "NA", "true" and ticks into numbers where they are entries. Tell if there are ticks."""
    down = [first[0], *columns[0]]
    start = int(not any(is_number(cell) or cell.lower() in ("true", "false") for cell in down))
    columns[start:] = map(_as_entries, columns[start:])
    if not start or len(first) < 3 or mostly_numbers(_as_entries(first[1:] * 2) + first[1:]):
        first[start:] = _as_entries(first[start:])
    # A lone "x" may be a label, so ticks must be all that there is in several columns.
    marks = [{cell.lower() for cell in column} - {"", "0"} for column in columns]
    ticked = [at for at, found in enumerate(marks) if at and found and found <= TICKS.keys()]
    found = {mark for at in ticked for mark in marks[at]}
    several = len(ticked) > 1 or (ticked and len(first) > 2 and _is_series(first[1:]))
    if not several or sum(TICKS[mark] == "1" for mark in found) > 1:
        return False
    if vocabulary.count_header_words([first[at] for at in ticked]):
        return False
    for at in ticked:
        columns[at] = [TICKS.get(cell.lower(), cell) for cell in columns[at]]
    if {cell.lower() for cell in first[1:]} <= {"", "0", *found}:
        first[1:] = [TICKS.get(cell.lower(), cell) for cell in first[1:]]
    return True


def _label_columns(first: list[str], columns: list[list[str]], request: Request) -> list[int]:
    """Return the columns of text and the index, if headed columns of numbers remain."""
    texts = [at for at, column in enumerate(columns) if any(column) and not mostly_numbers(column)]
    words = [at for at in texts if not any(map(is_number, columns[at]))]
    lead = 1 + max((at for at in words if at < min(4, len(first) - 2)), default=0)
    while lead < len(first) - 2 and _describes(first[lead:], columns[lead:], bool(texts)):
        lead += 1
    labels = [*range(lead), *(at for at in texts if at >= lead and vocabulary.aside(first[at]))]
    end = len(first) - 1
    if words == [end] and end > 2 and first[0] and len(set(columns[end])) == len(columns[end]):
        named = not is_number(first[0]) or vocabulary.names_side(first[end])
        if request.layout == "matrix" or (named and _is_series(first[:end])):
            return [end]
    if end in words and end not in labels and end - lead > 2 and _is_series(first[lead:end]):
        labels.append(end)  # Remarks.
    top = [name for at, name in enumerate(first) if at not in labels]
    headed = not mostly_numbers(top) or vocabulary.count_header_words(first[:lead])
    if len(top) < 2 or not headed or request.header is False:
        return [0]
    wanted = vocabulary.fold(str(request.left))

    def rank(at: int) -> tuple[bool, bool, int]:
        named = wanted in (vocabulary.fold(first[at]), str(at + 1))
        return not named, _is_index(first[at], columns[at]), vocabulary.aside(first[at])

    labels.sort(key=rank)
    if labels[1:] and request.layout == "matrix" and not rank(labels[0])[0]:
        request.left = None  # It has been obeyed.
    return labels


def _describes(names: list[str], columns: list[list[str]], named: bool) -> bool:
    """Tell whether numbers before a matrix are a second index, or such as a room or a year."""
    if _is_index(names[0], columns[0]):
        return True
    detail = named and vocabulary.weight_rank(names[0]) <= vocabulary.LABEL and len(names) > 3
    return detail and _is_series(names[1:]) and {"", "0"}.isdisjoint(columns[0])


def _is_index(header: str, cells: list[str]) -> bool:
    return vocabulary.names_row_numbers(header) and all(map(str.isdecimal, cells))


def _as_entries(cells: list[str]) -> list[str]:
    """A formula or its error passes for a number here, so that the matrix's reader reports it."""
    faults = {c: "1" for c in cells if c[:1] in "#E=" and re.fullmatch(f"{ERROR}|=.*[0-9].*", c)}
    return [faults.get(cell) or ENTRY_WORDS.get(cell.lower(), cell) for cell in cells]


def _total_as_id(names: list[str]) -> list[str]:
    """Let a last word, such as "All", pass for one more of the numbers that name a margin."""
    is_total = len(names) > 2 and names[-1][:1].isalpha() and _is_numbered(names[:-1])
    return [*names[:-1], str(max(map(int, names[:-1])) + 10**9)] if is_total else names


def _is_series(names: list[str]) -> bool:
    """Tell whether names are as "E1", "E2" and so on, but for a total at the end."""
    names = names[:-1] if len(names) > 2 and vocabulary.names_total(names[-1]) else names
    return len(set(map(vocabulary.shape, names))) == 1 and any(map(str.isdigit, names[0]))


def _is_numbered(*margins: list[str]) -> bool:
    """Tell whether the names in these margins are distinct numbers, as pandas writes."""
    return all(_is_small(names, 10**18) and len(set(names)) == len(names) for names in margins)


def _is_small(cells: list[str], limit: int) -> bool:
    return all(cell.isdecimal() and len(cell) < 19 and int(cell) <= limit for cell in cells)
