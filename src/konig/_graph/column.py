"""A column of labels, held as vertex numbers."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, Final

import numpy as np

from konig import _native
from konig._arrays import Array, Ids


@dataclass(eq=False, slots=True)  # Its fields are Final, as `frozen` would slow a small call.
class Column:
    """One end of every edge, as vertex numbers, and the label of each number.

    Without a `table`, vertex v has the label `base + v`, and some vertices may have no edge.
    """

    ends: Final[_native.Ends]
    table: Final[Array | None] = None
    base: Final[int] = 0

    @classmethod
    def from_numbers(
        cls, numbers: Array, size: int, table: Array | None, base: int = 0
    ) -> "Column":
        """Copy vertex numbers, each below `size`."""
        ends = _native.make_ends(np.ascontiguousarray(numbers, np.int32), 0, size)
        return cls(ends, table, base)

    @property
    def numbers(self) -> Ids:
        """The vertex number at each edge."""
        return self.ends.array()

    @property
    def size(self) -> int:
        """How many vertex numbers there are."""
        return self.ends.vertices

    def with_numbers(self, numbers: Array) -> "Column":
        """Return another column over the same vertices."""
        return self.from_numbers(numbers, self.size, self.table, self.base)

    def labels(self, vertices: Array) -> Array:
        """Return the labels of these vertex numbers."""
        if self.table is None:
            return vertices.astype(np.int64) + self.base
        return self.table.take(vertices)

    def label(self, vertex: int) -> Hashable:
        """Return the label of one vertex number."""
        if self.table is None:
            return self.base + int(vertex)
        return as_labels(self.table[vertex : vertex + 1])[0]

    def __reduce__(self) -> tuple[Any, ...]:
        return Column.from_numbers, (self.numbers, self.size, self.table, self.base)


def as_labels(array: Array) -> list[Hashable]:
    """Return an array's items as plain Python values, except times, which could become ints."""
    labels: list[Hashable] = list(array) if array.dtype.kind in "mM" else array.tolist()
    return labels
