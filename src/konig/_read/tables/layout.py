"""Tells whether a table lists edges or is a matrix, and which of its margins hold names."""

from dataclasses import dataclass
from itertools import pairwise

from konig._errors import InputError
from konig._read import vocabulary
from konig._read.containers.grid import SAMPLE_COLUMNS, Grid, is_blank
from konig._read.numerals import is_number, mostly_numbers
from konig._read.request import Request
from konig._wording import counted

TRUTH = {"true": "1", "false": "0"}


@dataclass(frozen=True)
class Margins:
    """Where a matrix has names."""

    top: bool
    side: bool


def wants_edges(grid: Grid, request: Request) -> bool:
    """Tell whether the options, or KONECT's or SNAP's comments, say that the rows are edges."""
    if request.reserve or request.format in ("edges", "matrix"):
        return bool(request.reserve) or request.format == "edges"
    words = " ".join(grid.comments[:1]).split()
    konect = words[:1] == ["%"] and words[1:2] in (["bip"], ["sym"], ["asym"])
    return konect or bool(request.named_columns) or "FromNodeId" in "".join(grid.comments)


def without_size_line(grid: Grid, request: Request) -> Grid | None:
    """Return the matrix below a line that gives its rows and columns, or None if there is none."""
    if not len(grid) or grid.names is not None or request.header:
        return None
    first, *others = grid.top(3)
    words = " ".join(first).split()
    if not others or len(words) > 2 or not all(w.isdecimal() and len(w) < 19 for w in words):
        return None
    rows, columns = int(words[0]), int(words[-1])
    body = grid.take(slice(1, None))
    width = max(at for row in others for at, cell in enumerate(row, 1) if cell)
    if not all(is_number(cell) for cell in others[0] if cell):
        return None
    if width == len(words):  # The line could be the first edge, or the first row.
        if (rows, columns) != (len(body), width) or (rows < 2 and request.format != "matrix"):
            return None
        if request.format != "matrix" and _are_ids(body.sample()[:2]):
            as_matrix = bool(request.weighted)
            _warn_of_layout(grid, request, as_matrix, "a matrix under its size")
            return body if as_matrix else None
    elif columns != width:
        return None
    elif rows != len(body):
        raise InputError(
            f"{grid.place(len(grid) - 1)}: the matrix ends after {counted(len(body), 'row')}, but "
            f"{grid.unit} {grid.lines[0]} says that it has {rows:,}. Correct one or the other."
            + " The file may be cut off."
            * (rows > len(body))
        )
    return body


def find_margins(grid: Grid, request: Request) -> Margins | None:
    """Return where the matrix has names, or None if the table lists edges."""
    body = grid if grid.names is not None else grid.take(slice(1, None))
    first = _numeric_truth(grid.names or grid.top(1)[0])[:SAMPLE_COLUMNS]
    side, *inner = map(_numeric_truth, body.sample())
    margins = _margins(grid, first, side, request)
    if request.format != "matrix" and not _is_matrix(grid, margins, first, side, inner, request):
        return None
    if margins.side and not margins.top and request.header is None:
        return Margins(_numbers_are_names(grid, first, side, request), True)
    return margins


def _numeric_truth(cells: list[str]) -> list[str]:
    return [TRUTH.get(cell.lower(), cell.strip()) for cell in cells]


def _margins(grid: Grid, first: list[str], side: list[str], request: Request) -> Margins:
    """Return where the table would have names, if it were a matrix."""
    corner, *top = first
    text_top = any(top) and not mostly_numbers(top)
    text_side = not mostly_numbers(side) if any(side) else bool(corner) and not is_number(corner)
    if grid.names is None and request.header is False:
        return Margins(False, text_side)
    headed = grid.names is not None or text_top or bool(request.header)
    if not corner:
        named = headed or text_side or _is_numbered(top, side)
        return Margins(named, named)
    if not headed and not text_side and len(top) > 2 and any(side):
        # A word among numbers is the corner of a cross-table of ids, or else a typo.
        named = not is_number(corner) and _is_numbered(top, side)
        return Margins(named, named)
    if headed and not text_side and _is_series(first):
        # A data frame without names has the columns 0, 1, 2, which name nothing.
        return Margins(grid.names is None or not corner.isdigit(), False)
    return Margins(headed, headed or text_side or not is_number(corner))


