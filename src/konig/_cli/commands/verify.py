"""`konig verify`."""

from typing import TYPE_CHECKING

import numpy as np
import typer

import konig
from konig._arrays import Array
from konig._cli.console import working
from konig._cli.flags import General, InputFile, Output
from konig._cli.status import ANSWER_IS_NO
from konig._errors import InputError
from konig._wording import counted, show

if TYPE_CHECKING:
    import polars as pl

    from konig._formats import Source

_MAX_NAMED = 10


def verify(file: InputFile, output: Output = None, general: General = False) -> None:
    """Check a table's `color` column, and list the edges of one colour that meet."""
    from konig._cli.answers.graph import deliver, picture_of
    from konig._cli.general import load_general
    from konig._formats.detection import extension
    from konig._output import Destination

    destination = Destination(output, ("page", "figure"), [file.path])
    # `konig color` writes a matrix with the colours as its entries.
    is_matrix = extension(file.path) in ("mtx", "npz")
    reserve = None if is_matrix or file.format in ("mtx", "npz") else "color"
    if general:
        source, _ = load_general(file, reserve, entries_matter=True)
    else:
        source = file.load(weighted=False, reserve=reserve)
    with working("Checking"):
        colors = _colors(source)
        verdict = konig.verify(source.edges, colors)
        names, shades = np.unique(colors, return_inverse=True)

    size = f"{counted(len(colors), 'edge')} in {counted(len(names), 'colour')}"
    if verdict:
        result, reasons = f"Proper: {size}", [_proof(verdict)]
        if source.edges.sided and file.one_set is None and source.left_name == "left":
            reasons.append("Left and right were two sets of vertices; for one, pass --general.")
    else:
        result = f"Not proper: {counted(len(verdict.clashes), 'clash', 'clashes')} among {size}"
        reasons = _name_clashes(source, verdict)
        clashing = np.isin(np.arange(len(colors)), [clash.edges for clash in verdict.clashes])
        shades = np.where(clashing, shades, -1)
    picture = picture_of(source, shades, result, names.tolist())
    deliver(destination, source, _clash_rows(verdict), picture, reasons, keeps_columns=False)
    if not verdict:
        raise typer.Exit(ANSWER_IS_NO)


def _colors(source: "Source") -> Array:
    import polars as pl

    if source.table is not None and source.reserved_name is not None:
        cells = source.table[source.reserved_name]
    else:
        entries = (
            np.ones(len(source.edges)) if source.edges.weights is None else source.edges.weights
        )
        cells = pl.Series(entries.astype(str), dtype=pl.String)
    colors = cells.cast(pl.Int64, strict=False)
    if colors.null_count():  # A spreadsheet or a data frame may have saved 3 as 3.0.
        colors = (
            cells.str.strip_chars().str.replace(r"[.,]0{1,2}$", "").cast(pl.Int64, strict=False)
        )
    numbers = colors.fill_null(-1).to_numpy()
    if numbers.min(initial=0) < 0:
        edge = int(np.argmax(numbers < 0))
        found = show(cells[edge]) if cells[edge] else "missing"
        raise InputError(
            f"{source.place(edge)}: the colour is {found}; it must be a whole number from 0 to "
            "2**63 − 1."
        )
    return numbers


def _proof(verdict: konig.Verdict) -> str:
    if verdict.optimal:
        return "Optimal: a vertex has an edge of every colour, so no fewer will do."
    return "Not proven optimal: no vertex has an edge of every colour."


def _name_clashes(source: "Source", verdict: konig.Verdict) -> list[str]:
    from konig._cli.answers.wording import vertex_name

    lines = []
    for vertex, (first, second), color in verdict.clashes[:_MAX_NAMED]:
        places = _both(source.place(first), source.place(second))
        lines.append(f"{places} both have colour {color} at {vertex_name(source, vertex)}.")
    if len(verdict.clashes) > _MAX_NAMED:
        lines.append(f"The output lists the other {len(verdict.clashes) - _MAX_NAMED:,} too.")
    return lines


def _both(first: str, second: str) -> str:
    """Join two places, naming their file once."""
    file, comma, _ = first.rpartition(", line ")
    return f"{first} and {second.removeprefix(f'{file}, ') if comma else second}"


def _clash_rows(verdict: konig.Verdict) -> "pl.DataFrame":
    import polars as pl

    rows = [(side, str(label), color, *edges) for (side, label), edges, color in verdict.clashes]
    text, numbers = ("side", "vertex"), ("color", "first_edge", "second_edge")
    schema = {name: pl.String if name in text else pl.Int64 for name in text + numbers}
    return pl.DataFrame(rows, schema, orient="row")
