"""`konig decompose`."""

from typing import Annotated

import typer

from konig._cli.console import note, working
from konig._cli.flags import InputFile, Output
from konig._decompose.split import split
from konig._graph import as_bipartite


def decompose(
    file: InputFile,
    output: Output = None,
    effort: Annotated[
        int, typer.Option(metavar="N", min=0, help="How much to search for fewer terms; try 100.")
    ] = 0,
    max_terms: Annotated[
        int | None, typer.Option(metavar="N", min=0, help="Stop after the heaviest N terms.")
    ] = None,
    tolerance: Annotated[
        float | None,
        typer.Option(metavar="X", min=0, help="The most of any weight that may be left over."),
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="Breaks ties in the search.")] = 0,
) -> None:
    """Split the weights into few matchings, whose durations add up to the heaviest load."""
    from konig._cli.answers.decomposition import deliver
    from konig._output import Destination

    destination = Destination(output, ("page", "figure"), [file.path])
    source = file.load(weighted=True)
    if source.edges.weights is None and len(source.edges):
        note("No weights were read, so each edge weighs 1. To name their column, use --weight.")
    weight = f'"{source.weight_name}"' if source.weight_name else "the weight"
    with working("Decomposing"):
        result = split(
            as_bipartite(source.edges),
            effort,
            max_terms,
            tolerance,
            seed,
            subject=lambda edge: f"{source.place(edge)}: {weight}",
        )
    deliver(destination, source, result)
