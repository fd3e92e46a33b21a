"""Names people, rows and times as the user's files and flags do."""

from collections.abc import Hashable
from dataclasses import dataclass, replace

from konig._formats import Source
from konig._formats.timetable.week import Week, loosely
from konig._graph import SIDES
from konig._schedule.wording import Wording


@dataclass(frozen=True)
class FileWording(Wording):
    """`sided` is false if konig found the sides, so that the headers do not name them."""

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
