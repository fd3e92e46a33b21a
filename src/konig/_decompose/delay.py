"""Decomposing where each term takes time to set up, so that fewer, longer ones may be quicker."""

from fractions import Fraction
from numbers import Real
from typing import Any

import numpy as np

from konig import _native
from konig._arrays import Array
from konig._decompose.terms import Terms, heaviest_first
from konig._decompose.units import Units
from konig._errors import InputError
from konig._graph import EdgeList
from konig._wording import AS_FLAGS, counted, option, show

_MAX_EDGES, _MAX_WORK = 250_000, 125_000_000
"""The most edges, and edges times Δ: each term is an assignment problem over all of them."""


def checked_delay(delay: Any) -> float:
    """Return the delay as an int or a float. One that is whole keeps whole times whole."""
    if isinstance(delay, Real) and not isinstance(delay, bool):
        number: Any = delay.item() if isinstance(delay, np.generic) else delay
        if 0 <= number < 1e290:
            is_whole = isinstance(number, int) or (number % 1 == 0 and number < 2**53)
            return int(number) if is_whole else float(number)
    name = option("delay") if AS_FLAGS.get() else "delay"
    raise InputError(f"{name} is {show(delay)}; it must be a finite number of 0 or more.")


def check_size(edges: EdgeList) -> None:
    """Refuse a graph that would take many minutes."""
    if len(edges) > _MAX_EDGES or len(edges) * edges.max_degree > _MAX_WORK:
        raise InputError(
            f"The graph has {counted(len(edges), 'edge')}, and up to {edges.max_degree:,} at a "
            f"vertex. With {option('delay')} there may be {_MAX_EDGES:,} edges, and {_MAX_WORK:,} "
            "for the two numbers multiplied. Leave out the lightest edges, or the delay."
        )


def with_delay(
    edges: EdgeList, units: Units, needs: Array, plain: Terms, delay: float, effort: int, seed: int
) -> Terms:
    """Return terms that cover the `needs`, or the `plain` terms if those are as quick."""
    # Past the sum of all weights, a longer delay changes no choice.
    cost = min(Fraction(delay) * units.per_weight, Fraction(2**100))

    def time(terms: Terms) -> Fraction:
        return sum(terms.weights.tolist()) + cost * len(terms.weights)

    found = _native.decompose_with_delay(edges.native(), needs, float(cost), effort, seed)
    covering = _sending(Terms(*found, units.counts))
    return min(plain, covering, key=time)


def _sending(terms: Terms) -> Terms:
    """Let each edge send all that it can in its first terms, and cut each term to what it sends."""
    leftover, cut = terms.leftover.copy(), []
    for weight, members in terms.each():
        members = members[leftover[members] > 0]
        sent = np.minimum(leftover[members], weight)
        leftover[members] -= sent
        if len(members):
            cut.append((int(sent.max()), members, sent))
    return heaviest_first(cut, leftover)
