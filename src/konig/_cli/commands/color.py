"""`konig color`."""

from typing import TYPE_CHECKING, Annotated, Literal

import numpy as np
import typer

import konig
from konig._cli.console import note, working
from konig._cli.flags import General, InputFile, Output
from konig._errors import InputError
from konig._options import thread_count
from konig._wording import counted

if TYPE_CHECKING:
    from konig._formats import Source


def color(
    file: InputFile,
    output: Output = None,
    method: Annotated[
        Literal["auto", "cole-hopcroft"],
        typer.Option(metavar="M", help="`auto`, or `cole-hopcroft` for the paper as written."),
    ] = "auto",
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="Each seed gives its own optimal colouring.")
    ] = None,
    threads: Annotated[
        int | None, typer.Option(metavar="N", help="The most to use; the result is the same.")
    ] = None,
    general: General = False,
) -> None:
    """Colour the edges with the fewest colours, so that no two of one colour meet."""
    from konig._cli.answers.graph import deliver, matrix_of, picture_of
    from konig._cli.answers.rows import edge_rows, with_answer
    from konig._cli.answers.wording import vertex_name
    from konig._cli.general import load_general
    from konig._output import Destination

    threads = thread_count(threads)
    if general and (seed is not None or method != "auto"):
        raise InputError("--general has one method and takes no seed; drop --method and --seed.")
    destination = Destination(output, ("matrix", "page", "figure"), [file.path])
    source, symmetric = load_general(file) if general else (file.load(weighted=False), False)
    with working("Colouring") as progress:
        if general:
            coloring = konig.color_general_edges(source.edges)
        else:
            coloring = konig.color_edges(
                source.edges, method=method, seed=seed, threads=threads, progress=progress
            )

    result = f"{counted(len(source.edges), 'edge')} in {counted(coloring.num_colors, 'colour')}"
    proof = []
    if coloring.witness is not None:
        proof = [_proof(coloring, vertex_name(source, coloring.witness), _max_degree(source))]
    deliver(
        destination,
        source,
        with_answer(edge_rows(source, destination), color=coloring.colors),
        picture_of(source, coloring.colors, result),
        proof,
        painted="color",
        matrix=lambda: matrix_of(source, coloring.colors + 1, symmetric),
    )
    _note_unused_weights(source)


def _note_unused_weights(source: "Source") -> None:
    from konig._formats.wording import quote

    entries = source.edges.weights
    if source.weight_name not in (None, "color"):  # An earlier answer is no weight.
        unused = f"The weights in {quote(source.weight_name)} were not used: each row"
    elif source.table is None and entries is not None and (entries != 1).any():
        unused = "The values in the matrix were not used: each non-zero"
    else:
        return
    note(f"{unused} is one edge. To use them, see konig timetable and konig decompose.")


def _max_degree(source: "Source") -> int:
    edges = source.edges
    if edges.sided:
        return edges.native().max_degree
    return int(np.bincount(np.r_[edges.left.numbers, edges.right.numbers]).max())


def _proof(coloring: konig.EdgeColoring, busiest: str, degree: int) -> str:
    load = f"{busiest} has {counted(degree, 'edge')}"
    if coloring.num_colors == degree:
        return f"Optimal: {load}, so no fewer colours will do."
    if coloring.optimal:
        return (
            f"Optimal: {load}, and an odd set of vertices has too many edges among them for "
            f"{counted(coloring.num_colors - 1, 'colour')}."
        )
    return f"Not proven optimal: {load}, so at least that many colours are needed."
