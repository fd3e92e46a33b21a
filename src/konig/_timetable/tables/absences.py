"""Reads who is away, and when."""

from collections.abc import Iterable

from konig._errors import InputError
from konig._graph import SIDES, EdgeList, Vertex
from konig._read.vocabulary import fold
from konig._timetable.naming import vertex_numbers
from konig._timetable.tables.sheet import Directory, Sheet, side_of
from konig._timetable.week import Week
from konig._wording import quote


def read_absences(
    tables: Iterable[object], graph: EdgeList, week: Week | None
) -> tuple[dict[Vertex, set[int]], list[str]]:
    """Return `unavailable` for a graph with sides, from frames and files, and any warnings."""
    away: dict[Vertex, set[int]] = {}
    warnings = []
    people = _People(graph)
    for table in tables:
        sheet = Sheet.read(table, week, people.everyone_called)
        strangers: dict[str, str] = {}
        who = people.column(sheet.headers)
        slots = sheet.slots([who], week)
        for row, place, times in zip(sheet.rows, sheet.places, slots, strict=True):
            if person := people.find(row[who], sheet.headers[who], place):
                away.setdefault(person, set()).update(times)
            else:
                strangers.setdefault(row[who], place)
        warnings += sheet.warnings
        for name, place in strangers.items():
            known_as = f" as {quote(sheet.headers[who])}" if people.everyone_called(name) else ""
            warnings.append(
                f"{place}: {quote(name)} has no lessons{known_as}, so their absences are ignored."
            )
    return away, warnings


class _People:
    """Everyone who has a row in the table of lessons."""

    def __init__(self, graph: EdgeList) -> None:
        self._headers = graph.side_names if any(graph.side_names) else SIDES
        self._sides: list[Directory[Vertex]] = [
            Directory((str(label), (side, label)) for label in vertex_numbers(graph, at))
            for at, side in enumerate(SIDES)
        ]

    def column(self, headers: list[str]) -> int:
        """Return the first column with the header of a side, or else the very first."""
        sides = set(map(fold, self._headers)) - {""}
        return next((at for at, header in enumerate(headers) if fold(header) in sides), 0)

    def everyone_called(self, name: str) -> set[Vertex]:
        return self._sides[0].find(name) | self._sides[1].find(name)

    def find(self, name: str, header: str, place: str) -> Vertex | None:
        """Return who is meant. A header that names one side confines the search to it."""
        if not name:
            raise InputError(f"{place}: the name is blank; say who is away.")
        side = side_of(header, self._headers)
        found = self.everyone_called(name) if side is None else self._sides[side].find(name)
        found = {person for person in found if str(person[1]) == name} or found
        if len({side for side, _ in found}) > 1:
            left, right = map(quote, self._headers)
            raise InputError(
                f"{place}: {quote(name)} is a name under both {left} and {right}. Say which is "
                "meant, by giving their column one of those headers."
            )
        if len(found) > 1:
            choices = " or ".join(sorted(quote(str(label)) for _, label in found))
            raise InputError(f"{place}: {quote(name)} could be {choices}; spell it exactly.")
        return found.pop() if found else None
