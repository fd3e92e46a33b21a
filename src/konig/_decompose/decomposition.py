"""The result of a decomposition, in the terms of the graph's owner."""

import operator
from collections.abc import Iterator
from typing import Any

import numpy as np

from konig._arrays import Array, Ids, frozen
from konig._coloring.matching import Matching
from konig._decompose.gantt.views import GanttViews
from konig._errors import InputError
from konig._graph import EdgeList, Vertex
from konig._options import seed_bits
from konig._wording import amount, counted, option
from konig._write.result import Plottable, Summary
from konig._write.rows import Rows, labels


class Decomposition(Plottable):
    """Matchings with durations. `decompose` makes one.

    It has `len()`, and gives `(weight, Matching)` for each term, heaviest first, when iterated over
    or indexed. Weights are ints if the graph's are, and otherwise floats.

    Attributes:
        weights: Each term's weight. Read-only.
        total: Their sum. It is the heaviest load, less any of that which is left over.
        residual: The most by which any edge's terms miss its weight.
        witness: `(side, label)` of a vertex with the heaviest load, the proof that no smaller total
            will do; None if there is no weight.
    """

    __slots__ = ("__dict__", "residual", "total", "weights", "witness")

    def __init__(
        self,
        edges: EdgeList,
        *,
        weights: Array,
        times: Array,
        starts: Array,
        members: Ids,
        load: float,
        residual: float,
        witness: Vertex | None,
    ) -> None:
        # Term t runs from `times[t]` to `times[t + 1]`, on `members[starts[t]:starts[t + 1]]`.
        self._graph, self._times, self._starts, self._members = edges, times, starts, members
        self.weights = frozen(weights)
        self.total: float = times[-1].item()
        self._load, self.residual = load, residual
        self.witness = witness

    def __len__(self) -> int:
        return len(self.weights)

    def __getitem__(self, term: int) -> tuple[float, Matching]:
        weight = self.weights[operator.index(term)].item()
        term %= len(self)
        # A copy, so that keeping one matching does not keep them all.
        members = self._members[self._starts[term] : self._starts[term + 1]].copy()
        return weight, Matching(self._graph, members)

    def __iter__(self) -> Iterator[tuple[float, Matching]]:
        return map(self.__getitem__, range(len(self)))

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
        sizes = np.diff(self._starts)
        if (short := sizes < max(height, width)).any():
            term = int(short.argmax())
            raise InputError(
                f"Term {term}, of weight {self.weights[term]}, pairs {sizes[term]:,} of the "
                f"{height:,} rows and {width:,} columns, so it is not a permutation. That takes a "
                "square matrix with equal sums; if they differ only by rounding, raise tolerance "
                f"or stop at max_terms={term}. Otherwise iterate over the matchings."
            )
        members = self._members.reshape(len(self), height)
        permutations = np.empty_like(members)
        np.put_along_axis(permutations, rows[members], columns[members], axis=1)
        return self.weights.copy(), permutations

    def sample(self, rng: Any = None) -> Matching:
        """Draw one term's matching, with a chance in proportion to its weight.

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

        An edge that stays on from one term to the next has one interval for both. They are sorted
        by edge index and then by time. O(answer log answer).

        >>> from konig import decompose
        >>> [each.tolist() for each in decompose([[3, 0], [0, 2]]).intervals()]
        [[0, 1], [0, 0], [3, 2]]
        """
        order = np.argsort(self._members, kind="stable")
        edges, terms = self._members[order], self._term_of_members()[order]
        breaks = np.ones(len(edges) + 1, bool)
        breaks[1:-1] = (np.diff(edges) != 0) | (np.diff(terms) != 1)
        first, last = breaks[:-1], breaks[1:]
        return edges[first], self._times[terms[first]], self._times[terms[last] + 1]

    def _term_of_members(self) -> Ids:
        return np.arange(len(self), dtype=np.int32).repeat(np.diff(self._starts))

    def _headline(self) -> str:
        size = f"{counted(len(self._graph), 'edge')} in {counted(len(self), 'term')}"
        return f"{size}, total {amount(self.total)}"

    def _proof(self) -> list[str]:
        """Say why no smaller total will do, and what is left over."""
        if self.witness is None:
            return []
        load = f"{self._graph.name_vertex(self.witness)} has a load of {amount(self._load)}"
        rounding = 0 if isinstance(self.total, int) else 1e-9 * self._load
        if self._load - self.total <= rounding:
            proof = f"Optimal total: {load}, so no less will do."
        else:
            proof = f"The terms fall {_rough(self._load - self.total)} short of the whole: {load}."
        if not self.residual:
            return [proof, "The terms sum back exactly."]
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
        weights = self.weights[terms]
        return Rows(graph, None, {"term": terms, "weight": weights, "left": left, "right": right})

    def _picture(self) -> GanttViews:
        return GanttViews(self)


def _rough(number: float) -> str:
    return f"{number:.3g}" if number < 100 else amount(number)
