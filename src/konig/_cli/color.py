"""`konig color`."""

from typing import Annotated, Literal

import typer

from konig import color_edges
from konig._cli.console import summarize, working
from konig._cli.flags import InputFile, Output


def color(
    file: InputFile,
    output: Output = None,
    method: Annotated[
        Literal["auto", "cole-hopcroft"],
        typer.Option(help="The tuned path, or the paper's algorithm as written."),
    ] = "auto",
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="Each seed gives its own optimal colouring.")
    ] = None,
    threads: Annotated[
        int | None, typer.Option(metavar="N", help="The most to use; the result is the same.")
    ] = None,
) -> None:
    """Colour the edges with the fewest colours, so that no two of one colour meet."""
    from konig._cli.rows import edge_rows, file_headers, with_answer
    from konig._output import Destination

    destination = Destination(output, inputs=[file.path])
    source = file.load(weighted=False)
    with working("Colouring") as progress:
        coloring = color_edges(
            source.edges, method=method, seed=seed, threads=threads, progress=progress
        )
    rows = with_answer(edge_rows(source, destination), color=coloring.colors)
    with working("Writing", show=destination.path is not None):
        destination.write(rows, headers=file_headers(source, rows))
    summarize(source.description, f"{len(rows):,} edges in {coloring.num_colors:,} colours.")
