"""Tells whether the first row of a table is a header or an edge."""

import math
from collections import Counter

from konig._read import vocabulary
from konig._read.containers.grid import Grid
from konig._read.numerals import is_number, mostly_numbers
from konig._read.request import Request
from konig._wording import quote


def has_header(grid: Grid, request: Request) -> bool:
    """Decide for a grid with at least one row, and warn if that was a guess."""
    if request.reserve or _is_named_by_caller(grid.top(1)[0], request):
        return True
    if request.header is not None:
        return request.header
    is_header, sure = weigh_first_row(grid)
    if not sure:
        cells = ", ".join(map(quote, grid.top(1)[0][:4]))
        taken, other = ("the header", "data") if is_header else ("data", "the header")
        request.warnings.append(
            f"{grid.place(0)}: {cells} was read as {taken}. If it is {other}, pass "
            f"{request.option('header', not is_header)}."
        )
    return is_header


def weigh_first_row(grid: Grid) -> tuple[bool, bool]:
    """Return whether the first row looks like a header, and whether that is beyond fair doubt."""
    body = grid.take(slice(1, None))
    pairs = list(zip(grid.top(1)[0], body.sample(), body.cells, strict=False))
    first = [cell for cell, _, _ in pairs]
    known = vocabulary.count_header_words(first)
    if known >= 2:
        return True, True
    if not len(body):
        return known > 0, True
    texts = [pair for pair in pairs if pair[0] and not mostly_numbers(pair[1])]
    over_numbers = [cell for cell, below, _ in pairs if cell and mostly_numbers(below)]
    recurs = any(cell in below or (column == cell).any() for cell, below, column in texts)
    alike = bool(texts) and all(
        vocabulary.shape(cell) in map(vocabulary.shape, below) for cell, below, _ in texts
    )
    if any(map(is_number, over_numbers)):
        # Among numbers, only a word that is known outweighs them: "teacher,class,2024" has two.
        return False, True
    if over_numbers:
        if any(map(vocabulary.names_weight, over_numbers)) or known:
            return True, True
        # A label such as "3A" among numbers, or a typo in the first weight.
        if recurs or (alike and any(c.isdigit() for cell in over_numbers for c in cell)):
            return False, True
        return True, not alike
    if recurs or (alike and not known) or any(map(is_number, first)):
        return False, True
    stands_out = any(
        vocabulary.style(cell) not in map(vocabulary.style, below) for cell, below, _ in texts
    )
    # Where labels repeat, an edge whose ends are both new is rare.
    repeat = math.prod(_share_of_singles(below) for _, below, _ in texts) < 0.1
    if known or (stands_out and repeat):
        return True, stands_out or repeat
    return (stands_out or repeat) and not grid.comments, False


def _share_of_singles(cells: list[str]) -> float:
    """Return the share of cells that occur once, which is about the chance of a new label."""
    return list(Counter(cells).values()).count(1) / len(cells)


def _is_named_by_caller(first: list[str], request: Request) -> bool:
    if request.header is False:
        return False
    names = {vocabulary.fold(key) for key in request.named_columns.values() if isinstance(key, str)}
    return any(not name.isdigit() for name in names & set(map(vocabulary.fold, first)) if name)
