"""`konig color`."""

from typing import Annotated, Literal

import typer

import konig
from konig._cli.conditions import Capacity, capacity_of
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
    capacity: Capacity = None,
    max_colors: Annotated[
        int | None,
        typer.Option(metavar="N", min=0, help="Colour as many edges as N colours allow."),
    ] = None,
    previous: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Move few edges from what `konig color` wrote before."),
    ] = None,
) -> None:
    """Colour the edges with the fewest colours, so that no two of one colour meet."""
    if general and (seed is not None or method != "auto"):
        raise konig.InputError(
            "--general has one method and takes no seed; drop --method and --seed."
        )
    conditions = {"--capacity": capacity, "--max-colors": max_colors, "--previous": previous}
    for flag, value in conditions.items():
        if general and value is not None:
            raise konig.InputError(
                f"--general cannot be combined with {flag}; drop one of them. For one set of "
                "labels without odd cycles, use --one-set."
            )
    check_output(output, konig.EdgeColoring, file.path, *filter(None, [previous]))
    seats = capacity_of(capacity)
    graph = file.read(weighted=False, general=general)
    with working("Colouring") as progress:
        if general:
            coloring = konig.color_general_edges(graph)
        else:
            coloring = konig.color_edges(
                graph,
                method=method,
                seed=seed,
                threads=threads,
                progress=progress,
                capacity=seats,
                max_colors=max_colors,
                previous=previous,
            )
    deliver(coloring, output)
