"""`konig match`."""

from typing import Annotated, Literal

import typer

import konig
from konig._cli.console import working
from konig._cli.flags import InputFile, Output
from konig._cli.output import check_output, deliver


def match(
    file: InputFile,
    output: Output = None,
    method: Annotated[
        Literal["auto", "partition", "sparsify"],
        typer.Option(
            metavar="M", help="`auto`, or the paper's algorithms: `partition` or `sparsify`."
        ),
    ] = "auto",
) -> None:
    """Pick edges of which no two meet, and that cover every vertex of maximum degree."""
    check_output(output, konig.Matching, file.path)
    graph = file.read(weighted=False)
    with working("Matching"):
        matching = konig.covering_matching(graph, method=method)
    deliver(matching, output)
