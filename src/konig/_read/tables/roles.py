"""Which columns of a list of edges are its sides?"""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from konig._errors import InputError
from konig._read import vocabulary
from konig._read.tables.columns import Columns
from konig._read.tables.weights import choose_weight
from konig._read.weighing import ACROSS, LIKELY, MATRIX, Answer, Clue, either, weigh
from konig._wording import listed, option, quote

_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d|\d\d?:\d\d")


class Roles(NamedTuple):
    """Positions of columns, from 0."""

    left: int
    right: int
    weight: int | None
    kept: dict[str | int, int]
    """Those that were set aside, by what the caller called them."""


def choose_roles(table: Columns) -> Roles:
    """Take the columns that the caller named, and infer the rest."""
    request, keys = table.request, table.request.named_columns
    kept = {key: table.find(key, None) for key in (*request.keep, request.reserve) if key}
    if str(keys.get("weight", "")).lower() == "none" and not table.matches("none"):
        request.weight = False
        del keys["weight"]
    given = {role: table.find(key, role) for role, key in keys.items()}
    if len(set(given.values()) - set(kept.values())) < len(given):
        options = [option(role, str(key)) for role, key in keys.items()]
        named = listed(options + [quote(str(key)) for key in request.keep])
        raise InputError(f"{table.body.name}: {named} must each name a column of its own.")

    free = [at for at in range(len(table.samples)) if at not in (*kept.values(), *given.values())]
    missing = [role for role in ("left", "right") if role not in given]
    for drop in (_is_unused, _numbers_the_rows):
        useful = [at for at in free if not drop(table, at)]
        ends = [at for at in useful if not vocabulary.names_weight(table.names[at])]
        blank = drop == _is_unused or not "".join((table.headers or [])[:1]).strip()
        free = useful if len(useful if blank else ends) >= len(missing) else free
    sides = weigh(table.body.name, _side_clues(table, free, missing), request)
    given |= zip(missing, sides.answer.value, strict=True)
    weight = given.get("weight")
    if weight is None and request.weight is not False:
        others = [at for at in free if at not in given.values()]
        weight = choose_weight(table, others, given["left"], given["right"], not missing)
    return Roles(given["left"], given["right"], weight, kept)


