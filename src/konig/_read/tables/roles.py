"""Chooses the columns of an edge table that are its sides and its weight."""

import re
from dataclasses import dataclass

from konig._errors import InputError
from konig._read import vocabulary
from konig._read.containers.grid import Grid
from konig._read.numerals import mostly_numbers
from konig._read.request import Request
from konig._read.tables.table import distinct_names
from konig._wording import listed, quote

_USUAL_SIDES = (("source", "target"), ("src", "dst"), ("from", "to"))


@dataclass(frozen=True)
class Roles:
    """Positions of columns, from 0."""

    left: int
    right: int
    weight: int | None
    reserved: int | None


class Columns:
    """The columns of a table, by name and by what they hold."""

    def __init__(self, headers: list[str] | None, body: Grid, request: Request) -> None:
        self.body, self.request, self.headers = body, request, headers
        self.names = distinct_names(headers or [""] * body.cells.width)
        self.samples = body.sample()

    def choose(self) -> Roles:
        """Take the columns that the caller named, and infer the rest."""
        request = self.request
        reserved = self._find(request.reserve, None) if request.reserve else None
        keys = request.named_columns
        if str(keys.get("weight", "")).lower() == "none" and not self._matches("none"):
            request.weight = False
            del keys["weight"]
        given = {role: self._find(key, role) for role, key in keys.items()}
        if len({reserved, *given.values()}) <= len(given):
            options = listed([request.option(role, str(key)) for role, key in keys.items()])
            raise InputError(f"{self.body.name}: {options} must each name a column of its own.")

        free = [at for at in range(len(self.samples)) if at not in (reserved, *given.values())]
        missing = [role for role in ("left", "right") if role not in given]
        for drop in (self._is_unused, self._numbers_the_rows):
            useful = [at for at in free if not drop(at)]
            free = useful if len(useful) >= len(missing) else free
        given |= zip(missing, self._sides(free, len(missing)), strict=True)
        weight = given.get("weight")
        if weight is None and request.weight is not False:
            weight = self._weight([at for at in free if at not in given.values()], not missing)
        return Roles(given["left"], given["right"], weight, reserved)

    def _sides(self, free: list[int], count: int) -> list[int]:
        if len(free) < count:
            raise InputError(
                f"{self.body.name} has no column for the {'right' if free or count < 2 else 'two'} "
                f"ends of the edges, only {self._list(range(len(self.names)))}. Separate the cells "
                "with commas, semicolons, tabs or spaces."
            )
        if count in (0, len(free)):
            return free[:count]
        by_name = {vocabulary.fold(self.names[at]): at for at in reversed(free)}
        texts = [at for at in free if not self._is_numeric(at)]
        for pair in (("left", "right"), *(_USUAL_SIDES if len(texts) < 3 else ())):
            if count == 2 and all(name in by_name for name in pair):
                return [by_name[name] for name in pair]
        # A numeric column headed "class" is as likely to be a side as a column of text is.
        labels = [at for at in free if at in texts or vocabulary.names_side(self.names[at])]
        others = [at for at in free if not vocabulary.names_weight(self.names[at])]
        if len(texts) == count and (
            texts == labels or (len(free) == count + 1 and texts == free[:count])
        ):
            return texts
        for choice in (others, labels):
            if len(choice) == count and set(texts) - set(free).difference(others) <= set(choice):
                return choice
        if set(labels) <= set(free[:count]) and (len(free) == count + 1 or self.headers is None):
            return free[:count]
        first, second = [*map(self._key, labels if len(labels) > 1 else free)][:2]
        raise InputError(
            f"{self.body.name}: the two sides could be any of {self._list(free)}. Say which, as in "
            f"{self.request.option('left', first)} {self.request.option('right', second)}."
            + f" For a matrix, pass {self.request.option('format', 'matrix')}."
            * (len(texts) < 2)
        )

    def _weight(self, free: list[int], sides_named: bool) -> int | None:
        request = self.request
        named = [at for at in free if vocabulary.names_weight(self.names[at])]
        choices = [at for at in free if self._is_numeric(at)] or named
        exact = [at for at in choices if vocabulary.fold(self.names[at]) == "weight"]
        if len(choices) == 1 and request.weighted is not False:
            self._warn_if_labels(choices[0])
        if exact or len(choices) < 2:
            return next(iter(exact or choices), None)
        if self.headers is None and self.body.comments:  # KONECT puts a time after the weight.
            return choices[0]
        likeliest = next((at for at in choices if at in named), choices[0])
        message = (
            f"{self.body.name}: the weight could be any of {self._list(choices)}. Say which, as in "
            f"{request.option('weight', self._key(likeliest))}, or pass "
            f"{request.option('weight', False)}."
        )
        if request.weighted or (request.weighted is None and not sides_named):
            raise InputError(message)
        if request.weighted is None:
            request.warnings.append(f"{message} None was read.")
        request.notes.append(f"{self._list(choices)} could be weights, for timetable and decompose")
        return None

    def _warn_if_labels(self, weight: int) -> None:
        """Warn of a weight with a header such as "room". A time or data may well be an amount."""
        name = self.names[weight]
        is_amount = vocabulary.names_weight(name) or vocabulary.fold(name).startswith(
            ("time", "data", "day")
        )
        if vocabulary.names_side(name) and not is_amount:
            self.request.warnings.append(
                f"{self.body.name}: {quote(name)} was read as the weight. If its numbers are "
                f"names, pass {self.request.option('weight', False)}."
            )

    def _is_numeric(self, at: int) -> bool:
        cells = self.samples[at]
        return mostly_numbers(cells) and not any(re.match(r"0\d\d+$", cell) for cell in cells)

    def _is_unused(self, at: int) -> bool:
        unnamed = self.headers is None or not self.headers[at].strip()
        return unnamed and self.body.cells.to_series(at).null_count() == len(self.body) > 0

    def _numbers_the_rows(self, at: int) -> bool:
        cells = self.samples[at]
        if self.headers is None or not vocabulary.names_row_numbers(self.headers[at]):
            return False
        first_or_named = at == 0 or bool(self.headers[at].strip())
        return first_or_named and all(map(str.isdigit, cells)) and len(set(cells)) == len(cells)

    def _matches(self, key: str | int) -> list[int]:
        """Match a header exactly, else whatever its case, else loosely, else a number from 1."""
        if isinstance(key, str) and self.headers is not None:
            for form in (str.strip, lambda text: text.strip().casefold(), vocabulary.fold):
                wanted = form(key)
                if found := [
                    at for at, name in enumerate(self.headers) if form(name) == wanted != ""
                ]:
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
            numbers = listed([str(at + 1) for at in found])
            option = self.request.option(str(role), str(found[0] + 1))
            raise InputError(
                f"{name}: columns {numbers} are all {shown}. Say which, as in {option}."
            )
        remedy = f"Give {self.request.option(role)} one of them" if role else "Add it"
        raise InputError(
            f"{name} has no column {shown}; it has {self._list(range(len(self.names)))}. {remedy}."
        )

    def _key(self, at: int) -> str:
        return self.names[at] if self.headers and self.headers[at].strip() else str(at + 1)

    def _list(self, columns: "list[int] | range") -> str:
        if self.headers is not None:
            return listed([quote(self.names[at]) for at in columns])
        first = self.body.top(1)[0]
        return listed([f"column {at + 1} ({quote(first[at])})" for at in columns])
