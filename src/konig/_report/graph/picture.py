"""A graph with painted edges, ready to be drawn on a page or in a plot."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from konig._arrays import Array
from konig._graph import EdgeList
from konig._report.graph.diagram import Diagram, diagram_of
from konig._report.graph.grid import Grid, grid_of


@dataclass(frozen=True, eq=False)
class Picture:
    """What to draw."""

    edges: EdgeList
    colors: Array
    """Each edge's colour number, or -1 for an edge that is there only for context."""
    title: str
    sides: tuple[str, str] = ("left", "right")
    names: Sequence[object] | None = None
    """What the legend calls each colour, if not by its number."""

    def lay_out(self) -> Diagram | Grid:
        """Place a small graph as points and lines, and a larger one as a matrix."""
        return diagram_of(self.edges) or grid_of(self.edges, self.colors)

    def legend(self, most: int) -> list[tuple[int, str, int]]:
        """Return each colour's number, name and count of edges; nothing if there are too many."""
        counts = np.bincount(self.colors + 1)[1:]
        if np.count_nonzero(counts[:most]) < np.count_nonzero(counts):
            return []
        return [
            (color, str(self.names[color] if self.names else color), int(counts[color]))
            for color in np.flatnonzero(counts).tolist()
        ]
