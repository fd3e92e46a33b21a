"""How messages name people, rows and times."""

from collections.abc import Hashable
from dataclasses import dataclass

from konig._graph import SIDES, EdgeList


@dataclass(frozen=True)
class Wording:
    """The terms of the Python call. The command line overrides them with those of the files."""

    graph: EdgeList

    def person(self, side: int, label: Hashable) -> str:
        """Name whoever has this label on side 0 or 1."""
        return label if isinstance(label, str) else f"{SIDES[side]} vertex {label}"

    def place(self, edge: int) -> str:
        """Say where an edge came from."""
        return f"edge {edge}"

    def weight(self, edge: int) -> str:
        """Name an edge's weight."""
        return f"The weight of {self.row(edge)}"

    def slot(self, slot: int) -> str:
        """Name a slot."""
        return f"slot {slot}"

    def option(self, name: str, value: int) -> str:
        """Quote an argument of `schedule`."""
        return f"{name}={value}"

    def vertex(self, side: int, number: int) -> str:
        """Name a vertex by its number."""
        return self.person(side, self.graph.vertex(side, number)[1])

    def row(self, edge: int) -> str:
        """Name an edge by its ends and its place."""
        left, right = self.graph.left.numbers[edge], self.graph.right.numbers[edge]
        return f"{self.vertex(0, left)} with {self.vertex(1, right)} ({self.place(edge)})"
