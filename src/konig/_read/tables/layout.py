"""Does a table list edges, or is it a matrix, and which of its margins then hold names?"""

from collections.abc import Iterator
from itertools import pairwise

from konig._errors import InputError
from konig._read import vocabulary
from konig._read.containers.grid import SAMPLE_COLUMNS, Grid, is_blank
from konig._read.numerals import is_number, mostly_numbers
from konig._read.request import Request
from konig._read.weighing import DATA, EDGES, HEADER, MATRIX, Answer, Clue, either
from konig._wording import counted, option

TRUTH = {"true": "1", "false": "0"}
_SIZED = Answer("a matrix under its size", MATRIX.remedy)


def stated_layout(grid: Grid, request: Request) -> Clue | None:
    """Return what the options say, or KONECT's or SNAP's comments."""
    if request.format == "matrix" and not request.reserve:
        return Clue(MATRIX)
    words = " ".join(grid.comments[:1]).split()
    konect = words[:1] == ["%"] and words[1:2] in (["bip"], ["sym"], ["asym"])
    named = request.reserve or request.keep or request.named_columns or request.format == "edges"
    return Clue(EDGES) if konect or named or "FromNodeId" in "".join(grid.comments) else None


def size_clues(grid: Grid, request: Request) -> Iterator[Clue]:
    """Ask whether the first line gives the rows and columns of a matrix below it."""
    first, *others = grid.top(3) or [[]]
    words = " ".join(first).split()
    whole = len(words) <= 2 and all(word.isdecimal() and len(word) < 19 for word in words)
    if not (whole and others) or grid.names is not None or request.header:
        yield Clue(EDGES)
    rows, columns, body = int(words[0]), int(words[-1]), grid.below()
    width = max(at for row in others for at, cell in enumerate(row, 1) if cell)
    if columns != width or not all(is_number(cell) for cell in others[0] if cell):
        yield Clue(EDGES)
    if width == len(words):  # The line could be the first edge, or the first row.
        if rows != len(body) or (rows < 2 and request.format != "matrix"):
            yield Clue(EDGES)
        if request.format != "matrix" and _are_ids(body.sample()[:2]):
            yield from either(_SIZED, EDGES, request.weighted)
            return
    elif rows != len(body):
        raise InputError(
            f"{grid.place(len(grid) - 1)}: the matrix ends after {counted(len(body), 'row')}, but "
            f"{grid.unit} {grid.lines[0]} says that it has {rows:,}. Correct one or the other."
            + " The file may be cut off."
            * (rows > len(body))
        )
    yield Clue(_SIZED)


