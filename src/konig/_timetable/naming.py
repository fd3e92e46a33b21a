"""How messages and grids name people, rows and times."""

from dataclasses import dataclass

from konig._graph import SIDES, EdgeList
from konig._timetable.things import ANYONE, Things
from konig._timetable.week import Week, loosely
from konig._wording import listed


@dataclass(frozen=True)
class Naming:
    """The terms of the user's own table and week."""

    graph: EdgeList
    things: Things
    week: Week | None = None
    length_column: str | None = None

    def thing(self, thing: int) -> str:
        """Name someone, with their role unless it is clear."""
        kind, label = self.things.kind(thing), self.things.label(thing)
        if not self.graph.source.description:
            noun = "vertex" if self.things.one_set else f"{kind.keys[0]} vertex"
            return label if isinstance(label, str) else f"{noun} {label}"
        is_clear = loosely(kind.role) in loosely(str(label)) or (
            kind.role in (*SIDES, ANYONE) and not str(label).isdigit()
        )
        return str(label) if is_clear else f"{kind.role} {label}"

    def short_name(self, thing: int) -> str:
        """Name someone in a grid, where only a bare number needs its role."""
        label = str(self.things.label(thing))
        return self.thing(thing) if label.isdigit() else label

    def row(self, edge: int) -> str:
        """Name a row by what it holds and its place."""
        first, *rest = map(self.thing, self.things.of_row(edge))
        return f"{first} with {listed(rest)} ({self.graph.source.place(edge)})"

    def weight(self, edge: int) -> str:
        """Name an edge's weight."""
        if self.graph.source.description:
            return self.graph.name_weight(edge)
        return f"The weight of {self.row(edge)}"

    def slot(self, slot: int) -> str:
        """Name a slot."""
        return self.week.name(slot) if self.week else f"slot {slot}"
