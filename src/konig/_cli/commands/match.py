"""`konig match`."""

from typing import Annotated, Literal

import numpy as np
import typer

import konig
from konig._cli.console import working
from konig._cli.flags import InputFile, Output
from konig._graph import EdgeList, as_bipartite
from konig._wording import counted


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
    from konig._cli.answers.graph import deliver, matrix_of, picture_of
    from konig._cli.answers.rows import edge_rows
    from konig._output import Destination

    destination = Destination(output, ("matrix", "page", "figure"), [file.path])
    source = file.load(weighted=False)
    with working("Matching"):
        edges = as_bipartite(source.edges)
        matching = konig.covering_matching(edges, method=method)

    matched = np.zeros(len(edges), np.int32)
    matched[matching.edges] = 1
    result = f"{len(matching):,} of {counted(len(edges), 'edge')} matched"
    deliver(
        destination,
        source,
        edge_rows(source, destination)[matching.edges],
        picture_of(source, matched - 1, result, ["matched"]),
        _proof(edges, len(matching)),
        matrix=lambda: matrix_of(source, matched),
    )


def _proof(edges: EdgeList, size: int) -> list[str]:
    if not size:
        return []
    graph = edges.native()
    degrees = [graph.degrees(side) for side in (0, 1)]
    busiest = sum(int((side == graph.max_degree).sum()) for side in degrees)
    is_largest = size == min(map(np.count_nonzero, degrees))
    return [
        f"It covers every vertex of maximum degree: {counted(busiest, 'vertex', 'vertices')} with "
        f"{counted(graph.max_degree, 'edge')}.",
        "No matching is larger: it covers a whole side."
        if is_largest
        else "It is not proven maximum: a larger matching may exist.",
    ]
