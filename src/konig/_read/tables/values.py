"""Is a block of nothing but numbers a matrix, or a list of edges between numbered vertices?"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from konig._arrays import Array
from konig._graph.matrices import could_be_edge_index, could_be_lists
from konig._read import vocabulary
from konig._read.containers.grid import Grid
from konig._read.numerals import as_floats, is_timestamp
from konig._read.request import Request
from konig._read.weighing import ACROSS, EDGES, LIKELY, LISTS, MATRIX, POSSIBLE, Clue, either


@dataclass(frozen=True)
class Block:
    """A sample of each column, with NaN for a blank."""

    values: Array
    height: int
    names: list[str]
    """Those of the columns, unless a program made them up."""
    indexed: bool
    """A column of row numbers stands before them."""
    floats: bool
    """Whole numbers are written as 1.0."""
    nested: bool
    """The rows are JSON's lists, and not lines of a table."""
    request: Request

    @classmethod
    def of(
        cls, grid: Grid, columns: list[list[str]], names: list[str], indexed: bool, request: Request
    ) -> "Block":
        """Take the sample of those columns of a grid that are not its index."""
        floats = any("." in cell or "e" in cell for column in columns[:2] for cell in column)
        return cls(
            as_floats(columns), len(grid), names, indexed, floats, grid.unit == "item", request
        )

    @property
    def saved(self) -> bool:
        """It is as a program saves any array, so that a matrix is as likely as a list."""
        return self.indexed or self.floats

    @property
    def nothing(self) -> Array:
        """Which cells are blank or zero."""
        return np.asarray((self.values == 0) | np.isnan(self.values))

    @property
    def alike(self) -> bool:
        """The columns reach about as high as each other, and the first is in no order."""
        tops, ratio = self.values.max(0), 2 if self.floats else 1.3
        return bool(tops.max() <= ratio * tops.min() + 1 and (np.diff(self.values[:, 0]) < 0).any())

    @property
    def distinct(self) -> bool:
        """No pair recurs in the first two columns, though in a matrix that would be a surprise."""
        ends, count = self.values[:, :2], len(self.values)
        steps, cells = np.diff(ends[:, 0]), np.prod([len(np.unique(end)) for end in ends.T])
        crowded = count > 3 and (steps.min() == 0 < steps.max() or count * (count - 1) > 6 * cells)
        return bool(crowded and len(np.unique(ends, axis=0)) == count)

    def clues(self) -> Iterator[Clue]:
        """Ask whether it is a matrix."""
        values, names, weighted = self.values, self.names, self.request.weighted
        ids, width = values[:, :2], values.shape[1]
        square, in_turn = self.height == width, vocabulary.in_turn(names)
        if square and (width > 2 or weighted) and _is_balanced(values):
            yield Clue(MATRIX)
        if self.indexed and names and all(name[:1].isdigit() for name in names):
            yield Clue(MATRIX)  # They are labels, such as 7a.
        if (ids % 1 > 0).any():
            if not names or self.indexed or in_turn or width > 3:
                yield Clue(MATRIX)
            yield from either(MATRIX, EDGES, (ids % 1 > 0).any(0).all() and weighted)
        elif (self.nothing | (values == 1)).all():
            if width != 2 or (self.saved and self.height > 4):
                yield Clue(MATRIX)
            if names and not self.saved and self.height <= 4:
                yield Clue(EDGES)
            yield from either(MATRIX, EDGES, self.height > 1, "it has only zeros and ones")
        elif (self.saved or width > 3) and (width < 2 or not (ids >= 0).all()):
            yield Clue(MATRIX)
        elif width <= 6 and any(is_timestamp(c) and 10 * ids.max() < c.min() for c in values.T[2:]):
            yield Clue(EDGES)
        elif width > 3:
            yield from self._wide(in_turn)
        elif width < 2 or (self.request.one_set and not square):
            yield Clue(EDGES)
        elif square and (not names or self.indexed or weighted):
            yield from self._square(in_turn)
        else:
            yield from self._triples(in_turn) if width == 3 else self._pairs()

    def _wide(self, in_turn: bool) -> Iterator[Clue]:
        """Weigh four or more columns, which could be two ends, a weight and more."""
        values, plain = self.values, not (self.names or self.indexed)
        if in_turn:
            yield Clue(MATRIX)
        if self.names and not self.indexed:  # The choice of sides then names the other reading.
            yield Clue(MATRIX if self.nothing[:, 2:].mean() >= 0.2 else EDGES)
        # The columns of a table each have their own scale.
        unlike = self.height > 2 and values.min(0).max() > 10 * values.max(0).min()
        tall = self.height > 2 * values.shape[1] and not (self.saved and self.alike)
        tall = tall or (self.height > values.shape[1] and self.distinct)
        if (unlike or tall) and values.shape[1] <= 8 and (values[:, 2] > 0).all():
            yield from either(EDGES, MATRIX, unlike, "its columns differ so in size")
        else:
            yield Clue(MATRIX, LIKELY)
        yield from self._rows_as_lists() if plain else ()

    def _square(self, in_turn: bool) -> Iterator[Clue]:
        last, weighted = self.values[:, -1], self.request.weighted
        unweighted = len(last) == 3 and self.nothing[:, 2].any()
        fractions = len(last) == 3 and (last % 1 > 0).any() and not unweighted
        if self.saved and not fractions and (weighted or unweighted or in_turn):
            yield Clue(MATRIX)
        likely = (len(last) == 3 or weighted or self.floats) and not fractions
        yield from either(
            MATRIX, EDGES, likely and (in_turn or not self.names or self.indexed), "it is square"
        )
        yield from self._rows_as_lists()

    def _triples(self, in_turn: bool) -> Iterator[Clue]:
        """Weigh three columns. A weight is seldom nothing, and an id never negative."""
        values, names = self.values, self.names
        unweighted, sparse = self.nothing[:, 2].mean(), self.nothing.mean()
        ends = vocabulary.name_ends(names) and not in_turn
        series = in_turn and len(names[0]) > 1
        if self.saved and not ends and ((unweighted and sparse >= 0.15) or series):
            yield Clue(MATRIX)
        if (values[:, 2] % 1 > 0).any() and not unweighted:
            yield Clue(EDGES)
        likely = (values[:, :2] == -1).mean() >= 0.2 or series or (unweighted and sparse >= 0.4)
        likely = likely or (self.saved and not ends and self.alike and (names or unweighted))
        zeros = unweighted >= 0.25 or (unweighted and (self.saved or sparse >= 0.2))
        alike = self.alike and self.height > 3 and (in_turn or not names) and not self.distinct
        if likely or alike or (not ends and (zeros or (names and self.saved))):
            yield from either(MATRIX, EDGES, likely)
        else:
            yield Clue(EDGES, LIKELY)
        yield from self._rows_as_lists() if self.nested else ()

    def _pairs(self) -> Iterable[Clue]:
        """Weigh two columns. A list seldom repeats its pairs, or has 0 in many of them."""
        names, values = self.names, self.values
        zeros = self.nothing.mean(0).min() >= 0.2
        repeats = len(set(map(tuple, values.tolist()))) <= 0.85 * len(values)
        labelled = bool(names) and all(name[:1].isdigit() for name in names)
        if labelled or (self.indexed and names and not vocabulary.name_ends(names)):
            likely = labelled or zeros or repeats or self.alike
            return either(MATRIX, EDGES, likely) if likely or not self.distinct else [Clue(EDGES)]
        doubt = (zeros and repeats) or (self.saved and (zeros or repeats) and self.height > 4)
        amounts = self.floats and self.request.weighted  # As a list, it would have no weights.
        if (doubt or amounts) and (self.indexed or not names):
            return either(MATRIX, EDGES, amounts or (self.saved and zeros and repeats))
        return [Clue(EDGES)]

    def _rows_as_lists(self) -> Iterator[Clue]:
        """Suggest that the rows list the edges' two ends, or each its columns in a matrix."""
        if self.height == 2 and could_be_edge_index(self.values):
            yield Clue(ACROSS, POSSIBLE)
        if could_be_lists(self.values, self.nested) and not self.request.one_set:
            yield Clue(LISTS, POSSIBLE)


def _is_balanced(values: Array) -> bool:
    sums = np.r_[np.nansum(values, 0), np.nansum(values, 1)]
    return bool(np.allclose(sums, sums[0], rtol=1e-4, atol=0))
