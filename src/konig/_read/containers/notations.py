"""Text that is a plain table but for its punctuation: arrows, brackets, rules and the like.

A plain table fails a cheap test for each, so that it compiles none of the patterns.
"""

import re
from collections.abc import Callable

from konig._errors import InputError
from konig._read.detection import extension
from konig._read.request import Request

_Rewritten = tuple[str, str, str | None] | None
"""What the notation is called, the text without it, and the separator if that is known."""
_ARROWS = ("<->", "-->", "->", "=>", "→", "↔", " -- ", " - ", " – ", " vs ", " vs. ", " to ")


def as_plain(
    text: Callable[[], str], sample: str, request: Request
) -> tuple[bytes, str | None] | None:
    """Return the text as a plain table, and its separator if known; None if it is one already."""
    lines = [line.strip() for line in sample.split("\n")[:200]]
    lines = [line for line in lines if line and not line.startswith(("#", "%"))]
    notations = (_networkx, _brackets, _rules, _dimacs, _bits, _arrows, _colons)
    for notation in notations if lines else ():
        if found := notation(lines, text, request):
            request.notes.append(found[0])
            return found[1].encode(), found[2]
    return None


def _all_match(pattern: str, lines: list[str]) -> bool:
    return all(re.fullmatch(pattern, line) for line in lines)


def _networkx(lines: list[str], text: Callable[[], str], request: Request) -> _Rewritten:
    """`0 1 {}` or `0 1 {'weight': 2}`, which is what `write_edgelist` gives by default."""
    if not lines[0].endswith("}") or not re.search(r"[ ,;\t]\{('|\}$)", lines[0]):
        return None
    separator = lines[0][lines[0].index("{") - 1]
    plain = re.sub(r"(?m).\{\}$", "", text())
    if separator != " " or extension(request.name) != "csv":  # A .csv is not split at spaces.
        plain = re.sub(r"(?m)\{'weight': (?:np\.\w+\()?([-+.\de]++)\)?\}$", r"\1", plain)
    if "{'" in plain:
        raise InputError(
            f"{request.name} is a NetworkX edge list with attributes. Write it with data=False, or "
            "with write_weighted_edgelist."
        )
    request.suggest("edges", one_set=True, header=False)
    return "a NetworkX edge list", plain, separator if separator in ",;\t" else " "


def _brackets(lines: list[str], text: Callable[[], str], request: Request) -> _Rewritten:
    """`(0, 1)` on each line, or a list of such as Python or NumPy prints it."""
    if lines[len(lines) > 1][0] not in "([{":
        return None
    group = r"[(\[{]++[^][(){}, ]*+[, ][^][(){}]*+[)\]}]++,?"
    listed = len(lines) == 1 or lines[0][1:2] in "(["  # Else two groups are one edge's labels.
    if not _all_match(rf"(?:{group} *)++|\]" if listed else group, lines[1:] or lines):
        return None
    plain = re.sub(r"[)\]}], *(?=[(\[{])", "\n", text())
    plain = re.sub(r"(?m)^[ \t(\[{]+|[)\]}]++,?[ \t]*$", "", plain)
    plain = re.sub(r"(?m)(?:^|(?<=[ ,]))'([^'\"\n]*)'", r'"\1"', plain)
    return "rows in brackets", plain, "," if "," in lines[-1].rstrip(",") else None


def _rules(lines: list[str], text: Callable[[], str], request: Request) -> _Rewritten:
    """A line of dashes under the header, as in Markdown and in what databases print."""
    ruled = [("--" in line or ":-" in line) and not line.strip("-=+|: ") for line in lines[:3]]
    if not any(ruled) or all(ruled):
        return None
    first = ruled.index(False)
    barred = "|" in lines[first]
    if not barred and "---" not in lines[ruled.index(True)]:
        return None
    plain = re.sub(r"(?m)^(?=.*(?:--|==|:-))[-=+|: ]++$", "", text())
    if barred and ruled[first + 1 : first + 2] == [True]:
        request.suggest(header=True)
    plain = "\n".join("|".join(map(str.strip, row.split("|"))) for row in plain.split("\n"))
    return "ruled", plain, "|" if barred else None


def _dimacs(lines: list[str], text: Callable[[], str], request: Request) -> _Rewritten:
    """`e 1 2` for an edge or `a 1 2 7` for an arc, under `p edge 5 4` and comments with a `c`."""
    if lines[0][:2].strip() not in ("c", "p", "e"):
        return None
    rows = [line for line in lines if line[:2].strip() != "c"]
    stated = bool(rows) and re.fullmatch(r"p\s+[a-z]+\s+\d+\s+\d+", rows[0])
    if not (stated or (rows and _all_match(r"e\s+\d+\s+\d+(\s+\S+)?", rows))):
        return None
    if stated and rows[0].split()[1] not in ("edge", "edges", "col", "sp", "tw", "td", "ds", "cep"):
        raise InputError(
            f"{request.name} is a DIMACS {rows[0].split()[1]} problem, and no list of edges. Save "
            "the edges that you want coloured as CSV."
        )
    request.suggest("edges", one_set=True if stated else None, header=False)
    plain = re.sub(r"(?m)^[ \t]*+(?:[cpn](?:[ \t].*)?$|[ea][ \t])", "", text())
    return "DIMACS", plain, " "


def _bits(lines: list[str], text: Callable[[], str], request: Request) -> _Rewritten:
    """`1101100`, a row of a matrix with nothing between its entries."""
    if len(lines[-1]) < 2 or any(line.strip("01") for line in lines[1:] or lines):
        return None
    request.suggest("matrix")
    return "rows of bits", re.sub(r"(?m)^[ \t]*+[01]++[ \t]*$", _spaced, text()), " "


def _spaced(row: re.Match[str]) -> str:
    return " ".join(row[0])


def _arrows(lines: list[str], text: Callable[[], str], request: Request) -> _Rewritten:
    """`1 -> 5`, with a weight after it or without."""
    arrow = next((arrow for arrow in _ARROWS if arrow in lines[0]), None)
    if not arrow or any(line.count(arrow) != 1 or {*",;|\t"} & {*line[:-1]} for line in lines):
        return None
    sides = [[side.split() for side in line.split(arrow)] for line in lines]
    weighted = all(len(u) == 1 and len(v) == 2 and v[1][0].isdigit() for u, v in sides)
    separator = " " if weighted else "\t"
    request.suggest("edges")
    plain = re.sub(r"(?m);$", "", text()).replace(arrow, separator)
    return f"split at {arrow.strip()}", plain.replace(" \t", "\t").replace("\t ", "\t"), separator


def _colons(lines: list[str], text: Callable[[], str], request: Request) -> _Rewritten:
    """`1::31::5`, as MovieLens has it. In `std::map std::set` the colons are part of the labels."""
    if not all("::" in line for line in lines) or {*",;|\t"} & {*lines[0]}:
        return None
    if all(len(words := line.split()) > 1 and all("::" in w for w in words) for line in lines):
        return None
    return "split at ::", text().replace("::", "\t"), "\t"
