"""From cells to a reading: where the header is, edges or a matrix, and each column's role."""

from dataclasses import dataclass

from konig._read.containers.grid import Grid
from konig._read.request import Request
from konig._read.tables.header import header_clues
from konig._read.tables.layout import Glance, size_clues, stated_layout
from konig._read.tables.roles import Columns, Roles
from konig._read.tables.trimming import squared, without_title
from konig._read.weighing import EDGES, HEADER, MATRIX, SURE, Clue, weigh
from konig._wording import quote


@dataclass(frozen=True)
class Reading:
    """What the cells of a table mean."""

    layout: Clue
    """Edges or a matrix, and the evidence."""
    body: Grid
    """The rows below the title, the size line and the header."""
    headers: list[str] | None = None
    header_place: str = ""
    roles: Roles | None = None
    """The columns of a list of edges."""
    side: int = 0
    """How many columns of names stand before a matrix."""


def find_reading(grid: Grid, request: Request) -> Reading:
    """Weigh each question in turn. A guess leaves a warning in `request`."""
    layout = stated_layout(grid, request)
    grid = without_title(grid, request)
    if not layout or layout.answer is MATRIX:
        sized = weigh(grid.name, size_clues(grid, request), request)
        if sized.answer is not EDGES:
            request.notes.append("a size line")
            return Reading(sized, squared(grid.below()))
        layout = layout or (sized if sized.strength < SURE else None)
    grid = squared(grid)
    if not layout or layout.answer is MATRIX:
        glance = Glance(grid, request)
        layout = layout or weigh(grid.name, glance.layout_clues(), request)
        if layout.answer is MATRIX:
            top = weigh(f"{grid.header_place}: the row", glance.top_clues(), request)
            headers, body = grid.split(top.answer is HEADER)
            return Reading(layout, body, headers, grid.header_place, side=glance.side)
    headed = grid.names is not None
    if not headed:
        subject = f"{grid.place(0)}: {', '.join(map(quote, grid.top(1)[0][:4]))}"
        headed = weigh(subject, header_clues(grid, request), request).answer is HEADER
    headers, body = grid.split(headed)
    return Reading(layout, body, headers, roles=Columns(headers, body, request).choose())
