"""Times that no decomposition can beat, each with the vertex that shows it."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from konig._arrays import Array
from konig._coloring.labels import vertex_at
from konig._decompose.units import Units
from konig._decompose.weights import loads
from konig._graph import EdgeList, Vertex
from konig._wording import amount, counted, show


class Bound(NamedTuple):
    """A time, in the weights' unit, and why no less will do."""

    time: float
    witness: Vertex
    reason: str


def heaviest_load(edges: EdgeList, units: Units) -> Bound:
    """A vertex has one edge at a time."""
    sums = np.concatenate(loads(edges, units.counts))
    return _load_at(edges, units, sums, int(sums.argmax()))


def delay_bound(edges: EdgeList, units: Units, needs: Array, delay: float) -> Bound:
    """A vertex sends its whole load, and waits for a term of its own for each edge."""
    sums, degrees = (np.concatenate(loads(edges, each)) for each in (needs, np.sign(needs)))
    at = int((units.measure(sums) + float(delay) * degrees).argmax())
    (load, witness, reason), degree = _load_at(edges, units, sums, at), int(degrees[at])
    reason += f" and waits for {counted(degree, 'term')}"
    return Bound(load + delay * degree, witness, reason)


def capacity_bound(edges: EdgeList, units: Units, seats: Array) -> tuple[Fraction, Bound]:
    """The greatest load over capacity, or the heaviest edge if that is more; in units too."""
    sums = np.concatenate(loads(edges, units.counts))
    whole, rest = np.divmod(sums, seats)
    at = int(np.where(whole == whole.max(), rest / seats, -1).argmax())
    capacity, edge = int(seats[at]), int(units.counts.argmax())
    least, heaviest = Fraction(int(sums[at]), capacity), int(units.counts[edge])
    if least < heaviest:
        weight = units.measure(units.counts[edge]).item()
        name = show(edges.name_edges(np.array([edge]))[0])
        reason = f"edge {name} weighs {amount(weight)} and no term holds it twice"
        return Fraction(heaviest), Bound(weight, edges.vertex(0, edges.left.numbers[edge]), reason)
    load, witness, reason = _load_at(edges, units, sums, at)
    reason += f" and a capacity of {capacity:,}" * (capacity > 1)
    is_whole = isinstance(load, int) and least.denominator == 1
    return least, Bound(int(least) if is_whole else load / capacity, witness, reason)


def _load_at(edges: EdgeList, units: Units, sums: Array, at: int) -> Bound:
    vertex, load = vertex_at(edges, at), units.measure(sums[at]).item()
    return Bound(load, vertex, f"{edges.name_vertex(vertex)} has a load of {amount(load)}")