def _side_clues(table: Columns, free: list[int], missing: list[str]) -> Iterator[Clue]:
    def sides(columns: Iterable[int]) -> Answer:
        chosen = list(columns)[: len(missing)]
        options = {role: table.key(at) for role, at in zip(missing, chosen, strict=True)}
        shown = (quote(names[at]) if table.headers else names[at] for at in chosen)
        return Answer(" against ".join(shown), options, chosen)

    count, names = len(missing), table.names
    if len(free) < count:
        raise InputError(
            f"{table.body.name} has no column for the {'right' if free or count < 2 else 'two'} "
            f"ends of the edges, only {table.shown(range(len(names)))}. Separate the cells "
            "with commas, semicolons, tabs or spaces."
        )
    if count in (0, len(free)):
        yield Clue(sides(free))
    texts = [at for at in free if not table.numeric[at]]
    if table.headers is None and table.numeric[0] == table.numeric[1]:
        texts = [at for at in texts if at < 2 or not _DATE.match(table.samples[at][0])]
    # A numeric column headed "class" is as likely to be a side as a column of text is.
    labels = [at for at in free if at in texts or vocabulary.names_side(names[at])]
    named = {at: names[at] for at in free if at in texts or not vocabulary.is_plural(names[at])}
    if count == 2 and (pairs := vocabulary.usual_sides(named)):
        for pair, directed in pairs:
            alone = set(texts) <= set(pair) and (len(free) == 3 or len(labels) == 2)
            yield Clue(sides(sorted(pair) if alone and not directed else pair), LIKELY)
        return
    if len(texts) == count and (texts == labels or texts == free[:-1]):
        yield Clue(sides(texts))
    others = [at for at in free if not vocabulary.names_weight(names[at])]
    for choice in (others, labels):
        if len(choice) == count and set(texts) & set(others) <= set(choice):
            yield Clue(sides(choice))
    before = len(texts) == 1 or (len(free) == 3 and table.body.counts(free[0], least=3))
    ends = free[1:3] if before else []
    series = not table.headers or vocabulary.name_ends(names)
    if count == 2 and not series and vocabulary.name_ends([names[at] for at in ends]):
        yield Clue(sides(ends))
    varied = [at for at in free if len(set(table.samples[at])) > 1]
    # As in "CX 0 5" or "0 v 5", or else as in a star, whose other ends would all differ.
    marks = (free[:1], free[1:2]) if table.headers is None else (free[:1],)
    steady = [at for at in labels if at not in varied]
    if len(table.body) > 2 and labels in marks and steady and len(varied) >= count == 2:
        star = len(set(first := table.samples[varied[0]])) == len(first)
        why = f"{table.shown(labels)} never changes"
        yield from either(sides(varied), sides(free), not star, why)
        return
    if set(labels) <= set(free[:count]) and (len(free) == count + 1 or table.headers is None):
        if not (count == 2 and _may_be_index(table, free)):
            yield Clue(sides(free))
        yield from either(sides(free), sides(free[1:]), "0" not in table.samples[free[2]])
        return
    # A remark is less of a side than a subject is, and a subject less than a teacher.
    ranked = sorted(labels, key=lambda at: vocabulary.aside(names[at]))
    ranks = [vocabulary.aside(names[at]) for at in ranked]
    if len(ranked) > count and ranks[count - 1] < ranks[count]:
        yield Clue(sides(sorted(ranked[:count])))
    steady = [at for at in steady if at != free[0]]
    ends = [at for at in (labels if texts[1:] else free) if at in (free[0], *varied)]
    if len(table.body) > 2 and steady and len(ends if texts[1:] else ends[:2]) == count:
        why = f"{table.shown(steady)} never changes"
        yield from either(sides(ends), sides(labels if labels[1:] else free), True, why)
        return
    for pair in pairwise(labels) if count == 2 and table.headers else ():
        words = [names[at] for at in pair]
        if vocabulary.name_ends(words) and vocabulary.names_side(words[0][:-1]):
            yield Clue(sides(pair))  # As "team1" and "team2".
    ranked.sort(key=lambda at: vocabulary.names_subject(names[at]))
    example = sides(ranked if len(ranked) >= count else free).spelt()
    across = [ACROSS] if len(table.body) < 3 and not table.headers else []
    rivals = "".join(f" {rival.advice()}" for rival in (across if texts[1:] else [MATRIX]))
    raise InputError(
        f"{table.body.name}: the two sides could be any of {table.shown(free)}. Say which two "
        f"must never be booked twice, as in {example}.{rivals}"
    )


def _may_be_index(table: Columns, free: list[int]) -> bool:
    """Tell whether the first of three columns counts the rows, and not the steps of a path."""
    first, second, third = (table.samples[at] for at in free[:3])
    path = sum(a == b for a, b in zip(first[1:], second, strict=False)) >= len(first) - 2
    spaced = table.body.unit == "line" and not table.body.separator
    names = [table.names[at] if table.headers else "" for at in free]
    if path or spaced or vocabulary.name_ends(names) or vocabulary.names_weight(names[2]):
        return False
    # Programs count from 0 and write no header; else the other two must look like pairs.
    grouped = "0" in third or (len(set(second)) < len(second) and second == sorted(second))
    likely = grouped or (first[:1] == ["0"] and not table.headers)
    return likely and table.body.counts(free[0], least=4)


def _is_unused(table: Columns, at: int) -> bool:
    """Recognise a column with no name that is empty, or is punctuation as in "a : x"."""
    if table.headers is not None and table.headers[at].strip():
        return False
    cells, first = table.body.cells.to_series(at), "".join(table.samples[at][:1])
    if at and first and not any(map(str.isalnum, first)):
        return len(table.samples) > 2 and (cells == cells[0]).all(ignore_nulls=False) is True
    return cells.null_count() == len(table.body) > 0


def _numbers_the_rows(table: Columns, at: int) -> bool:
    cells = table.samples[at]
    texts = sum(not numeric for numeric in table.numeric[1:])
    if table.headers is None:
        enough = texts >= 2 or (len(table.samples) > 3 and not table.body.comments)
        from_0 = texts == 1 and len(table.samples) == 3 and cells[:1] == ["0"] and table.numeric[1]
        return (
            at == 0
            and (enough or from_0)
            and table.body.counts(0, least=2 if cells[:1] == ["0"] and texts else 5)
        )
    header = table.headers[at].strip()
    if not vocabulary.names_row_numbers(header) or not (at == 0 or header):
        return False
    distinct = len(set(cells)) == len(cells)
    return (
        (distinct or not header)
        if all(map(str.isdigit, cells))
        else distinct and texts >= 2 and not table.numeric[at]
    )
