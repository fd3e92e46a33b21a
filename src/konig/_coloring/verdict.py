"""What `verify` found."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from konig._arrays import Array
from konig._coloring import picture
from konig._coloring.proofs import size_of
from konig._graph import EdgeList, Side
from konig._late import pl
from konig._wording import counted, option
from konig._write.picture import Picture
from konig._write.result import Plottable, Summary
from konig._write.rows import Rows

_MAX_NAMED = 5


class Clash(NamedTuple):
    """Two edges of one colour at one vertex, of which the second is beyond its capacity.

    `vertex` is `(side, label)`, where the side is None in a graph with an odd cycle, and `edges`
    holds the two edge indices.
    """

    vertex: tuple[Side | None, Hashable]
    edges: tuple[int, int]
    color: int


@dataclass(frozen=True, repr=False)
class Verdict(Plottable):
    """What `verify` found. It is true when the colouring is proper.

    Attributes:
        proper: No two edges of one colour meet, beyond any capacity, and there are no more colours
            than `max_colors`.
        optimal: It is proper, and a vertex needs all its colours. If edges have none, it is proven
            that `max_colors` colours can hold no more.
        clashes: Each edge that is one too many of a colour at a vertex, with the one before it.
    """

    proper: bool
    optimal: bool
    clashes: list[Clash]
    _graph: EdgeList = field(compare=False)
    _palette: Array = field(compare=False)
    _shades: Array = field(compare=False)
    """Each edge's colour, as an index into `_palette`, or -1."""
    _proof: str = field(compare=False)
    _has_capacity: bool = field(compare=False)

    def __bool__(self) -> bool:
        return self.proper

    def _brief(self) -> str:
        if self.proper:
            part = f" on {self._size()}" * bool((self._shades < 0).any())
            return (
                f"proper and optimal{part}" if self.optimal else f"proper{part}, not proven optimal"
            )
        faults = (
            counted(len(self.clashes), "clash", "clashes") if self.clashes else "too many colours"
        )
        return f"not proper, with {faults}"

    def _size(self) -> str:
        uncolored = int(np.count_nonzero(self._shades < 0))
        return size_of(len(self._shades), uncolored, len(self._palette))

    def _summary(self) -> Summary:
        if not self.proper:
            count = len(self.clashes)
            lines = [self._name(clash) for clash in self.clashes[:_MAX_NAMED]]
            lines += [f"The table lists all {count:,}."] * (count > _MAX_NAMED)
            among = f"{counted(count, 'clash', 'clashes')} among " * (count > 0)
            return Summary(
                f"Not proper: {among}{self._size()}", [*filter(None, [self._proof]), *lines]
            )
        source = self._graph.source
        in_doubt = source.description and source.one_set is None and source.left_name == "left"
        note = f"Left and right were two sets of vertices; for one, pass {option('general', True)}."
        return Summary(f"Proper: {self._size()}", [self._proof], [note] if in_doubt else [])

    def _name(self, clash: Clash) -> str:
        first, second = map(self._graph.source.place, clash.edges)
        file, comma, _ = first.rpartition(", ")
        places = f"{first} and {second.removeprefix(f'{file}, ') if comma else second}"
        vertex = self._graph.name_vertex(clash.vertex)
        beyond = ", beyond its capacity" * self._has_capacity
        return f"{places} both have colour {clash.color} at {vertex}{beyond}."

    def _rows(self) -> Rows:
        rows = [(side, str(label), color, *edges) for (side, label), edges, color in self.clashes]
        text, numbers = ("side", "vertex"), ("color", "first_edge", "second_edge")
        schema = {name: pl.String if name in text else pl.Int64 for name in text + numbers}
        return Rows(self._graph, None, pl.DataFrame(rows, schema, orient="row").to_dict())

    def _picture(self) -> Picture:
        clashing = np.isin(np.arange(len(self._shades)), [clash.edges for clash in self.clashes])
        shades = np.where(clashing | (not self.clashes), self._shades, -1)
        return picture.Painting(
            self._graph, shades, self._summary().headline, self._palette.tolist()
        )
