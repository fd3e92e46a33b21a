"""Draws a Gantt chart with Matplotlib."""

from typing import cast

from konig._decompose.gantt.chart import WIDTH, Bar, Gantt
from konig._late import Axes, Figure
from konig._write.figure import PIXELS_AN_INCH, FigureMaker, plot_style
from konig._write.palette import paint
from konig._write.text import LETTER, visible

_LANE, _HALF_BAR, _MAX_LEGEND = 24, 0.4, 24


def gantt_figure(chart: Gantt, axes: Axes | None, make_figure: FigureMaker) -> Figure:
    """Draw in `axes`, or else in a new figure of a size to suit. The x axis is the time."""
    from matplotlib.collections import PolyCollection
    from matplotlib.patches import Patch

    legend = chart.legend if len(chart.legend) <= _MAX_LEGEND else []
    names = [name for _, name, _ in legend]
    with plot_style():
        if axes is None:
            letters = max(map(len, chart.lanes)) + max(map(len, names), default=0)
            height = max(_LANE * len(chart.lanes), 19 * len(names) + 10) + 130
            inches = (WIDTH + 130 + LETTER * letters) / PIXELS_AN_INCH, height / PIXELS_AN_INCH
            axes, room = make_figure(*inches).add_subplot(), float(WIDTH)
        else:
            room = axes.bbox.width / axes.figure.dpi * PIXELS_AN_INCH
        fills = [bar.fill for bar in chart.bars]
        axes.add_collection(PolyCollection(list(map(_corners, chart.bars)), fc=fills, lw=0))
        for bar in chart.bars:
            span = bar.stop - bar.start
            if bar.label and 0.8 * LETTER * len(bar.label) < span / chart.total * room:
                middle = bar.start + span / 2, bar.lane
                axes.text(*middle, bar.label, c=bar.ink, size=8, ha="center", va="center_baseline")
        axes.set(xlim=(0, chart.total or 1), ylim=(len(chart.lanes) - 0.4, -0.6))
        axes.set_xticks(list(chart.ticks), list(chart.ticks.values()))
        axes.set_yticks(range(len(chart.lanes)), chart.lanes, parse_math=False)
        axes.tick_params("y", length=0)
        axes.spines[["top", "right"]].set_visible(False)
        axes.set_xlabel(visible(chart.caption), labelpad=10)
        axes.set_ylabel(visible(chart.sides[0], 32), weight="bold")
        axes.set_title(visible(chart.title), pad=12)
        if legend:
            axes.legend(
                [Patch(color=paint(color)) for color, _, _ in legend],
                names,
                title=visible(chart.sides[1], 20),
                loc="upper left",
                bbox_to_anchor=(1.01, 1),
                handlelength=1.2,
            )
    return cast(Figure, axes.figure)


def _corners(bar: Bar) -> list[tuple[float, float]]:
    top, bottom = bar.lane - _HALF_BAR, bar.lane + _HALF_BAR
    return [(bar.start, top), (bar.stop, top), (bar.stop, bottom), (bar.start, bottom)]
