"""Gives the answer of `decompose` in whichever view the user asked for."""

from itertools import islice
from typing import TYPE_CHECKING

import polars as pl

from konig._cli.answers.rows import labels
from konig._cli.answers.wording import how_read, side_names, vertex_name
from konig._cli.console import summarize, working
from konig._decompose.decomposition import Decomposition
from konig._formats import Source
from konig._output import Destination
from konig._report.text import visible
from konig._wording import amount

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from rich.console import RenderableType

_TERMINAL_EDGES = 6
_PAGE_TERMS, _PAGE_EDGES = 1000, 100


def deliver(destination: Destination, source: Source, result: Decomposition) -> None:
    """Write the answer, then its summary."""
    reading = how_read(source)
    proof = result._proof(lambda vertex: vertex_name(source, vertex))
    sides = side_names(source) if source.edges.sided else ("vertex", "partner")

    def terminal() -> "RenderableType":
        from konig._report.terminal import MAX_ROWS, table_view

        terms = _terms(source, result, MAX_ROWS, _TERMINAL_EDGES)
        return table_view(terms, height=len(result), longest=None)

    def page() -> str:
        from konig._report.gantt.page import gantt_page

        terms = _terms(source, result, _PAGE_TERMS, _PAGE_EDGES)
        return gantt_page(result._gantt(sides), [reading, *proof], terms, len(result))

    def figure() -> "Figure":
        from konig._report.gantt.plot import gantt_figure

        return gantt_figure(result._gantt(sides))

    with working("Writing", show=destination.path is not None):
        destination.write(
            _rows(source, result),
            terminal=terminal if len(result) else None,
            page=page,
            figure=figure,
        )
    summarize(reading, f"{result._headline()}.", *proof)


def _rows(source: Source, result: Decomposition) -> pl.DataFrame:
    """Return a row for each edge of each term."""
    terms, members = result._term_of_members(), result._members
    left, right = (labels(side, members) for side in (source.edges.left, source.edges.right))
    return pl.DataFrame(
        {"term": terms, "weight": result.weights[terms], "left": left, "right": right}
    )


def _terms(source: Source, result: Decomposition, most_terms: int, most_edges: int) -> pl.DataFrame:
    """Return a row for each of the first terms, for a person to read."""
    rows = []
    for term, (weight, matching) in enumerate(islice(result, most_terms)):
        pairs = source.edges.name_edges(matching.edges[:most_edges])
        text = ", ".join(f"{visible(u, 24)}→{visible(v, 24)}" for u, v in pairs)
        if len(matching) > most_edges:
            text += f" and {len(matching) - most_edges:,} more"
        rows.append((term, amount(result._times[term].item()), amount(weight), text))
    types = {"term": pl.Int64, "start": pl.String, "weight": pl.String, "edges": pl.String}
    numbers = pl.col("start", "weight")
    table = pl.DataFrame(rows, types, orient="row")
    return table.with_columns(numbers.str.pad_start(numbers.str.len_chars().max().clip(6)))
