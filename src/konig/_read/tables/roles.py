"""Which columns of a list of edges are its sides, and which its weight?"""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from konig._errors import InputError
from konig._read import vocabulary
from konig._read.containers.grid import Grid
from konig._read.numerals import as_floats, is_timestamp, mostly_numbers
from konig._read.request import Request
from konig._read.tables.table import distinct_names
from konig._read.weighing import ACROSS, LIKELY, MATRIX, Answer, Clue, either, weigh
from konig._wording import listed, option, quote

_NO_WEIGHT = Answer("no weight", {"weight": False})
_MOST_LESSONS = 12
"""More than a teacher has in a week with each of their classes."""
_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d|\d\d?:\d\d")


class Roles(NamedTuple):
    """Positions of columns, from 0."""

    left: int
    right: int
    weight: int | None
    kept: dict[str | int, int]
    """Those that were set aside, by what the caller called them."""


class Columns:
    """The columns of a table, by name and by what they hold."""

    def __init__(self, headers: list[str] | None, body: Grid, request: Request) -> None:
        self.body, self.request, self.headers = body, request, headers
        self.names = distinct_names(headers or [""] * body.cells.width)
        self.samples = body.sample()
        # Zeros in front make a number a label.
        self.numeric = [
            mostly_numbers(cells) and not any(c[2:] and c[0] == "0" and c.isdigit() for c in cells)
            for cells in self.samples
        ]

    def choose(self) -> Roles:
        """Take the columns that the caller named, and infer the rest."""
        request, keys = self.request, self.request.named_columns
        kept = {key: self._find(key, None) for key in (*request.keep, request.reserve) if key}
        if str(keys.get("weight", "")).lower() == "none" and not self._matches("none"):
            request.weight = False
            del keys["weight"]
        given = {role: self._find(key, role) for role, key in keys.items()}
        if len(set(given.values()) - set(kept.values())) < len(given):
            options = [option(role, str(key)) for role, key in keys.items()]
            named = listed(options + [quote(str(key)) for key in request.keep])
            raise InputError(f"{self.body.name}: {named} must each name a column of its own.")

        free = [
            at for at in range(len(self.samples)) if at not in (*kept.values(), *given.values())
        ]
        missing = [role for role in ("left", "right") if role not in given]
        for drop in (self._is_unused, self._numbers_the_rows):
            useful = [at for at in free if not drop(at)]
            ends = [at for at in useful if not vocabulary.names_weight(self.names[at])]
            blank = drop == self._is_unused or not "".join((self.headers or [])[:1]).strip()
            free = useful if len(useful if blank else ends) >= len(missing) else free
        sides = weigh(self.body.name, self._side_clues(free, missing), request)
        given |= zip(missing, sides.answer.value, strict=True)
        weight = given.get("weight")
        if weight is None and request.weight is not False:
            others = [at for at in free if at not in given.values()]
            weight = self._weight(others, given["left"], given["right"], not missing)
        return Roles(given["left"], given["right"], weight, kept)

    def _side_clues(self, free: list[int], missing: list[str]) -> Iterator[Clue]:
        def sides(columns: Iterable[int]) -> Answer:
            chosen = list(columns)[: len(missing)]
            options = {role: self._key(at) for role, at in zip(missing, chosen, strict=True)}
            shown = (quote(names[at]) if self.headers else names[at] for at in chosen)
            return Answer(" against ".join(shown), options, chosen)

        count, names = len(missing), self.names
        if len(free) < count:
            raise InputError(
                f"{self.body.name} has no column for the {'right' if free or count < 2 else 'two'} "
                f"ends of the edges, only {self._list(range(len(names)))}. Separate the cells "
                "with commas, semicolons, tabs or spaces."
            )
        if count in (0, len(free)):
            yield Clue(sides(free))
        texts = [at for at in free if not self.numeric[at]]
        if self.headers is None and self.numeric[0] == self.numeric[1]:
            texts = [at for at in texts if at < 2 or not _DATE.match(self.samples[at][0])]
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
        before = len(texts) == 1 or (len(free) == 3 and self.body.counts(free[0], least=3))
        ends = free[1:3] if before else []
        series = not self.headers or vocabulary.name_ends(names)
        if count == 2 and not series and vocabulary.name_ends([names[at] for at in ends]):
            yield Clue(sides(ends))
        varied = [at for at in free if len(set(self.samples[at])) > 1]
        # As in "CX 0 5" or "0 v 5", or else as in a star, whose other ends would all differ.
        marks = (free[:1], free[1:2]) if self.headers is None else (free[:1],)
        steady = [at for at in labels if at not in varied]
        if len(self.body) > 2 and labels in marks and steady and len(varied) >= count == 2:
            star = len(set(first := self.samples[varied[0]])) == len(first)
            why = f"{self._list(labels)} never changes"
            yield from either(sides(varied), sides(free), not star, why)
            return
        if set(labels) <= set(free[:count]) and (len(free) == count + 1 or self.headers is None):
            if not (count == 2 and self._may_be_index(free)):
                yield Clue(sides(free))
            yield from either(sides(free), sides(free[1:]), "0" not in self.samples[free[2]])
            return
        # A remark is less of a side than a subject is, and a subject less than a teacher.
        ranked = sorted(labels, key=lambda at: vocabulary.aside(names[at]))
        ranks = [vocabulary.aside(names[at]) for at in ranked]
        if len(ranked) > count and ranks[count - 1] < ranks[count]:
            yield Clue(sides(sorted(ranked[:count])))
        steady = [at for at in steady if at != free[0]]
        ends = [at for at in (labels if texts[1:] else free) if at in (free[0], *varied)]
        if len(self.body) > 2 and steady and len(ends if texts[1:] else ends[:2]) == count:
            why = f"{self._list(steady)} never changes"
            yield from either(sides(ends), sides(labels if labels[1:] else free), True, why)
            return
        for pair in pairwise(labels) if count == 2 and self.headers else ():
            words = [names[at] for at in pair]
            if vocabulary.name_ends(words) and vocabulary.names_side(words[0][:-1]):
                yield Clue(sides(pair))  # As "team1" and "team2".
        ranked.sort(key=lambda at: vocabulary.names_subject(names[at]))
        example = sides(ranked if len(ranked) >= count else free).spelt()
        across = [ACROSS] if len(self.body) < 3 and not self.headers else []
        rivals = "".join(f" {rival.advice()}" for rival in (across if texts[1:] else [MATRIX]))
        raise InputError(
            f"{self.body.name}: the two sides could be any of {self._list(free)}. Say which two "
            f"must never be booked twice, as in {example}.{rivals}"
        )

    def _weight(self, free: list[int], left: int, right: int, sides_named: bool) -> int | None:
        request, names = self.request, self.names
        rank = {at: vocabulary.weight_rank(names[at]) for at in free}
        # A column of text under such a header has a fault, which is to be reported.
        named = [at for at in free if rank[at] >= vocabulary.AMOUNT]
        named = [at for at in named if vocabulary.fold(names[at]) != "lesson"]
        choices = [at for at in free if self.numeric[at] and rank[at] > vocabulary.NEVER] or named
        whys = {at: self._why_no_amount(at) for at in choices if rank[at] < vocabulary.AMOUNT}
        rank |= {at: vocabulary.LABEL for at, why in whys.items() if why}
        choices.sort(key=lambda at: -rank[at])
        if not choices:
            return None
        best, *others = choices
        plain = not others or rank[best] > max(rank[others[0]], vocabulary.AMOUNT)
        if plain or rank[best] > rank[others[0]] == vocabulary.LABEL:
            weight = Answer("the weight", {"weight": self._key(best)}, best)
            describes = best in whys and self._describes(best, left, right)
            doubt = (describes or rank[best] == vocabulary.LABEL) and request.weighted is not False
            why = whys.get(best, "")
            doubt = doubt and not (why and best == 0 and self.body.counts(0, least=5))
            clues = either(_NO_WEIGHT, weight, why, why) if doubt else [Clue(weight)]
            clues = [Clue(_NO_WEIGHT)] if why and not doubt else clues
            chosen = weigh(f"{self.body.name}: {self._list([best])}", clues, request)
            return best if chosen.answer is weight else None
        if self.headers is None and self.body.comments:  # KONECT puts a time after the weight.
            return best
        choices.sort()
        message = (
            f"{self.body.name}: the weight could be any of {self._list(choices)}. Say which, as in "
            f"{option('weight', self._key(best))}, or pass {option('weight', False)}."
        )
        if request.weighted or (request.weighted is None and not sides_named):
            raise InputError(message)
        if request.weighted is None:
            request.warnings.append(f"{message} None was read.")
        request.notes.append(f"{self._list(choices)} could be weights, for timetable and decompose")
        return None

    def _why_no_amount(self, at: int) -> str:
        """Say what in a column's values speaks against their being weights, if anything does."""
        values = as_floats([self.samples[at]]).ravel()
        if not len(values) or ((values % 1).any() and self.headers):
            return ""
        if is_timestamp(values):
            return "it holds what look like times"
        if ((values >= 1900) & (values <= 2100) & (values % 1 == 0)).all():
            return "it holds what look like years"
        if len(values) > 1 and (values == values[0]).all() and values[0] >= 100 and self.headers:
            return "it never changes"
        return "it counts the rows" if self.body.counts(at, least=5) else ""

    def _describes(self, at: int, left: int, right: int) -> bool:
        """Tell whether a headed column is as the size of a class, and not as its lessons."""
        labels, cells = self.samples[right], self.samples[at]
        school = any(vocabulary.names_teacher(self.names[side]) for side in (left, right))
        if school and cells and (as_floats([cells]) > _MOST_LESSONS).all():
            return True
        distinct = len(set(zip(labels, cells, strict=True)))
        # How many values agreed with an earlier one, which by chance is seldom more than a few.
        repeats = len(cells) - distinct
        varied = max(map(cells.count, set(cells)), default=0) <= len(cells) / 2
        return bool(self.headers) and distinct == len(set(labels)) and repeats > 5 and varied

    def _may_be_index(self, free: list[int]) -> bool:
        """Tell whether the first of three columns counts the rows, and not the steps of a path."""
        first, second, third = (self.samples[at] for at in free[:3])
        path = sum(a == b for a, b in zip(first[1:], second, strict=False)) >= len(first) - 2
        spaced = self.body.unit == "line" and not self.body.separator
        names = [self.names[at] if self.headers else "" for at in free]
        if path or spaced or vocabulary.name_ends(names) or vocabulary.names_weight(names[2]):
            return False
        # Programs count from 0 and write no header; else the other two must look like pairs.
        grouped = "0" in third or (len(set(second)) < len(second) and second == sorted(second))
        likely = grouped or (first[:1] == ["0"] and not self.headers)
        return likely and self.body.counts(free[0], least=4)

    def _is_unused(self, at: int) -> bool:
        """Recognise a column with no name that is empty, or is punctuation as in "a : x"."""
        if self.headers is not None and self.headers[at].strip():
            return False
        cells, first = self.body.cells.to_series(at), "".join(self.samples[at][:1])
        if at and first and not any(map(str.isalnum, first)):
            return len(self.samples) > 2 and (cells == cells[0]).all(ignore_nulls=False) is True
        return cells.null_count() == len(self.body) > 0

    def _numbers_the_rows(self, at: int) -> bool:
        cells = self.samples[at]
        texts = sum(not numeric for numeric in self.numeric[1:])
        if self.headers is None:
            enough = texts >= 2 or (len(self.samples) > 3 and not self.body.comments)
            from_0 = (
                texts == 1 and len(self.samples) == 3 and cells[:1] == ["0"] and self.numeric[1]
            )
            return (
                at == 0
                and (enough or from_0)
                and self.body.counts(0, least=2 if cells[:1] == ["0"] and texts else 5)
            )
        header = self.headers[at].strip()
        if not vocabulary.names_row_numbers(header) or not (at == 0 or header):
            return False
        distinct = len(set(cells)) == len(cells)
        return (
            (distinct or not header)
            if all(map(str.isdigit, cells))
            else distinct and texts >= 2 and not self.numeric[at]
        )

    def _matches(self, key: str | int) -> list[int]:
        """Match a header exactly, else whatever its case, else loosely, else a number from 1."""
        if isinstance(key, str) and self.headers is not None:
            for form in (str.strip, lambda text: text.strip().casefold(), vocabulary.fold):
                wanted = form(key)
                if found := [at for at, h in enumerate(self.headers) if form(h) == wanted != ""]:
                    return found
        return [at for at, name in enumerate(self.names) if str(key) in (name, str(at + 1))]

    def _find(self, key: str | int, role: str | None) -> int:
        found = self._matches(key)
        if role and self.request.reserve and vocabulary.fold(str(key)) == self.request.reserve:
            found = self._matches(f"input_{key}") or found  # As the commands rename it.
        if len(found) == 1 or (found and role is None):
            return found[-1]
        name, shown = self.body.name, quote(str(key))
        if found:
            numbers, first = listed([str(at + 1) for at in found]), str(found[0] + 1)
            raise InputError(
                f"{name}: columns {numbers} are all {shown}. Say which, as in "
                f"{option(str(role), first)}."
            )
        remedy = f"Give {option(role)} one of them" if role else "Name one of them, or add it"
        raise InputError(
            f"{name} has no column {shown}; it has {self._list(range(len(self.names)))}. {remedy}."
        )

    def _key(self, at: int) -> str:
        return self.names[at] if self.headers and self.headers[at].strip() else str(at + 1)

    def _list(self, columns: Iterable[int]) -> str:
        if self.headers is not None:
            return listed([quote(self.names[at]) for at in columns])
        first = self.body.top(1)[0]
        return listed([f"column {at + 1} ({quote(first[at])})" for at in columns])
