"""The page of a coloured graph: its picture, a legend that picks out a colour, and its rows."""

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from konig._report.graph.diagram import Diagram
from konig._report.graph.grid import EMPTY, Grid
from konig._report.graph.picture import Picture
from konig._report.page import render
from konig._report.palette import CYCLE, FAINT, paint
from konig._report.text import LETTER

if TYPE_CHECKING:
    import polars as pl


def graph_page(
    picture: Picture, summary: Sequence[str], table: "pl.DataFrame", painted: str | None = None
) -> str:
    """Return the page. The column `painted` of the table holds colour numbers."""
    layout = picture.lay_out()
    if isinstance(layout, Diagram):
        template, strokes = "diagram.html", _lines(layout, picture)
    else:
        template, strokes = "grid.html", _dashes(layout)
    paths = defaultdict(list)
    for color, stroke in strokes:
        paths[color if color < 0 else color % CYCLE].append(stroke)
    return render(
        template,
        title=picture.title,
        summary=summary,
        layout=layout,
        sides=picture.sides,
        paths=[(n, FAINT if n < 0 else paint(n), "".join(paths[n])) for n in sorted(paths)],
        legend=picture.legend(CYCLE),
        table=table,
        painted=painted,
        letter=LETTER,
    )


def _lines(diagram: Diagram, picture: Picture) -> list[tuple[int, str]]:
    return [
        (color, "M{:.1f} {:.1f}Q{:.1f} {:.1f} {:.1f} {:.1f}".format(*curve.flat))
        for color, curve in zip(picture.colors.tolist(), diagram.curves, strict=True)
    ]


def _dashes(grid: Grid) -> list[tuple[int, str]]:
    """Return each cell as a line that is as thick as it is long, which is shorter than a box."""
    return [
        (int(grid.cells[row, column]), f"M{column} {row}h1")
        for row, column in np.argwhere(grid.cells != EMPTY).tolist()
    ]
