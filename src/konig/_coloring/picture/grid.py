"""Places a graph of any size in a matrix of bounded size. Lengths are in pixels."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count

import numpy as np

from konig._arrays import Array
from konig._graph import EdgeList
from konig._graph.column import Column
from konig._write.text import visible

EMPTY = -2
"""A cell without an edge. As in a picture's colours, -1 is an edge that is there for context."""

_MAX_CELLS, _SIDE, _MAX_CELL, _LINE = 320, 800, 26, 15


@dataclass(frozen=True, eq=False)
class Axis:
    """The rows or the columns of a grid."""

    cell: float
    """The length of a cell."""
    ticks: dict[int, str]
    """The label of the first vertex in some of the cells."""


@dataclass(frozen=True, eq=False)
class Grid:
    """A graph as a matrix of colours, with a row for each left vertex or run of them."""

    cells: Array
    rows: Axis
    columns: Axis
    caption: str
    """Says what is lost, if edges share a cell."""

    @property
    def width(self) -> float:
        """The width of the cells together."""
        return int(self.cells.shape[1]) * self.columns.cell

    @property
    def height(self) -> float:
        """The height of the cells together."""
        return int(self.cells.shape[0]) * self.rows.cell


@dataclass(frozen=True, eq=False)
class _Order:
    """The vertices along one axis."""

    places: Array
    """The place of each edge's end."""
    size: int
    label: Callable[[int], object]

    @property
    def step(self) -> int:
        """How many vertices share a cell."""
        return -(-self.size // _MAX_CELLS)

    def axis(self, cell: float) -> Axis:
        """Label every cell, or as many as have room, at round numbers."""
        strides = (digit * 10**power for power in count() for digit in (1, 2, 5))
        room = _LINE if cell >= _LINE and self.step == 1 else 3 * _LINE
        stride = next(stride for stride in strides if stride * cell / self.step >= room)
        places = range(0, self.size, stride)
        return Axis(cell, {at // self.step: visible(self.label(at), 24) for at in places})


def grid_of(edges: EdgeList, colors: Array) -> Grid:
    """Return the grid of a graph that has edges. O(E + V)."""
    left, right = edges.left.numbers, edges.right.numbers
    if not edges.sided:  # An adjacency matrix has each edge twice.
        left, right, colors = np.r_[left, right], np.r_[right, left], np.r_[colors, colors]
    shape = edges.shape or (None, None)
    rows, columns = _order(edges.left, left, shape[0]), _order(edges.right, right, shape[1])
    cells = np.full([-(-order.size // order.step) for order in (rows, columns)], EMPTY, np.int32)
    at = rows.places // rows.step * cells.shape[1] + columns.places // columns.step
    cells.flat[at] = -1
    cells.flat[at[colors >= 0]] = colors[colors >= 0]

    caption = ""
    if rows.step * columns.step > 1:
        caption = (
            f"Each cell stands for {rows.step:,} × {columns.step:,} entries of the "
            f"{rows.size:,} × {columns.size:,} matrix, and shows one of their edges."
        )
    elif np.count_nonzero(cells != EMPTY) < len(at):
        caption = "Where edges are parallel, a cell shows one of them."

    # Cells are square, unless that would leave a mere strip.
    square = min(_MAX_CELL, _SIDE / max(cells.shape))
    tall, wide = (max(square, min(_MAX_CELL, _SIDE / 4 / size)) for size in cells.shape)
    return Grid(cells, rows.axis(tall), columns.axis(wide), caption)


def _order(side: Column, numbers: Array, size: int | None) -> _Order:
    if size is not None and (side.table is None or side.table.dtype.kind in "iu"):
        return _Order(side.labels(numbers).astype(np.int64), size, str)  # Empty rows count too.
    used = np.zeros(side.size, bool)
    used[numbers] = True
    vertices = np.flatnonzero(used)
    if side.table is not None and side.table.dtype.kind in "iu":
        vertices = vertices[side.table[vertices].argsort()]
    place = np.empty(side.size, np.int64)
    place[vertices] = np.arange(len(vertices))
    return _Order(place[numbers], len(vertices), lambda at: side.label(vertices[at]))
