"""How messages and grids name people, rows and times."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from konig._graph import SIDES, EdgeList
from konig._graph.column import as_labels
from konig._timetable.week import Week, loosely


@dataclass(frozen=True)
class Naming:
    """The terms of the user's own table and week."""

    graph: EdgeList
    week: Week | None = None

    def role(self, side: int) -> str:
        """Name side 0 or 1, as in "Teacher"."""
        return self.graph.side_names[side] or SIDES[side]

    def person(self, side: int, label: Hashable) -> str:
        """Name whoever has this label, with their role unless it is clear."""
        role = self.role(side)
        if not self.graph.source.description:
            return label if isinstance(label, str) else f"{SIDES[side]} vertex {label}"
        is_clear = loosely(role) in loosely(str(label)) or (
            role in SIDES and not str(label).isdigit()
        )
        return str(label) if is_clear else f"{role} {label}"

    def short_name(self, side: int, label: Hashable) -> str:
        """Name someone in a grid, where only a bare number needs its role."""
        return self.person(side, label) if str(label).isdigit() else str(label)

    def vertex(self, side: int, number: int) -> str:
        """Name a vertex by its number."""
        return self.person(side, self.graph.vertex(side, number)[1])

    def row(self, edge: int) -> str:
        """Name an edge by its ends and its place."""
        left, right = self.graph.left.numbers[edge], self.graph.right.numbers[edge]
        place = self.graph.source.place(edge)
        return f"{self.vertex(0, left)} with {self.vertex(1, right)} ({place})"

    def weight(self, edge: int) -> str:
        """Name an edge's weight."""
        if self.graph.source.description:
            return self.graph.name_weight(edge)
        return f"The weight of {self.row(edge)}"

    def slot(self, slot: int) -> str:
        """Name a slot."""
        return self.week.name(slot) if self.week else f"slot {slot}"


def vertex_numbers(graph: EdgeList, side: int) -> dict[Hashable, int]:
    """Return the number of each label that has an edge on one side."""
    column = graph.right if side else graph.left
    used = np.flatnonzero(np.bincount(column.numbers))
    return dict(zip(as_labels(column.labels(used)), used.tolist(), strict=True))
