"""Is a first line of whole numbers a row, or the table's size, or the numbers of its columns?"""

from collections.abc import Iterator
from itertools import pairwise

from konig._errors import InputError
from konig._read.containers.grid import Grid
from konig._read.numerals import is_number, mostly_numbers
from konig._read.request import Request
from konig._read.weighing import DATA, EDGES, HEADER, MATRIX, Answer, Clue, either
from konig._wording import counted

MATRIX_SIZE = Answer("a matrix under its size", MATRIX.remedy)
GRAPH_SIZE = Answer("a size line", HEADER.remedy)
NUMBERING = Answer("the numbers of the columns", HEADER.remedy)


def first_line_clues(grid: Grid, request: Request) -> Iterator[Clue]:
    """Ask what the first line is. `DATA` leaves it for the later questions."""
    first, *others = grid.top(3) or [[]]
    words = " ".join(first).split()
    if (
        grid.names is not None
        or not others
        or not all(w.isdecimal() and len(w) < 19 for w in words)
    ):
        yield Clue(DATA)
    if others[0][0] and not first[0]:  # A blank corner.
        yield Clue(DATA)
    numbers, body = list(map(int, words)), grid.below()
    width = max(at for row in others for at, cell in enumerate(row, 1) if cell)
    columns = body.sample()[:width]
    like_a_row = width == len(numbers)
    counts_edges = request.layout != "matrix" and _counts_edges(numbers, len(body), columns)

    shaped = (
        len(numbers) <= 2 and numbers[-1] == width and all(map(is_number, filter(None, others[0])))
    )
    if shaped and request.layout != "edges" and not request.header:
        if numbers[0] == len(body):
            ids = {cell.lstrip("-") for column in columns[:2] for cell in column} - {"", "0", "1"}
            if not like_a_row or request.layout or not (ids and all(map(str.isdecimal, ids))):
                yield Clue(MATRIX_SIZE if not like_a_row or request.layout or others[1:] else DATA)
            if len(body) > 1:
                yield from either(MATRIX_SIZE, EDGES, request.weighted)
                return
        elif not like_a_row and not counts_edges:
            raise InputError(
                f"{grid.place(len(body))}: the matrix ends after {counted(len(body), 'row')}, but "
                f"{grid.unit} {grid.lines[0]} says that it has {numbers[0]:,}. Correct one or the "
                "other." + " The file may be cut off." * (numbers[0] > len(body))
            )
    if counts_edges and (request.header or not like_a_row):
        yield Clue(GRAPH_SIZE)
    if request.header is not None or not like_a_row or grid.unit == "item":
        yield Clue(DATA)
    if counts_edges and len(body) > 1:
        yield from either(GRAPH_SIZE, DATA, True, f"{counted(len(body), 'row')} follow")
    elif numbers[0] < 2 and numbers == list(range(numbers[0], numbers[0] + width)) and width > 1:
        yield from _numbering_clues(numbers, body, columns)
    else:
        yield Clue(DATA)


def _counts_edges(sizes: list[int], count: int, columns: list[list[str]]) -> bool:
    """Tell whether `sizes` are those of a list of edges: vertices and edges, or only one."""
    if len(sizes) > 3 or not 2 <= len(columns) <= 3:
        return False
    ends = set(columns[0] + columns[1])
    most = max(map(int, ends)) if all(e.isdecimal() and len(e) < 19 for e in ends) else len(ends)
    if len(sizes) == 1:
        return sizes[0] in (count, most, most + 1)
    apart = len(sizes) != len(columns)  # So it is no edge, and many vertices may have none.
    vertices = sum(sizes[:-1]) if sizes[-1] == count else sizes[1] * (sizes[0] == count and apart)
    return 0 < most <= vertices and (apart or vertices <= 2 * most + 2)


def _numbering_clues(first: list[int], body: Grid, columns: list[list[str]]) -> Iterator[Clue]:
    """Weigh `0,1,2`, which is pandas' header for columns without names, or else a row."""
    width, cells = len(first), {cell for column in columns for cell in column}
    if width > 2 and len(body) > 1 and cells <= {"", "0", "1", "0.0", "1.0"}:
        yield Clue(NUMBERING)
    if first[0]:
        yield Clue(DATA)
    for column in columns:
        if any(column) and (not mostly_numbers(column) or all("." in cell for cell in column)):
            yield Clue(NUMBERING if len(body) > 1 or not is_number(column[0]) else DATA)
    spaced = body.unit == "line" and body.separator is None  # pandas seldom writes that.
    rows = [
        [int(c) if c.isdecimal() and len(c) < 19 else 0 for c in r]
        for r in zip(*columns, strict=True)
    ]
    if width > 3:
        # A table of distances or a Latin square begins so too, and so may a list of checks.
        doubt = len(body) + 1 == width or all(row == sorted(set(row)) for row in rows)
        yield from either(NUMBERING, DATA, not doubt) if doubt or spaced else [Clue(NUMBERING)]
        return
    left, right = ([row[at] for row in rows] for at in (0, 1))
    # A list that begins with this edge goes on from it, and is seldom in random order.
    falls = min(sum(b < a for a, b in pairwise(ends)) for ends in (left, right))
    odd = min(right) > max(2, *left) or (len(rows) > 5 and 5 * falls >= len(rows))
    odd = odd or (len(rows) > 2 and left == sorted(left) and rows[0][:2] in ([0, 0], [0, 1]))
    yield from either(NUMBERING, DATA, odd) if (odd or width > 2) and not spaced else [Clue(DATA)]
