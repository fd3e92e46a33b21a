"""Places a schedule of any size in a Gantt chart of bounded size: a lane for each left vertex."""

from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from konig._arrays import Array
from konig._graph import EdgeList
from konig._graph.column import Column
from konig._wording import amount
from konig._write.palette import CYCLE, INK, paint
from konig._write.text import LETTER, visible

WIDTH = 840
"""The length of the time axis, in pixels."""

_MAX_LANES, _MAX_TICKS = 40, 10
_TERM_FILLS = "#c9ced6", "#e6e9ee"


@dataclass(frozen=True)
class Bar:
    """A span of time in a lane. Lane 0 holds the terms."""

    lane: int
    start: float
    stop: float
    color: int
    """The right vertex's colour number, or -1 for a term."""
    fill: str
    label: str
    """Blank unless it fits."""
    tip: str

    @property
    def ink(self) -> str:
        """A colour in which the label can be read."""
        red, green, blue = bytes.fromhex(self.fill[1:])
        return INK if 0.3 * red + 0.59 * green + 0.11 * blue > 135 else "#ffffff"


@dataclass(frozen=True, eq=False)
class Gantt:
    """What to draw."""

    title: str
    sides: tuple[str, str]
    total: float
    lanes: list[str]
    bars: list[Bar]
    legend: list[tuple[int, str, int]]
    """Each right vertex's colour number, name and count of edges; nothing if paints repeat."""
    caption: str

    @property
    def ticks(self) -> dict[float, str]:
        """Round times, and their labels."""
        if not self.total:
            return {}
        total = Decimal(str(self.total))
        power = max(total.adjusted() - 1, 0 if isinstance(self.total, int) else -323)
        steps = [Decimal(digit).scaleb(power) for digit in (1, 2, 5, 10, 20)]
        step = next(step for step in steps if total < _MAX_TICKS * step)
        times = [float(step * count) for count in range(int(total / step) + 1)]
        return {time: f"{time:,.8g}" for time in times}


def gantt_of(
    edges: EdgeList,
    intervals: tuple[Array, Array, Array],
    times: Array,
    title: str,
    sides: tuple[str, str],
) -> Gantt:
    """Lay out `edge, start, stop`. Term t runs from `times[t]` to `times[t + 1]`."""
    total = times[-1].item()
    running, starts, stops = intervals
    left, right = edges.left.numbers[running], edges.right.numbers[running]
    lefts, rights = _in_order(edges.left, left), _in_order(edges.right, right)
    caption = f"Each lane is one {sides[0]}, and each colour one {sides[1]}."
    if len(lefts) > _MAX_LANES:
        caption += f" These are the {_MAX_LANES} busiest lanes of {len(lefts):,}."
        busy = np.bincount(left, stops - starts)[lefts]
        lefts = lefts[np.argsort(-busy, kind="stable")[:_MAX_LANES]]
    lanes, colors = np.zeros(edges.left.size, int), np.zeros(edges.right.size, int)
    lanes[lefts], colors[rights] = 1 + np.arange(len(lefts)), np.arange(len(rights))

    def bar(lane: int, start: float, stop: float, color: int, fill: str, name: str) -> Bar:
        label = name if LETTER * len(name) < (stop - start) / total * WIDTH - 2 else ""
        tip = f"{sides[1] if lane else 'term'} {name}: {amount(start)} to {amount(stop)}"
        if (stop - start) / total < 1 / WIDTH:  # It stands for the thin bars beside it too.
            start, stop = (round(time / total * WIDTH) / WIDTH * total for time in (start, stop))
        return Bar(lane, start, stop, color, fill, label, tip)

    bars = [
        bar(0, times[term].item(), times[term + 1].item(), -1, _TERM_FILLS[term % 2], str(term))
        for term in _wide_enough(times[:-1], times[1:], total).tolist()
    ]
    in_lanes = np.flatnonzero(lanes[left])
    drawn = in_lanes[_wide_enough(starts[in_lanes], stops[in_lanes], total)]
    if len(drawn) < len(in_lanes):
        caption += " Some bars are too thin to draw."
    for at in drawn:
        color, name = int(colors[right[at]]) % CYCLE, _name(edges.right, right[at])
        lane = int(lanes[left[at]])
        bars.append(bar(lane, starts[at].item(), stops[at].item(), color, paint(color), name))

    degrees = np.bincount(edges.right.numbers)
    named = rights.tolist() if len(rights) <= CYCLE else []
    legend = [(at, _name(edges.right, v), int(degrees[v])) for at, v in enumerate(named)]
    names = ["term", *(_name(edges.left, vertex) for vertex in lefts)]
    return Gantt(title, sides, total, names, bars, legend, caption)


def _in_order(side: Column, numbers: Array) -> Array:
    """Return the vertices that occur, with whole-number labels in rising order."""
    vertices = np.flatnonzero(np.bincount(numbers))
    labels = side.labels(vertices)
    return vertices[labels.argsort()] if labels.dtype.kind in "iu" else vertices


def _wide_enough(starts: Array, stops: Array, total: float) -> Array:
    """Pick the spans that cross into another pixel, so that a lane has at most `WIDTH`."""
    return np.flatnonzero(np.rint(starts / total * WIDTH) < np.rint(stops / total * WIDTH))


def _name(side: Column, vertex: int) -> str:
    return visible(side.label(vertex), 24)
