"""`konig color`."""

from typing import Annotated, Literal

import typer

import konig
from konig._cli.console import working
from konig._cli.flags import General, InputFile, Output
from konig._cli.output import check_output, deliver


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
    if general and (seed is not None or method != "auto"):
        raise konig.InputError(
            "--general has one method and takes no seed; drop --method and --seed."
        )
    check_output(output, konig.EdgeColoring, file.path)
    graph = file.read(weighted=False, general=general)
    with working("Colouring") as progress:
        if general:
            coloring = konig.color_general_edges(graph)
        else:
            coloring = konig.color_edges(
                graph, method=method, seed=seed, threads=threads, progress=progress
            )
    deliver(coloring, output)
