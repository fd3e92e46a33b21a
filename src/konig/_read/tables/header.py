"""Is the first row of a list of edges the header, or an edge?"""

import math
from collections import Counter
from collections.abc import Iterator

from konig._read import vocabulary
from konig._read.containers.grid import Grid
from konig._read.numerals import is_number, mostly_numbers
from konig._read.request import Request
from konig._read.weighing import DATA, HEADER, LIKELY, SURE, Clue, either


def header_clues(grid: Grid, request: Request) -> Iterator[Clue]:
    """Yield what the caller said, and then what the cells show."""
    keys = [*request.named_columns.values(), *request.keep]
    names = {vocabulary.fold(key) for key in keys if isinstance(key, str)}
    named = any(n and not n.isdigit() for n in names & set(map(vocabulary.fold, grid.top(1)[0])))
    if request.reserve or request.header or (named and request.header is None):
        yield Clue(HEADER)
    if request.header is False:
        yield Clue(DATA)
    yield from _by_cells(grid)


def looks_headed(grid: Grid, surely: bool = False) -> bool:
    """Tell whether the first row is more like a header than an edge, without a warning."""
    clue = next(_by_cells(grid))
    return clue.answer is HEADER and clue.strength >= (SURE if surely else LIKELY)


def _by_cells(grid: Grid) -> Iterator[Clue]:
    body = grid.below()
    pairs = list(zip(grid.top(1)[0], body.sample(), body.cells, strict=False))
    first = [cell for cell, _, _ in pairs]
    known = vocabulary.count_header_words(first)
    if known >= 2 or not len(body):
        yield Clue(HEADER if known else DATA)
    if not first[0] and first[1:] and all(first[1:]) and all(map(str.isdecimal, pairs[0][1])):
        made_up = vocabulary.are_made_up(first[1:])
        if made_up or (len(first) > 2 and not any(map(is_number, first))):
            yield Clue(HEADER)  # Above an index.
    texts = [pair for pair in pairs if pair[0] and not mostly_numbers(pair[1])]
    over_numbers = [cell for cell, below, _ in pairs if cell and mostly_numbers(below)]
    stands_out = any(
        vocabulary.style(cell) not in map(vocabulary.style, below) for cell, below, _ in texts
    )
    recurs = any(cell in below for cell, below, _ in texts)
    if over_numbers == first[2:] == ["0"] and "0" not in pairs[2][1] and stands_out and not recurs:
        yield from either(HEADER, DATA, True)  # pandas calls a count that has no name "0".
        return
    if any(map(is_number, over_numbers)):
        yield Clue(DATA)  # Only two known words outweigh a number, as in "teacher,class,2024".
    if over_numbers and (known or any(map(vocabulary.names_weight, over_numbers))):
        yield Clue(HEADER)
    if recurs or any((column == cell).any() for cell, _, column in texts):
        yield Clue(DATA)
    alike = bool(texts) and all(
        vocabulary.shape(cell) in map(vocabulary.shape, below) for cell, below, _ in texts
    )
    if over_numbers:
        if not alike:
            yield Clue(HEADER)
        if any(c.isdigit() for cell in over_numbers for c in cell):
            yield Clue(DATA)  # A label such as "3A" among numbers, or a typo in the first weight.
        yield from either(HEADER, DATA, True, "it has words above numbers")
        return
    if (alike and not known) or any(map(is_number, first)):
        yield Clue(DATA)
    # Where labels repeat, an edge whose ends are both new is rare.
    repeat = math.prod(_share_of_singles(below) for _, below, _ in texts) < 0.1
    if bool(known) + stands_out + repeat + vocabulary.name_ends(first) >= 2:
        yield Clue(HEADER)
    yield from either(HEADER, DATA, known or ((stands_out or repeat) and not grid.comments))


def _share_of_singles(cells: list[str]) -> float:
    """Return the share of cells that occur once, which is about the chance of a new label."""
    return list(Counter(cells).values()).count(1) / len(cells)
