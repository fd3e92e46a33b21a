"""Which columns of a would-be matrix hold its entries, and which only describe its rows?"""

import re

from konig._read import vocabulary
from konig._read.numerals import ENTRY_WORDS, ERROR, TICKS, is_number, mostly_numbers
from konig._read.request import Request
from konig._read.vocabulary import is_series


def spell_out(first: list[str], columns: list[list[str]]) -> bool:
    """Turn "NA", "true" and ticks into numbers where they are entries. Tell if there are ticks."""
    down = [first[0], *columns[0]]
    start = int(not any(is_number(cell) or cell.lower() in ("true", "false") for cell in down))
    columns[start:] = map(as_entries, columns[start:])
    if not start or len(first) < 3 or mostly_numbers(as_entries(first[1:] * 2) + first[1:]):
        first[start:] = as_entries(first[start:])
    # A lone "x" may be a label, so ticks must be all that there is in several columns.
    marks = [{cell.lower() for cell in column} - {"", "0"} for column in columns]
    ticked = [at for at, found in enumerate(marks) if at and found and found <= TICKS.keys()]
    found = {mark for at in ticked for mark in marks[at]}
    several = len(ticked) > 1 or (ticked and len(first) > 2 and is_series(first[1:]))
    if not several or sum(TICKS[mark] == "1" for mark in found) > 1:
        return False
    if vocabulary.count_header_words([first[at] for at in ticked]):
        return False
    for at in ticked:
        columns[at] = [TICKS.get(cell.lower(), cell) for cell in columns[at]]
    if {cell.lower() for cell in first[1:]} <= {"", "0", *found}:
        first[1:] = [TICKS.get(cell.lower(), cell) for cell in first[1:]]
    return True


def label_columns(first: list[str], columns: list[list[str]], request: Request) -> list[int]:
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
        if request.layout == "matrix" or (named and is_series(first[:end])):
            return [end]
    if end in words and end not in labels and end - lead > 2 and is_series(first[lead:end]):
        labels.append(end)  # Remarks.
    top = [name for at, name in enumerate(first) if at not in labels]
    headed = not mostly_numbers(top) or vocabulary.count_header_words(first[:lead])
    if len(top) < 2 or not headed or request.header is False:
        return [0]
    wanted = vocabulary.fold(str(request.left))

    def rank(at: int) -> tuple[bool, bool, int]:
        named = wanted in (vocabulary.fold(first[at]), str(at + 1))
        return not named, is_index(first[at], columns[at]), vocabulary.aside(first[at])

    labels.sort(key=rank)
    if labels[1:] and request.layout == "matrix" and not rank(labels[0])[0]:
        request.left = None  # It has been obeyed.
    return labels


def _describes(names: list[str], columns: list[list[str]], named: bool) -> bool:
    """Tell whether numbers before a matrix are a second index, or such as a room or a year."""
    if is_index(names[0], columns[0]):
        return True
    detail = named and vocabulary.weight_rank(names[0]) <= vocabulary.LABEL and len(names) > 3
    return detail and is_series(names[1:]) and {"", "0"}.isdisjoint(columns[0])


def is_index(header: str, cells: list[str]) -> bool:
    """Tell whether a column only numbers the rows, by its header and its cells."""
    return vocabulary.names_row_numbers(header) and all(map(str.isdecimal, cells))


def as_entries(cells: list[str]) -> list[str]:
    """A formula or its error passes for a number here, so that the matrix's reader reports it."""
    faults = {c: "1" for c in cells if c[:1] in "#E=" and re.fullmatch(f"{ERROR}|=.*[0-9].*", c)}
    return [faults.get(cell) or ENTRY_WORDS.get(cell.lower(), cell) for cell in cells]
