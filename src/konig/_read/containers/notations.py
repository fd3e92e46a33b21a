"""Text that is a plain table but for its punctuation: arrows, brackets, rules and the like.

A plain table fails a cheap test for each, so that it compiles none of the patterns.
"""

import re
from collections.abc import Callable

from konig._errors import InputError
from konig._read.detection import extension
from konig._read.numerals import is_number
from konig._read.request import Request

_Rewritten = tuple[str, str, str | None] | None
"""What the notation is called, the text without it, and the separator if that is known."""
_ARROWS = ("<->", "-->", "->", "=>", "→", "↔", " -- ", " - ", " – ", " vs ", " vs. ", " to ")
_TIGHT = ("--", "-", "~")
"""Marks that stand between two labels only where nothing else does."""
_TUPLE = r"\([^(),]+,[^()]+\)"


def as_plain(
    text: Callable[[], str], sample: str, request: Request
) -> tuple[bytes, str | None] | None:
    """Return the text as a plain table, and its separator if known; None if it is one already."""
    lines = [line.strip() for line in sample.split("\n")[:200]]
    lines = [line for line in lines if line and not line.startswith(("#", "%"))]
    notations = (_tuples, _networkx, _bits, _matlab, _brackets, _rules, _dimacs, _arrows, _colons)
    for notation in notations if lines else ():
        if found := notation(lines, text, request):
            request.notes.append(found[0])
            return found[1].encode(), found[2]
    return None


def _all_match(pattern: str, lines: list[str]) -> bool:
    return all(re.fullmatch(pattern, line) for line in lines)


def _tuples(lines: list[str], text: Callable[[], str], request: Request) -> _Rewritten:
    """`(0, 0) (0, 1)` or `((0, 0), (0, 1))`, where the labels are the points of a grid."""
    if lines[0][0] != "(" or len(lines) < 2:
        return None
    edge = rf"(\()?({_TUPLE}),? ?({_TUPLE})(?(1)\),?|(?: \{{\}})?)"
    if not _all_match(edge, lines):
        return None
    request.suggest(one_set=True if lines[0].endswith("{}") else None)
    return "pairs of points", re.sub(edge, r"\2\t\3", text()), "\t"


def _matlab(lines: list[str], text: Callable[[], str], request: Request) -> _Rewritten:
    """`H = [1 1 0; 0 1 1]`, or rows of numbers that each end in a semicolon."""
    whole, row = " ".join(lines), r"[-.\d]++[ ,][-.\d ,]++"
    if ";" not in whole or not (whole[-1] in ";]" and ("]" in whole or lines[0][-1] == ";")):
        return None
    bare = _all_match(f"{row};", lines)
    if not bare and not re.fullmatch(rf"(\w+ *= *)?\[ *{row}(; *{row})+;? *\];?", whole):
        return None
    plain = re.sub(r"\w+ *=|[][]|;[ \t]*$", "", text(), flags=re.MULTILINE)
    return "rows that end in semicolons", plain.replace(";", "\n").replace(",", " "), " "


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
    """`(0, 1)` on each line, or a list of such as Python, NumPy, SciPy or Prolog has it."""
    if not any(mark in lines[len(lines) > 1] for mark in "([{"):
        return None

    def bare(text: str) -> str:
        text = re.sub(r"np\.\w+\(([^()]*)\)|, \{\}(?=\))", r"\1", text)
        text = re.sub(r"(?m)^(?:\w+ *= *(?=[(\[{])|\w+(?=\(.*\)\.$))|(?<=[)\]])[;.]$", "", text)
        return re.sub(r"(?m)^ *\((\d+, ?\d+)\):?[ \t]+([-.\de]+)$", r"(\1, \2)", text)

    lines = bare("\n".join(lines)).split("\n")
    if lines[len(lines) > 1][:1] not in ("(", "[", "{"):
        return None
    group = r"[(\[{]++ *+[^][(){}, ;]*+[, ;][^][(){}]*+[)\]}]++,?"
    listed = len(lines) == 1 or lines[0][1:2] in "(["  # Else two groups are one edge's labels.
    if not _all_match(rf"(?:{group} *)++|\]" if listed else group, lines[1:] or lines):
        return None
    request.suggest(
        header=False if re.fullmatch(r"[\W\d]+", lines[0]) and lines[0][0] == "(" else None
    )
    plain = re.sub(r"[)\]}],? *(?=[(\[{])", "\n", bare(text()))
    plain = re.sub(r"(?m)^[ \t(\[{]+|[)\]}]++,?[ \t]*$", "", plain)
    plain = re.sub(r"(?m)(?:^|(?<=[ ,]))'([^'\"\n]*)'", r'"\1"', plain)
    return "rows in brackets", plain, "," if "," in lines[len(lines) // 2].rstrip(",") else None


def _rules(lines: list[str], text: Callable[[], str], request: Request) -> _Rewritten:
    """A line of dashes under the header, as in Markdown and in what databases print."""
    rules = ("--", "==", ":-", "|-|")
    ruled = [any(map(line.count, rules)) and not line.strip("-=+|:, ") for line in lines[:3]]
    if not any(ruled) or all(ruled):
        return None
    first = ruled.index(False)
    barred = "|" in lines[first]
    if not barred and "---" not in lines[ruled.index(True)].replace("=", "-"):
        return None
    plain = re.sub(r"(?m)^(?=.*(?:--|==|:-|\|-\|))[-=+|:, ]++$|^\(\d+ rows?\)$", "", text())
    if ruled[first + 1 : first + 2] == [True]:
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
    count, wanted = (
        len(re.findall(r"(?m)^.*\d", plain)),
        int(rows[0].split()[3][:18]) if stated else 0,
    )
    if count < wanted != 2 * count:  # Some count each edge from both its ends.
        request.warnings.append(
            f"{request.name} has {count:,} of the {wanted:,} edges that its p line states. If it "
            "is cut off, fetch it again."
        )
    return "DIMACS", plain, " "


def _bits(lines: list[str], text: Callable[[], str], request: Request) -> _Rewritten:
    """`1101100`, a row of a matrix with nothing between its entries."""
    rows = [line.strip("[]") for line in lines[1:] or lines]
    if len(rows[-1]) < 2 or any(row.strip("01") and row.strip(".1") for row in rows):
        return None
    if all(row.count(".") == 1 for row in rows):  # A column of decimals.
        return None
    request.suggest("matrix")
    plain = re.sub(r"(?m)^[ \t[]*+([01.]++)[] \t]*$", lambda row: " ".join(row[1]), text())
    return "rows of bits", plain, " "


def _arrows(lines: list[str], text: Callable[[], str], request: Request) -> _Rewritten:
    """`1 -> 5`, with a weight after it or without, or `1 -> 5, 6`."""
    marks = _ARROWS + _TIGHT * (not any(" " in line or is_number(line) for line in lines))
    arrow = next((arrow for arrow in marks if arrow in lines[0]), None)
    if not arrow or any(line.count(arrow) != 1 for line in lines):
        return None
    uneven = arrow in _ARROWS[:6] and len({line.count(",") for line in lines}) > 1
    if uneven and _all_match(rf"[^\s,]+ *{arrow}( *[^\s,]+,)* *[^\s,]+", lines):
        request.suggest("adjlist")
        return f"split at {arrow}", re.sub(f"{arrow}|,", " ", text()), " "
    if any({*",;|\t"} & {*line[:-1]} for line in lines):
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
