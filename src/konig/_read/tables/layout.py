"""Does a table list edges, or is it a matrix, and which of its margins then hold names?"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from konig._errors import InputError
from konig._read import vocabulary
from konig._read.containers.grid import SAMPLE_COLUMNS, Grid, is_blank
from konig._read.numerals import as_floats, is_id, is_number, is_timestamp, mostly_numbers
from konig._read.request import Request
from konig._read.tables.matrix_columns import as_entries, is_index, label_columns, spell_out
from konig._read.tables.totals import has_column_of_sums
from konig._read.tables.values import Block
from konig._read.vocabulary import is_series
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
        self.ticked = spell_out(first, columns)
        # A matrix has one column of names. Here are all that could be it, the likeliest first.
        self.labels = label_columns(first, columns, request)
        self.skipped = [first[at] for at in self.labels[1:] if first[at]]
        self.details = [first[at] for at in self.labels if not is_index(first[at], columns[at])]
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
        series = self.top and is_series(top)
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
            columns = list(map(as_entries, grid.sample()))[counted:]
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
                cross = is_series(top) or not {"", "0"}.isdisjoint(inner[1])
                yield from either(MATRIX, EDGES, is_number(top[0])) if cross else [Clue(EDGES)]
                return
            zeros = any(cell in ("", "0") for column in inner[1:] for cell in column)
            yield Clue(MATRIX if is_series(top) or (zeros and not weighs) else EDGES)
        if indexed and (mostly_numbers(top) and not made_up):
            yield Clue(MATRIX)
        if indexed and top == down and {"", "0", "0.0"} & set(inner[-1]):
            yield Clue(MATRIX)
        height = len(grid) - (grid.names is None)
        if made_up and grid.names and height == len(names) and self.request.weighted:
            yield Clue(MATRIX)
        if (
            indexed
            and len(top) < 4
            and not all(is_id(i) and int(i) <= 4 * height + 10 for i in down)
        ):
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
        if is_series(self.first) or vocabulary.in_turn(self.first) or not top:
            return False
        if vocabulary.names_row_numbers(corner) or (is_series(top) and len(top) > 1):
            return True
        if not _is_numbered(down) or vocabulary.count_header_words(top[:1]):
            return False
        rising = len(down) > 2 and all(int(a) < int(b) for a, b in pairwise(down))
        wide = len(top) > 2 or self.request.layout == "matrix"
        return (wide and rising) or (len(top) > 1 and vocabulary.names_side(corner))


def _total_as_id(names: list[str]) -> list[str]:
    """Let a last word, such as "All", pass for one more of the numbers that name a margin."""
    is_total = len(names) > 2 and names[-1][:1].isalpha() and _is_numbered(names[:-1])
    return [*names[:-1], str(max(map(int, names[:-1])) + 10**9)] if is_total else names


def _is_numbered(*margins: list[str]) -> bool:
    """Tell whether the names in these margins are distinct numbers, as pandas writes."""
    return all(all(map(is_id, names)) and len(set(names)) == len(names) for names in margins)
