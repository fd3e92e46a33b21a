"""From cells to a reading: where the header is, edges or a matrix, and each column's role."""

from dataclasses import dataclass

from konig._read import vocabulary
from konig._read.containers.grid import Grid
from konig._read.request import Request
from konig._read.tables.columns import Columns
from konig._read.tables.first_line import GRAPH_SIZE, MATRIX_SIZE, NUMBERING, first_line_clues
from konig._read.tables.header import header_clues
from konig._read.tables.layout import ROW_NAMES, Glance
from konig._read.tables.reshaping import transposed, unfolded
from konig._read.tables.roles import Roles, choose_roles
from konig._read.tables.table import distinct_names
from konig._read.tables.trimming import squared, without_title
from konig._read.weighing import EDGES, HEADER, MATRIX, weigh
from konig._wording import listed, quote


@dataclass(frozen=True)
class Reading:
    """What the cells of a table mean. Where the evidence left a doubt, the request says so."""

    body: Grid
    """The rows below the title, the size line and the header."""
    headers: list[str] | None = None
    roles: Roles | None = None
    """The columns of a list of edges; None for a matrix."""
    header_place: str = ""
    side: bool = False
    """The first column of the matrix names its rows."""
    merged: bool = False
    """Other columns of text were left out, so rows of one name are one vertex."""


def find_reading(grid: Grid, request: Request) -> Reading:
    """Weigh each question in turn. An answer that settles a later one is put in `request`."""
    _take_hints(grid, request)
    if request.layout in ("lists", "adjlist"):
        return _as_edges(unfolded(grid, request), request)
    grid = without_title(grid, request)
    if request.transpose and request.format == "edges" and len(grid) <= 3 and not grid.names:
        grid = transposed(squared(grid), request)

    line = weigh(grid.header_place, first_line_clues(grid, request), request).answer
    if line in (MATRIX_SIZE, GRAPH_SIZE, NUMBERING):
        request.notes.append("numbered columns" if line is NUMBERING else "a size line")
        # Three sizes are those of the two sides and of the edges.
        two_sets = line is GRAPH_SIZE and len(" ".join(grid.top(1)[0]).split()) == 3
        grid, request.header = grid.below(), False if line is not GRAPH_SIZE else None
        request.suggest(one_set=False if two_sets else None)
    grid = squared(grid)
    if line is MATRIX_SIZE:
        return Reading(grid)
    first = grid.names or grid.top(1)[0]
    usual = len(first) <= 3 and vocabulary.count_header_words(first) == len(first) > 1
    if line in (GRAPH_SIZE, EDGES) or request.layout == "edges" or (usual and not request.layout):
        return _as_edges(grid, request)

    glance = Glance(grid, request)
    if not request.layout and weigh(grid.name, glance.layout_clues(), request).answer is not MATRIX:
        return _as_edges(grid, request)
    place = grid.header_place
    top = weigh(f"{place}: the row", glance.top_clues(), request).answer is HEADER
    side = weigh(f"{grid.name}: the first column", glance.side_clues(), request).answer is ROW_NAMES
    headers, body = glance.grid.split(top)
    if grid.names and not side and grid.names[0] == "0" and vocabulary.are_made_up(grid.names):
        headers = None  # A frame without names has the columns 0, 1, 2.
    if glance.skipped:
        request.notes.append(f"skipped {listed([*map(quote, glance.skipped)])}")
    return Reading(body, headers, None, place, side, merged=len(glance.details) > 1)


def _take_hints(grid: Grid, request: Request) -> None:
    """Note what the options imply, and the comments of KONECT, SNAP and NetworkX."""
    words = " ".join(grid.comments[:1]).split()
    konect = words[:1] == ["%"] and words[1:2] in (["bip"], ["sym"], ["asym"])
    if request.reserve or request.keep:
        request.layout = "edges"
    if konect or request.named_columns or "FromNodeId" in "".join(grid.comments):
        request.suggest("edges")
    if "".join(words[:2]).startswith("%bip"):
        request.suggest(one_set=False)
    if any(comment.startswith("# GMT ") for comment in grid.comments[:2]):
        request.suggest("adjlist", one_set=True)
    if grid.names is None and len(grid) > 1 and all(row[0][-1:] == ":" for row in grid.top(20)):
        request.suggest("adjlist")


def _as_edges(grid: Grid, request: Request) -> Reading:
    headed = grid.names is not None
    if not headed:
        subject = f"{grid.place(0)}: {', '.join(map(quote, grid.top(1)[0][:4]))}"
        headed = weigh(subject, header_clues(grid, request), request).answer is HEADER
    headers, body = grid.split(headed)
    if request.reserve and headers:  # JSON and Parquet hold the name that a blank header was given.
        given = distinct_names([""] * len(headers))
        headers = ["" if own == name else own for own, name in zip(headers, given, strict=True)]
    roles = choose_roles(Columns(headers, body, request))
    if request.transpose:
        roles = roles._replace(left=roles.right, right=roles.left)
    return Reading(body, headers, roles)
