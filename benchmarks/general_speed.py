"""Times color_general_edges beside rustworkx's Misra-Gries, from the same rustworkx graph.

    python -m benchmarks.general_speed [EDGES] [FAMILY ...]

Each konig time includes reading the graph and building the dict that rustworkx returns.
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from math import isqrt

import numpy as np
import rustworkx
from numpy.typing import NDArray

import konig

Pairs = NDArray[np.int64]
Rng = np.random.Generator


def uniform(edges: int, rng: Rng, mean_degree: int) -> Pairs:
    """Both ends of each edge drawn uniformly."""
    return rng.integers(2 * edges // mean_degree, size=(edges, 2))


def regular(edges: int, rng: Rng, degree: int) -> Pairs:
    """A union of random perfect matchings."""
    vertices = edges // degree * 2
    return np.concatenate([rng.permutation(vertices) for _ in range(degree)]).reshape(-1, 2)


def hubs(edges: int, rng: Rng) -> Pairs:
    """Heavy-tailed degrees."""
    return (edges // 5 * rng.random((edges, 2)) ** 2).astype(np.int64)


def ring(edges: int, rng: Rng) -> Pairs:
    """One odd cycle."""
    at = np.arange(edges | 1)
    return np.stack([at, np.roll(at, 1)], 1)


def triangular(edges: int, rng: Rng) -> Pairs:
    """A square lattice with one diagonal in each square."""
    side = isqrt(edges // 3)
    at = np.arange(side * side).reshape(side, side)
    shifts = [(at[:-1], at[1:]), (at[:, :-1], at[:, 1:]), (at[:-1, :-1], at[1:, 1:])]
    return np.concatenate([np.stack([u.ravel(), v.ravel()], 1) for u, v in shifts])


def dense(edges: int, rng: Rng) -> Pairs:
    """Half of the edges of a complete graph."""
    pairs = np.stack(np.triu_indices(isqrt(4 * edges), 1), 1)
    return pairs[rng.random(len(pairs)) < 0.5]


FAMILIES: dict[str, Callable[[int, Rng], Pairs]] = {
    "ring": ring,
    "regular3": partial(regular, degree=3),
    "regular4": partial(regular, degree=4),
    "regular16": partial(regular, degree=16),
    "uniform2": partial(uniform, mean_degree=2),
    "uniform10": partial(uniform, mean_degree=10),
    "triangular": triangular,
    "hubs": hubs,
    "dense": dense,
}


def simple_graph(pairs: Pairs, rng: Rng) -> rustworkx.PyGraph:
    """Drop loops and parallel edges, which Misra-Gries cannot take, and shuffle the rest."""
    pairs = np.unique(np.sort(pairs[pairs[:, 0] != pairs[:, 1]], axis=1), axis=0)
    graph = rustworkx.PyGraph()
    graph.extend_from_edge_list(list(map(tuple, rng.permutation(pairs).tolist())))
    return graph


def measure(color: Callable[[rustworkx.PyGraph], dict[int, int]], graph: rustworkx.PyGraph) -> str:
    """Return the colours used and the least CPU time of five runs, or of those that fit in 2 s."""
    times: list[float] = []
    while len(times) < 5 and sum(times) < 2:
        start = time.process_time()
        colors = color(graph)
        times.append(time.process_time() - start)
    assert konig.verify(graph, colors)
    return f"{len(set(colors.values())):,} | {1000 * min(times):,.0f}"


def main() -> None:
    edges = int(sys.argv[1]) if len(sys.argv) > 1 else 100_000
    print("| Family | Δ | konig colours | ms | rustworkx colours | ms |")
    print("|---|---:|---:|---:|---:|---:|")
    for name in sys.argv[2:] or FAMILIES:
        rng = np.random.default_rng(0)
        graph = simple_graph(FAMILIES[name](edges, rng), rng)
        degree = max(map(graph.degree, graph.node_indices()))
        ours = measure(lambda graph: konig.color_general_edges(graph).to_dict(), graph)
        theirs = measure(rustworkx.graph_misra_gries_edge_color, graph)
        print(f"| {name} | {degree:,} | {ours} | {theirs} |", flush=True)


if __name__ == "__main__":
    main()
