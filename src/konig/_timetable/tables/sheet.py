"""What tables of absences and of pins have in common."""

import os
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, TypeVar

from konig import _read
from konig._graph import SIDES
from konig._graph.numbering import is_frame
from konig._read.vocabulary import count_header_words, fold
from konig._timetable.tables.times import is_time
from konig._timetable.tables.when import When
from konig._timetable.week import Week, loosely
from konig._wording import quote

_T = TypeVar("_T", bound=Hashable)


def tables_in(argument: object) -> list[Any] | None:
    """Return the frames and paths that an argument gives, or None if it is of another kind."""
    given = list(argument) if isinstance(argument, list | tuple) else [argument]
    are_tables = all(isinstance(one, str | os.PathLike) or is_frame(one) for one in given)
    return given if are_tables and given else None


def _split_sheet(table: Any) -> tuple[Any, str | None]:
    """Split FILE[:SHEET]. A file's name may hold a colon, and a sheet's may not."""
    if is_frame(table):
        return table, None
    path, colon, sheet = os.fspath(table).rpartition(":")
    if not colon or Path(table).exists() or "/" in sheet or "\\" in sheet:
        return table, None
    return path, sheet or None


class Directory(Generic[_T]):
    """Finds things by name: as spelt, or failing that whatever the case and accents."""

    def __init__(self, entries: Iterable[tuple[str, _T]]) -> None:
        self._exact: dict[str, set[_T]] = defaultdict(set)
        self._folded: dict[str, set[_T]] = defaultdict(set)
        for name, thing in entries:
            self._exact[name.strip()].add(thing)
        for name, things in self._exact.items():
            self._folded[loosely(name)] |= things

    def find(self, name: str) -> set[_T]:
        """Return all that has this name."""
        return self._exact.get(name) or self._folded.get(loosely(name), set())


@dataclass(frozen=True)
class Sheet:
    """The trimmed cells of a table whose rows say who and when."""

    name: str
    headers: list[str]
    """Blank if there is no header."""
    rows: list[list[str]]
    places: list[str]
    warnings: list[str]

    @classmethod
    def read(cls, given: Any, week: Week | None, is_name: Callable[[str], object]) -> "Sheet":
        """Read a frame or FILE[:SHEET]. A first row with no name and no time is the header."""
        path, sheet = _split_sheet(given)
        table = _read.read_table(path, sheet=sheet, header=False)
        rows = table.rows()
        places = [table.place(row) for row in range(len(rows))]
        headers, warnings = [""] * table.cells.width, list(table.warnings)
        if not (rows or table.headers or sheet or is_frame(given)):
            warnings.append(f"{table.name} is empty, so it sets no rule.")
        if table.headers:  # Frames, JSON and Parquet keep theirs apart from the rows.
            headers = [header.strip() for header in table.headers]
        elif rows and not is_name(rows[0][0]) and not any(is_time(c, week) for c in rows[0][1:]):
            if not count_header_words(rows[0]):
                warnings.append(
                    f"{places[0]}: {', '.join(map(quote, rows[0]))} was read as the header, as it "
                    "holds no known name or time. If it is a row, correct its spelling."
                )
            headers, rows, places = rows[0], rows[1:], places[1:]
        return cls(table.name, headers, rows, places, warnings)

    def times(
        self, names: Iterable[int], week: Week | None, is_absence: bool = False
    ) -> list[dict[str, str]]:
        """Return each row's cells that say when, by role. The columns `names` say who."""
        columns = sorted(set(range(len(self.headers))) - set(names))
        when = When(self.name, self.headers, self.rows, columns, week, is_absence)
        self.warnings.extend(when.warnings)
        return [{role: row[at] for role, at in when.columns.items()} for row in self.rows]


def side_of(header: str, names: Sequence[str], sides: int = 2) -> int | None:
    """Return the one of `names` that a header names, as "Teachers" or "Name of teacher" does."""
    header, folded = fold(header), [fold(name) or name for name in names]
    exact = [at for at, name in enumerate(folded) if header == name]
    exact = exact or [at for at, side in enumerate(SIDES) if header == side and sides == 2]
    within = [at for at, name in enumerate(folded) if len(name) > 2 and f" {name}" in f" {header}"]
    found = exact or within
    return found[0] if len(found) == 1 else None
