"""The columns of a list of edges, by name and by what they hold."""

from collections.abc import Iterable

from konig._errors import InputError
from konig._read import vocabulary
from konig._read.containers.grid import Grid
from konig._read.numerals import mostly_numbers
from konig._read.request import Request
from konig._read.tables.table import distinct_names
from konig._wording import listed, option, quote


class Columns:
    """A sample of each column, and the ways in which a caller or a message may name it."""

    def __init__(self, headers: list[str] | None, body: Grid, request: Request) -> None:
        self.body, self.request, self.headers = body, request, headers
        self.names = distinct_names(headers or [""] * body.cells.width)
        self.samples = body.sample()
        # Zeros in front make a number a label.
        self.numeric = [
            mostly_numbers(cells) and not any(c[2:] and c[0] == "0" and c.isdigit() for c in cells)
            for cells in self.samples
        ]

    def matches(self, key: str | int) -> list[int]:
        """Match a header exactly, else whatever its case, else loosely, else a number from 1."""
        if isinstance(key, str) and self.headers is not None:
            for form in (str.strip, lambda text: text.strip().casefold(), vocabulary.fold):
                wanted = form(key)
                if found := [at for at, h in enumerate(self.headers) if form(h) == wanted != ""]:
                    return found
        return [at for at, name in enumerate(self.names) if str(key) in (name, str(at + 1))]

    def find(self, key: str | int, role: str | None) -> int:
        """Return the one column that the caller means by `key`."""
        found = self.matches(key)
        if role and self.request.reserve and vocabulary.fold(str(key)) == self.request.reserve:
            found = self.matches(f"input_{key}") or found  # As the commands rename it.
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
            f"{name} has no column {shown}; it has {self.shown(range(len(self.names)))}. {remedy}."
        )

    def key(self, at: int) -> str:
        """Return what the caller would pass to name a column."""
        return self.names[at] if self.headers and self.headers[at].strip() else str(at + 1)

    def shown(self, columns: Iterable[int]) -> str:
        """Name columns for a message."""
        if self.headers is not None:
            return listed([quote(self.names[at]) for at in columns])
        first = self.body.top(1)[0]
        return listed([f"column {at + 1} ({quote(first[at])})" for at in columns])