def _is_matrix(
    grid: Grid,
    margins: Margins,
    first: list[str],
    side: list[str],
    inner: list[list[str]],
    request: Request,
) -> bool:
    corner, *top = first
    numeric = all(mostly_numbers(column) or not any(column) for column in inner)
    known = vocabulary.count_header_words(top)
    if not corner and margins.top:
        if mostly_numbers(side):  # Rows that pandas or R numbered.
            return numeric and known < 2
        entries = [cell for column in inner for cell in column]
        return numeric or (len(inner) > 2 and mostly_numbers(entries))
    if not numeric:
        return False
    if not margins.side:
        bare = not margins.top and grid.names is None
        return _is_bare_matrix(grid, request) if bare else len(first) > 3
    if len(top) < 2 or not side or len(set(side)) < len(side):
        return False
    if mostly_numbers(side):
        return len(top) > 2 and margins.top and _is_series(top)
    if len(top) > 2 and not known:
        return True
    if not margins.top or 2 * known >= len(top) or any(map(vocabulary.names_weight, top)):
        return False
    if _is_series(top):
        return True
    if len(top) == 2 and not all(inner[0]):
        raise _either(grid, request)
    as_matrix = len(top) > 2 or not {"", "0"}.isdisjoint(inner[1])  # A weight is seldom nothing.
    _warn_of_layout(grid, request, as_matrix)
    return as_matrix


def _is_series(names: list[str]) -> bool:
    """Tell whether names are as "E1", "E2" and so on."""
    return len(set(map(vocabulary.shape, names))) == 1 and any(map(str.isdigit, names[0]))


def _is_numbered(top: list[str], side: list[str]) -> bool:
    """Tell whether a blank corner stands between names that are numbers, as pandas writes."""
    return all(
        all(map(str.isdecimal, names)) and len(set(names)) == len(names) for names in (top, side)
    )


def _numbers_are_names(grid: Grid, first: list[str], side: list[str], request: Request) -> bool:
    """Tell whether the numbers after a word, in the first row, name the columns."""
    corner, *top = first
    whole = all(cell.isdecimal() and len(cell) < 19 for cell in top)
    rising = whole and all(int(a) < int(b) for a, b in pairwise(top))
    stands_out = vocabulary.style(corner) not in map(vocabulary.style, side)
    is_header = whole and len(set(top)) == len(top) and (rising or stands_out)
    if is_header and not (stands_out and rising):
        is_header = vocabulary.shape(corner) not in map(vocabulary.shape, side)
        request.warnings.append(
            f"{grid.place(0)}: the numbers were read as {'names' if is_header else 'entries'}. "
            f"If that is wrong, pass {request.option('header', not is_header)}."
        )
    return is_header


def _are_ids(columns: list[list[str]]) -> bool:
    """Tell whether columns could number vertices: whole numbers, not all of them 0 or 1."""
    cells = [cell for column in columns for cell in column]
    return all(cell.lstrip("-").isdecimal() for cell in cells if cell) and max(
        len(cell) > 1 or cell not in "01" for cell in cells
    )


def _is_bare_matrix(grid: Grid, request: Request) -> bool:
    """Decide for a table of nothing but numbers."""
    columns = grid.sample()
    if len(columns) > 3:
        tall = len(grid) > 2 * len(columns) and all(columns[0] + columns[1])
        if tall and "0" not in columns[2] and _are_ids(columns[:2]):
            _warn_of_layout(grid, request, True)
        return True
    cells = [cell for column in columns[:2] for cell in column]
    if any(is_number(cell) and not cell.lstrip("-").isdecimal() for cell in cells):
        return True
    if {cell.lower() for column in columns for cell in column} <= {"", "0", "1", *TRUTH}:
        if len(columns) == 2:
            _warn_of_layout(grid, request, len(grid) > 1)
        return len(grid) > 1 or len(columns) != 2
    if len(grid) == len(columns):
        as_matrix = len(columns) != 2 or bool(request.weighted)
        if len(columns) == 3 and not all(map(str.isdecimal, columns[2])) and all(columns[2]):
            as_matrix = False  # Whole numbers twice, then fractions.
        _warn_of_layout(grid, request, as_matrix)
        return as_matrix
    if len(columns) == 3 and 4 * columns[2].count("0") >= len(columns[2]):
        _warn_of_layout(grid, request, False)
    return False


def _warn_of_layout(
    grid: Grid, request: Request, as_matrix: bool, matrix: str = "a matrix"
) -> None:
    kinds = {"edges": "a list of edges", "matrix": matrix}
    taken, other = ("matrix", "edges") if as_matrix else ("edges", "matrix")
    if not any(kinds["edges"] in warning for warning in request.warnings):
        request.warnings.append(
            f"{grid.name} was read as {kinds[taken]}. If it is {kinds[other]}, pass "
            f"{request.option('format', other)}."
        )


def _either(grid: Grid, request: Request) -> InputError:
    second = grid.cells.to_series(1)
    return InputError(
        f"{grid.place(int(is_blank(second).arg_max() or 0))}: the second cell is empty. If each "
        f"row is an edge, fill in its label. If this is a matrix, pass "
        f"{request.option('format', 'matrix')}."
    )