class Glance:
    """The first row and a sample of the rest, and where names would be if it were a matrix."""

    def __init__(self, grid: Grid, request: Request) -> None:
        self.grid, self.request = grid, request
        self.first = _as_entries((grid.names or grid.top(1)[0])[:SAMPLE_COLUMNS])
        self.down, *self.inner = map(_as_entries, grid.split(True)[1].sample())
        corner, *top = self.first
        word = bool(corner) and not is_number(corner)
        self.side = not mostly_numbers(self.down) if any(self.down) else word
        self.top = grid.names is not None or bool(request.header)
        if not self.top and request.header is False:
            return
        self.top |= any(top) and not mostly_numbers(top)
        if not corner:
            self.top = self.side = self.top or self.side or _is_numbered(top, self.down)
        elif self.top:
            self.side |= not _is_series(self.first)
            # A data frame without names has the columns 0, 1, 2, which name nothing.
            self.top = self.side or grid.names is None or not corner.isdigit()
        elif word and not self.side:  # The corner of a cross-table of ids, or else a typo.
            self.top = self.side = len(top) < 3 or _is_numbered(top, self.down)
            self.top &= len(top) > 2

    def layout_clues(self) -> Iterator[Clue]:
        """Ask whether the table is a matrix."""
        (corner, *top), down, inner = self.first, self.down, self.inner
        numeric = all(mostly_numbers(column) or not any(column) for column in inner)
        known = vocabulary.count_header_words(top)
        if not corner and self.top:
            if mostly_numbers(down):  # Rows that pandas or R numbered.
                yield Clue(MATRIX if numeric and known < 2 else EDGES)
            if numeric or (len(inner) > 2 and mostly_numbers([c for col in inner for c in col])):
                yield Clue(MATRIX)
        if not numeric:
            yield Clue(EDGES)
        if not self.side:
            if self.top or self.grid.names is not None:
                yield Clue(MATRIX if len(top) > 2 else EDGES)
            yield from _by_values(self.grid, self.request)
            return
        if len(top) < 2 or not down or len(set(down)) < len(down):
            yield Clue(EDGES)
        if mostly_numbers(down):
            yield Clue(MATRIX if len(top) > 2 and self.top and _is_series(top) else EDGES)
        if len(top) > 2 and not known:
            yield Clue(MATRIX)
        if not self.top or 2 * known >= len(top) or any(map(vocabulary.names_weight, top)):
            yield Clue(EDGES)
        if _is_series(top):
            yield Clue(MATRIX)
        if len(top) == 2 and not all(inner[0]):
            row = int(is_blank(self.grid.cells.to_series(1)).arg_max() or 0)
            raise InputError(
                f"{self.grid.place(row)}: the second cell is empty. If each row is an edge, fill "
                f"in its label. If this is a matrix, pass {option('format', 'matrix')}."
            )
        # A weight is seldom nothing.
        yield from either(MATRIX, EDGES, len(top) > 2 or not {"", "0"}.isdisjoint(inner[1]))

    def top_clues(self) -> Iterator[Clue]:
        """Ask whether the first row of a matrix names its columns."""
        corner, *top = self.first
        if self.top or not self.side or self.request.header is not None:
            yield Clue(HEADER if self.top else DATA)
        if not all(cell.isdecimal() and len(cell) < 19 for cell in top) or len(set(top)) < len(top):
            yield Clue(DATA)
        rising = all(int(a) < int(b) for a, b in pairwise(top))
        if rising == (vocabulary.style(corner) not in map(vocabulary.style, self.down)):
            yield Clue(HEADER if rising else DATA)
        unlike = vocabulary.shape(corner) not in map(vocabulary.shape, self.down)
        yield from either(HEADER, DATA, unlike)


def _by_values(grid: Grid, request: Request) -> Iterator[Clue]:
    """Weigh a table of nothing but numbers."""
    columns = grid.sample()
    height, width = len(grid), len(columns)
    if width > 3:
        tall = height > 2 * width and all(columns[0] + columns[1])
        doubt = tall and "0" not in columns[2] and _are_ids(columns[:2])
        yield from either(MATRIX, EDGES, True) if doubt else [Clue(MATRIX)]
    elif any(is_number(c) and not c.lstrip("-").isdecimal() for col in columns[:2] for c in col):
        yield Clue(MATRIX)
    elif {cell.lower() for column in columns for cell in column} <= {"", "0", "1", *TRUTH}:
        yield from either(MATRIX, EDGES, height > 1) if width == 2 else [Clue(MATRIX)]
    elif height == width:
        fractions = width == 3 and all(columns[2]) and not all(map(str.isdecimal, columns[2]))
        square = (width != 2 or request.weighted) and not fractions
        yield from either(MATRIX, EDGES, square, "it is square")
    elif width == 3 and 4 * columns[2].count("0") >= len(columns[2]):
        yield from either(MATRIX, EDGES, False)
    else:
        yield Clue(EDGES)


def _as_entries(cells: list[str]) -> list[str]:
    return [TRUTH.get(cell.lower(), cell.strip()) for cell in cells]


def _is_series(names: list[str]) -> bool:
    """Tell whether names are as "E1", "E2" and so on."""
    return len(set(map(vocabulary.shape, names))) == 1 and any(map(str.isdigit, names[0]))


def _is_numbered(*margins: list[str]) -> bool:
    """Tell whether the names in these margins are distinct numbers, as pandas writes."""
    return all(
        all(map(str.isdecimal, names)) and len(set(names)) == len(names) for names in margins
    )


def _are_ids(columns: list[list[str]]) -> bool:
    """Tell whether columns could number vertices: whole numbers, not all of them 0 or 1."""
    cells = {cell for column in columns for cell in column} - {"", "0", "1"}
    return bool(cells) and all(cell.lstrip("-").isdecimal() for cell in cells)
