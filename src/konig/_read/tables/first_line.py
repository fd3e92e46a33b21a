"""Is a first line of whole numbers a row, or the table's size, or the numbers of its columns?"""

from collections.abc import Iterator
from itertools import pairwise

from konig._errors import InputError
from konig._read.containers.grid import Grid
from konig._read.numerals import is_id, is_number, mostly_numbers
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
    if grid.names is not None or not others or not all(map(is_id, words)):
        yield Clue(DATA)
    if others[0][0] and not first[0]:  # A blank corner.
        yield Clue(DATA)
    if words[3:] and words[:2] not in (["0", "1"], ["1", "2"]):
        yield Clue(DATA)
    numbers, body = list(map(int, words)), grid.below()
    width = max(at for row in others for at, cell in enumerate(row, 1) if cell)
    columns = body.sample()[:width]
    like_a_row = width == len(numbers)
    most = _vertices(columns) if request.layout != "matrix" else 0
    counts_edges = bool(most) and _counts_edges(numbers, len(body), columns, most)
    bits = all(cell in ("", "0", "1") for column in columns for cell in column)
    if numbers == [width, len(body)] and not like_a_row and (bits or width > 3):
        yield Clue(MATRIX_SIZE)  # The columns come first, as in alist.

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
        usual = width == 2 or not grid.separator
        yield from either(GRAPH_SIZE, DATA, usual, f"{counted(len(body), 'row')} follow")
    elif numbers[0] < 2 and numbers == list(range(numbers[0], numbers[0] + width)) and width > 1:
        yield from _numbering_clues(numbers, body, columns)
    elif width == 2 < len(body) and len(body) in numbers and 0 < most <= sum(numbers) - len(body):
        # Many vertices would have no edge, or the edges would be counted first.
        yield from (
            either(DATA, GRAPH_SIZE, True)
            if max(numbers) > most and request.one_set
            else [Clue(DATA)]
        )
    else:
        yield Clue(DATA)


def _vertices(columns: list[list[str]]) -> int:
    """Return the highest id in a list of edges, or else how many labels it has; 0 for no list."""
    ends = set(columns[0] + columns[1]) if 2 <= len(columns) <= 3 else set()
    return max(map(int, ends), default=0) if all(map(is_id, ends)) else len(ends)


def _counts_edges(sizes: list[int], count: int, columns: list[list[str]], most: int) -> bool:
    """Tell whether `sizes` are those of a list of edges: vertices and edges, or only one."""
    if len(sizes) not in (2, 3):
        return sizes in ([count], [most], [most + 1])
    if len(sizes) != len(columns):  # So it is no edge, and many vertices may have none.
        return most <= (sum(sizes[:-1]) if sizes[-1] == count else sizes[1] * (sizes[0] == count))
    vertices = sum(sizes[:-1])
    # Each side has its own numbers, or the right side's go on from the left's.
    fits = len(sizes) == 2 or (0 not in sizes and _vertices(columns[:1] * 2) <= sizes[0])
    return fits and sizes[-1] == count and most <= vertices <= 2 * most + 2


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
    rows = [[int(c) if is_id(c) else 0 for c in r] for r in zip(*columns, strict=True)]
    if width > 3:
        # So may a list of checks, a Latin square, or a table of distances or of traffic.
        square = len(body) + 1 == width
        data = square and all(not row[at] or sorted(row) == first for at, row in enumerate(rows, 1))
        data = data or all(row == sorted(set(row)) for row in rows)
        doubt = data or square or spaced
        yield from either(NUMBERING, DATA, not data) if doubt else [Clue(NUMBERING)]
        return
    left, right = ([row[at] for row in rows] for at in (0, 1))
    # A list that begins with this edge goes on from it, and is seldom in random order.
    falls = min(sum(b < a for a, b in pairwise(ends)) for ends in (left, right))
    odd = min(right) > max(2, *left) or (len(rows) > 5 and 5 * falls >= len(rows))
    odd = odd or (len(rows) > 2 and left == sorted(left) and rows[0][:2] in ([0, 0], [0, 1]))
    yield from either(NUMBERING, DATA, odd) if (odd or width > 2) and not spaced else [Clue(DATA)]
