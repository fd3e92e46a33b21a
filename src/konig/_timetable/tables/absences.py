"""Reads who is away, and when."""

from collections.abc import Hashable, Iterable

from konig._errors import InputError
from konig._read.vocabulary import fold
from konig._timetable.columns import names_in
from konig._timetable.naming import Naming
from konig._timetable.rules import EVERYONE, past_the_last
from konig._timetable.tables.sheet import Directory, Sheet, side_of
from konig._timetable.tables.times import slots_of
from konig._timetable.tables.when import header_roles
from konig._wording import listed, quote

_Key = tuple[str, Hashable]


def read_absences(
    tables: Iterable[object], names: Naming, size: int | None = None
) -> tuple[dict[_Key | str, set[int]], list[str]]:
    """Return `unavailable` from frames and files, and any warnings."""
    away: dict[_Key | str, set[int]] = {}
    warnings = []
    people = _People(names)
    for table in tables:
        sheet = Sheet.read(table, names.week, lambda n: n == EVERYONE or people.all_called(n))
        strangers: dict[str, str] = {}
        idle = []
        columns = people.columns(sheet)
        times = sheet.times(columns, names.week, is_absence=True)
        for row, place, cells in zip(sheet.rows, sheet.places, times, strict=True):
            who = next((at for at in columns if row[at]), columns[0])
            header = sheet.headers[who]
            listed_names = map(str, names_in(row[who], names.things.marks))
            found = {name: people.find(name, header, place) for name in listed_names}
            if (slots := slots_of(cells, names.week, place)) is None:
                raise InputError(f"{place} does not say when; give a time, or remove the row.")
            if not slots:
                idle.append(f"{place}: no period starts in that time, so the row is ignored.")
            elif size is not None and slots[-1] >= size:
                idle.append(f"{place} names slot {slots[-1]}. {past_the_last(size)}")
                slots = range(slots[0], size)
            for name, person in found.items():
                if person:
                    away.setdefault(person, set()).update(slots)
                elif name not in strangers:
                    role = f" as {quote(header)}" if people.all_called(name) else ""
                    strangers[name] = (
                        f"{place}: {quote(name)} has no lessons{role}, so their absences are "
                        "ignored."
                    )
        more = f" So {'are' if idle[2:] else 'is'} {len(idle) - 1:,} more." * (len(idle) > 1)
        warnings += [*sheet.warnings, *(first + more for first in idle[:1]), *strangers.values()]
    return away, warnings


class _People:
    """Everyone and everything that a row of the table of lessons holds."""

    def __init__(self, names: Naming) -> None:
        self._kinds, self._sides = names.things.kinds, len(names.things.sides)
        self._headers = [kind.role for kind in self._kinds]
        source = names.graph.source
        self._known = {*self._headers, source.left_name, source.right_name}
        self._directories: list[Directory[_Key]] = [
            Directory((str(label), (kind.keys[0], label)) for label in kind.numbers)
            for kind in self._kinds
        ]

    def columns(self, sheet: Sheet) -> list[int]:
        """Return the first column with the header of a kind, or else the first that is no time.

        Those of other kinds follow it, if no row has a name in two of them.
        """
        known = set(map(fold, self._known)) - {""}

        def rank(at: int) -> tuple[bool, ...]:
            header, is_blank = sheet.headers[at], not any(row[at] for row in sheet.rows)
            return fold(header) not in known, is_blank, bool(header_roles(header))

        first, *rest = sorted(range(len(sheet.headers)), key=rank) or [0]
        columns = [first, *(at for at in rest if fold(sheet.headers[at]) in known)]
        take_turns = all(sum(bool(row[at]) for at in columns) <= 1 for row in sheet.rows)
        return columns if take_turns else [first]

    def all_called(self, name: str) -> set[_Key]:
        return set().union(*(directory.find(name) for directory in self._directories))

    def find(self, name: str, header: str, place: str) -> _Key | str | None:
        """Return who is meant. A header that names one kind confines the search to it."""
        if not name:
            raise InputError(f"{place}: the name is blank; say who is away, or * for everyone.")
        kind = side_of(header, self._headers, self._sides)
        found = self.all_called(name) if kind is None else self._directories[kind].find(name)
        if name == EVERYONE and not found:
            is_further = kind is not None and kind >= self._sides
            return (self._kinds[kind or 0].keys[0], EVERYONE) if is_further else EVERYONE
        found = {person for person in found if str(person[1]) == name} or found
        if len(keys := {key for key, _ in found}) > 1:
            under = listed([quote(kind.role) for kind in self._kinds if kind.keys[0] in keys])
            raise InputError(
                f"{place}: {quote(name)} is a name under {'both ' * (len(keys) == 2)}{under}. Say "
                "which is meant, by giving their column one of those headers."
            )
        if len(found) > 1:
            choices = " or ".join(sorted(quote(str(label)) for _, label in found))
            raise InputError(f"{place}: {quote(name)} could be {choices}; spell it exactly.")
        return found.pop() if found else None
