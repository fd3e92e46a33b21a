"""The result of a decomposition, in the terms of the graph's owner."""

import operator
from collections.abc import Iterator
from typing import Any, overload

import numpy as np

from konig._arrays import Array, Ids, frozen
from konig._coloring.matching import Matching
from konig._decompose.bounds import Bound
from konig._decompose.gantt.views import GanttViews
from konig._decompose.terms import Terms
from konig._decompose.units import Units
from konig._errors import InputError
from konig._graph import EdgeList
from konig._options import seed_bits
from konig._wording import amount, counted, option, show
from konig._write.result import Plottable, Summary
from konig._write.rows import Rows, labels

_DUST = 1e-3
"""Terms with less than this share of the total may come only from rounding in the input."""


class Decomposition(Plottable):
    """Matchings with durations. `decompose` makes one.

    It has `len()`, and gives `(weight, Matching)` for each term, heaviest first, when iterated over
    or indexed; a slice is a list of those. Weights are ints if the graph's are, or else floats.

    Attributes:
        weights: Each term's weight. Read-only.
        total: Their sum. It is the heaviest load over its capacity, less any of that which is left
            over. With a `delay` it may be more, and leaves the delays out.
        residual: The most by which any edge's terms miss its weight.
        witness: `(side, label)` of the vertex that needs the most time, which is the proof that no
            less will do; None if there is no weight.
    """

    __slots__ = ("__dict__", "residual", "total", "weights", "witness")

    def __init__(
        self,
        edges: EdgeList,
        given: Array,
        units: Units,
        terms: Terms,
        bound: Bound | None,
        delay: float | None,
    ) -> None:
        self._graph, self._starts, self._members = edges, terms.starts, terms.members
        self._sent = None if terms.sent is None else units.measure(terms.sent)
        self._bound, self._delay = bound, delay or 0
        self.weights = frozen(units.measure(terms.weights))
        self.witness = None if bound is None else bound.witness
        missed = np.abs(given - units.measure(units.counts - terms.leftover))
        self.residual: float = missed.max(initial=0).item()

        # Without delays, term t would run from `times[t]` to `times[t + 1]`. With them it is set up
        # from `clock[t]`, and ends at `clock[t + 1]`.
        counts = np.concatenate([np.zeros(1, np.int64), terms.weights])
        if delay and sum(counts.tolist()) + delay * len(counts) >= 2**63:
            counts, self._delay = counts.astype(np.float64), float(delay)
        self._times = units.measure(counts.cumsum())
        self._clock = self._times + self._delay * np.arange(len(counts), dtype=np.int64)
        self.total: float = self._times[-1].item()

    def __len__(self) -> int:
        return len(self.weights)

    @overload
    def __getitem__(self, term: int) -> tuple[float, Matching]: ...
    @overload
    def __getitem__(self, term: slice) -> list[tuple[float, Matching]]: ...
    def __getitem__(
        self, term: int | slice
    ) -> tuple[float, Matching] | list[tuple[float, Matching]]:
        if isinstance(term, slice):
            return [self[each] for each in range(len(self))[term]]
        if not hasattr(term, "__index__"):
            raise TypeError(f"The term is {show(term)}; it must be a whole number or a slice.")
        term = operator.index(term)
        if not -len(self) <= term < len(self):
            raise IndexError(f"There is no term {show(term)} among {counted(len(self), 'term')}.")
        weight = self.weights[term].item()
        term %= len(self)
        # A copy, so that keeping one matching does not keep them all.
        members = self._members[self._starts[term] : self._starts[term + 1]].copy()
        return weight, Matching(self._graph, members)

    def __iter__(self) -> Iterator[tuple[float, Matching]]:
        return (self[term] for term in range(len(self)))

    def to_permutations(self) -> tuple[Array, Ids]:
        """Return the weights, and an array in which `[t, i]` is the column of row i in term t.

        Raises `InputError` unless every term is a full permutation, as when a square matrix has
        equal sums. If the graph is not a matrix, each side's vertices are counted from 0: whole
        numbers from 0 in rising order, and other labels as they first appear. O(E log E + answer).

        >>> from konig import decompose
        >>> weights, columns = decompose([[1, 3], [3, 1]]).to_permutations()
        >>> weights.tolist(), columns.tolist()
        ([3, 1], [[1, 0], [0, 1]])
        """
        edges = self._graph
        (lefts, rows), (rights, columns) = (
            np.unique(places, return_inverse=True) for places in edges.matrix_places()
        )
        height, width = edges.shape or (len(lefts), len(rights))
        sizes, terms = np.diff(self._starts), self._term_of_members().astype(np.int64)
        wrong = (sizes != height) | (sizes != width)
        for places in (rows, columns):  # A capacity may put two edges in one.
            keys = np.sort(terms * len(places) + places[self._members])
            wrong[keys[1:][keys[1:] == keys[:-1]] // len(places)] = True
        if wrong.any():
            term = int(wrong.argmax())
            remedy = "Iterate over the terms instead: each matching has pairs()"
            if self.total - self._times[term] <= _DUST * self.total:
                remedy = f"The terms from there on are slight; max_terms={term} leaves them out"
            raise InputError(
                f"Term {term}, of weight {self.weights[term]}, has {counted(sizes[term], 'edge')} "
                f"in {counted(height, 'row')} and {counted(width, 'column')}, and is not a "
                "permutation. That takes a square matrix with equal sums, and no delay or "
                f"capacity. {remedy}."
            )
        members = self._members.reshape(len(self), height)
        permutations = np.empty_like(members)
        np.put_along_axis(permutations, rows[members], columns[members], axis=1)
        return self.weights.copy(), permutations

    def sample(self, rng: Any = None) -> Matching:
        """Draw one term's matching, with a chance in proportion to its weight.

        The weights are scaled by `total`, so some term is always drawn, even if they add up to less
        than 1: an edge's chance is its weight over `total`.

        `rng` is a NumPy or `random` generator, a seed, or None for a draw that will not repeat.
        O(log terms + the matching).

        >>> from konig import decompose
        >>> decompose([[0, 1], [1, 0]]).sample(np.random.default_rng(7)).pairs()
        [(0, 1), (1, 0)]
        """
        if not len(self):
            raise InputError("There is no term to draw; decompose a graph that has some weight.")
        if not hasattr(rng, "random"):
            rng = np.random.default_rng(None if rng is None else seed_bits(rng))
        moment = self._times.dtype.type(min(rng.random(), 1 - 2**-53) * self.total)
        return self[int(self._times[1:-1].searchsorted(moment, "right"))][1]

    def intervals(self) -> tuple[Ids, Array, Array]:
        """Return three parallel arrays, `edge, start, stop`, for the terms run in order from 0.

        An edge that stays on from one term to the next has one interval for both. With a delay,
        that comes before each term, and an edge stops when it has sent its weight. They are sorted
        by edge index and then by time. O(answer log answer).

        >>> from konig import decompose
        >>> [each.tolist() for each in decompose([[3, 0], [0, 2]]).intervals()]
        [[0, 1], [0, 0], [3, 2]]
        """
        order = np.argsort(self._members, kind="stable")
        edges, terms = self._members[order], self._term_of_members()[order]
        if self._delay:
            starts = self._clock[terms] + self._delay
            return edges, starts, starts + self._amounts()[order]
        breaks = np.ones(len(edges) + 1, bool)
        breaks[1:-1] = (np.diff(edges) != 0) | (np.diff(terms) != 1)
        first, last = breaks[:-1], breaks[1:]
        return edges[first], self._times[terms[first]], self._times[terms[last] + 1]

    def _term_of_members(self) -> Ids:
        return np.arange(len(self), dtype=np.int32).repeat(np.diff(self._starts))

    def _amounts(self) -> Array:
        """Return what each edge of each term sends."""
        return self.weights.repeat(np.diff(self._starts)) if self._sent is None else self._sent

    def _headline(self) -> str:
        size = f"{counted(len(self._graph), 'edge')} in {counted(len(self), 'term')}"
        time = f", time {amount(self._clock[-1].item())} with delays" if self._delay else ""
        return f"{size}, total {amount(self.total)}{time}"

    def _proof(self) -> list[str]:
        """Say why no less time will do, and what is left over."""
        if self._bound is None:
            return []
        time, least, reason = self._clock[-1].item(), self._bound.time, self._bound.reason
        rounding = 0 if isinstance(time, int) else 1e-9 * least
        if least - time > rounding:
            proof = f"The terms fall {_rough(least - time)} short of the whole: {reason}."
        elif time - least > rounding and least:
            excess = _rough((time - least) / least * 100)
            proof = f"The time is {excess}% above the lower bound of {amount(least)}: {reason}."
        elif self._delay:
            proof = f"Optimal time, at the lower bound of {amount(least)}: {reason}."
        else:
            proof = f"Optimal total: {reason}, so no less will do."
        if not self.residual:
            return [
                proof,
                f"{'The amounts sent' if self._delay else 'The terms'} sum back exactly.",
            ]
        return [proof, f"Residual: up to {_rough(self.residual)} of an edge is left over."]

    def _brief(self) -> str:
        return f"{self._headline()}, residual {_rough(self.residual)}"

    def _summary(self) -> Summary:
        graph = self._graph
        note = f"No weights were read, so each edge weighs 1. To name them, use {option('weight')}."
        is_unweighted = graph.source.description and graph.weights is None and len(graph)
        return Summary(self._headline(), self._proof(), [note] if is_unweighted else [])

    def _rows(self) -> Rows:
        graph, terms = self._graph.as_given(), self._term_of_members()
        left, right = (labels(side, self._members) for side in (graph.left, graph.right))
        weights = self._amounts()
        return Rows(graph, None, {"term": terms, "weight": weights, "left": left, "right": right})

    def _picture(self) -> GanttViews:
        return GanttViews(self)


def _rough(number: float) -> str:
    return f"{number:.3g}" if number < 100 else amount(number)
