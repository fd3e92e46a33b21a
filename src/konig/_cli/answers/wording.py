"""Names vertices, rows and times as the user's files and flags do."""

from collections.abc import Hashable
from dataclasses import dataclass, replace

from konig._formats import Source
from konig._formats.timetable.week import Week, loosely
from konig._graph import SIDES
from konig._schedule.wording import Wording
from konig._wording import show


def how_read(source: Source) -> str:
    """Return the first sentence of a summary."""
    return f"Read {source.description}".removesuffix(".") + "."


def side_names(source: Source) -> tuple[str, str]:
    """Name the two sides as the file does; blank if it has one set of vertices."""
    if not source.edges.sided:
        return "", ""
    if source.table is None:
        return "row", "column"
    return source.left_name.removesuffix(":"), source.right_name.removesuffix(":")


def vertex_name(source: Source, vertex: tuple[str | None, Hashable]) -> str:
    """Name a vertex as the file does, as in "origin 'ATL'" or "row 3"."""
    side, label = vertex
    return f"{side_names(source)[side == 'right'] or 'vertex'} {show(label)}"


@dataclass(frozen=True)
class FileWording(Wording):
    """The terms of a timetable.

    `sided` is false if konig found the sides, so that the headers do not name them.
    """

    source: Source
    week: Week | None
    sided: bool

    @property
    def for_absences(self) -> Source:
        """The source, with only such names for its sides as can be trusted."""
        if self.sided:
            return self.source
        return replace(self.source, left_name="left", right_name="right")

    def role(self, side: int) -> str:
        """Name a side, as in "Teacher"."""
        if not self.sided:
            return SIDES[side]
        if self.source.table is None:
            return ("row", "column")[side]
        return (self.source.left_name, self.source.right_name)[side].rstrip(": ")

    def person(self, side: int, label: Hashable) -> str:
        role = self.role(side)
        is_clear = loosely(role) in loosely(str(label)) or (
            role in SIDES and not str(label).isdigit()
        )
        return str(label) if is_clear else f"{role} {label}"

    def short_name(self, side: int, label: Hashable) -> str:
        """Name someone in a grid, where only a bare number needs its role."""
        return self.person(side, label) if str(label).isdigit() else str(label)

    def place(self, edge: int) -> str:
        return self.source.place(edge)

    def weight(self, edge: int) -> str:
        column = self.source.weight_name
        return f"{self.place(edge)}: " + (f'"{column}"' if column else "the number of lessons")

    def slot(self, slot: int) -> str:
        return self.week.name(slot) if self.week else super().slot(slot)

    def option(self, name: str, value: int) -> str:
        return f"--{name.replace('_', '-')} {value}"
