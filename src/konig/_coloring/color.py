"""Colouring a bipartite graph's edges."""

from collections.abc import Callable
from typing import Literal

from konig._coloring import tuned
from konig._coloring.edge_coloring import EdgeColoring
from konig._input import GraphLike, as_bipartite
from konig._options import check_choice, seed_bits, thread_count
from konig._progress import Progress

_METHODS = {"auto": tuned.color, "cole-hopcroft": tuned.color_as_the_paper}


def color_edges(
    graph: GraphLike,
    *,
    method: Literal["auto", "cole-hopcroft"] = "auto",
    seed: int | None = None,
    threads: int | None = None,
    progress: Callable[[float], object] | None = None,
) -> EdgeColoring:
    """Colour the edges with Δ colours, so that no two of one colour meet.

    O(E log Δ + V log V log³ Δ) at worst, and close to O(E log Δ) in practice.

    Args:
        graph: Any bipartite graph. Weights are not read.
        method: `"auto"` is the tuned path, and `"cole-hopcroft"` section 5 of the paper.
        seed: None gives one fixed answer, and each integer its own reproducible one.
        threads: The most to use; by default, the cores that the process may use. The result does
            not depend on it.
        progress: Called now and then, on the calling thread, with a fraction from 0 to 1.

    >>> color_edges([(0, 1), (1, 2), (2, 3)]).num_colors
    2
    """
    check_choice(method, "method", _METHODS)
    color, meter = _METHODS[method], Progress(progress)
    bits = None if seed is None else seed_bits(seed)
    meter.report(0.0)
    edges = as_bipartite(graph)
    threads = thread_count(threads, len(edges))
    native = edges.native(threads)
    colors = color(native, threads, meter, bits)
    meter.report(1.0)
    witness = edges.vertex(*native.witness()) if native.edges else None
    return EdgeColoring(edges, colors, native.max_degree, True, witness)
