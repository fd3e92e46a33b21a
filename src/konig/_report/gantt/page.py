"""The page of a decomposition: its Gantt chart, a legend that picks out a vertex, and its terms."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from konig._report.gantt.chart import WIDTH, Gantt
from konig._report.page import render
from konig._report.text import LETTER

if TYPE_CHECKING:
    import polars as pl


def gantt_page(chart: Gantt, summary: Sequence[str], terms: "pl.DataFrame", count: int) -> str:
    """Return the page. `terms` has a row for each of the first of `count` terms."""
    return render(
        "gantt.html",
        title=chart.title,
        summary=summary,
        chart=chart,
        legend=chart.legend,
        table=terms,
        painted=None,
        count=count,
        width=WIDTH,
        letter=LETTER,
        x=lambda time: round(time / chart.total * WIDTH, 1),
    )
