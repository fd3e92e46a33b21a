"""A weighted graph, read as rows of lessons."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from konig._arrays import Array, Ids
from konig._errors import InputError
from konig._graph import EdgeList
from konig._graph.column import as_labels
from konig._wording import show

MAX_LESSONS = 50_000_000


@dataclass(frozen=True, eq=False)
class Lessons:
    """Edge e is `counts[e]` lessons for the vertices numbered `left[e]` and `right[e]`.

    An array with an entry for each lesson lists them edge by edge, as `edges` does.
    """

    left: Array
    right: Array
    counts: Array

    @classmethod
    def of(cls, graph: EdgeList, place: Callable[[int], str]) -> "Lessons":
        """Check a graph's weights. `place` says where an edge's weight came from."""
        weights = np.ones(len(graph), np.int64) if graph.weights is None else graph.weights
        return cls(graph.left.numbers, graph.right.numbers, _counts(weights, place))

    def __len__(self) -> int:
        return int(self.counts.sum())

    @cached_property
    def edges(self) -> Ids:
        """Each lesson's edge."""
        return np.arange(len(self.counts), dtype=np.int32).repeat(self.counts)

    @property
    def ends(self) -> tuple[Array, Array]:
        """`left` and `right`."""
        return self.left, self.right

    @cached_property
    def loads(self) -> tuple[Array, Array]:
        """The lessons of each left vertex, and of each right one."""
        left, right = (np.bincount(ends, self.counts).astype(np.int64) for ends in self.ends)
        return left, right

    def with_counts(self, counts: Array) -> "Lessons":
        """Return other numbers of lessons on the same edges."""
        return Lessons(self.left, self.right, counts)


def places_in_runs(lengths: Array) -> Array:
    """Count from 0 through each run: lengths 2, 0, 3 give 0, 1, 0, 1, 2."""
    places: Array = np.arange(lengths.sum()) - (lengths.cumsum() - lengths).repeat(lengths)
    return places


def grouped(owners: Array) -> Array:
    """Return a stable sorting order for numbers below 2**31, several times faster than argsort."""
    order: Array = np.sort(owners.astype(np.int64) << 32 | np.arange(len(owners))) & 0xFFFFFFFF
    return order


def _counts(weights: Array, place: Callable[[int], str]) -> Array:
    if weights.dtype.kind in "biuf":
        numbers = weights.astype(np.float64)
    else:
        numbers = np.fromiter(map(_as_float, weights), np.float64, len(weights))
    bad = ~(np.isfinite(numbers) & (numbers >= 0) & (numbers == np.floor(numbers)))
    if bad.any():
        edge = int(bad.argmax())
        raise InputError(
            f"{place(edge)} is {_quote(weights, edge)}; it must be a whole number of 0 or more."
        )
    if numbers.max(initial=0) > MAX_LESSONS:
        edge = int(numbers.argmax())
        raise InputError(
            f"{place(edge)} is {_quote(weights, edge)}; konig schedules at most {MAX_LESSONS:,} "
            "lessons. Count in a larger unit, or use decompose, which takes any weights."
        )
    if numbers.sum() > MAX_LESSONS:
        raise InputError(
            f"The weights add up to {numbers.sum():,.0f} lessons; konig schedules at most "
            f"{MAX_LESSONS:,}. Count in a larger unit, or use decompose, which takes any weights."
        )
    return numbers.astype(np.int64)


def _as_float(weight: object) -> float:
    """Convert a whole number of any type or size, and give NaN for anything else."""
    try:
        whole = int(weight.real)  # type: ignore[attr-defined]
    except (ArithmeticError, ValueError):
        return np.nan
    return float(max(-1, min(whole, 10**300))) if whole == weight else np.nan


def _quote(weights: Array, edge: int) -> str:
    weight = as_labels(weights[edge : edge + 1])[0]
    whole = isinstance(weight, float) and weight.is_integer() and abs(weight) < 1e18
    return show(int(weight) if whole else weight)  # type: ignore[call-overload]
