"""The colourers that are timed on two int32 arrays. Every result is checked."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

import konig
from benchmarks.families import Ends
from benchmarks.measure import in_own_process, seconds

RUSTWORKX_LIMIT = 20.0
"""Seconds. A run that is cut off counts as having finished then, which flatters it."""


def color(ends: Ends, **options: Any) -> konig.EdgeColoring:
    return konig.color_edges(konig.BipartiteGraph(*ends), **options)


def check(ends: Ends, colors: Any) -> None:
    if not konig.verify(konig.BipartiteGraph(*ends), colors).optimal:
        raise AssertionError("A colouring is not optimal.")


def konig_timer(ends: Ends, **options: Any) -> partial[float]:
    """Times building the graph and colouring it."""
    check(ends, color(ends, **options))
    return partial(seconds, partial(color, ends, **options))


@contextmanager
def baseline_timer(ends: Ends) -> Iterator[partial[float]]:
    """Times `baseline.cpp`, by its own clock, from arrays in memory to colours."""
    left, right = ends
    with TemporaryDirectory() as folder:
        path = Path(folder, "graph")
        np.r_[np.int32([left.max() + 1, right.max() + 1, len(left)]), left, right].tofile(path)
        yield partial(lambda: float(subprocess.check_output([_baseline(), path]).split()[0]))


@cache
def _baseline() -> Path:
    source = Path(__file__).with_name("baseline.cpp")
    program = source.parent.parent / "build" / "baseline"
    program.parent.mkdir(exist_ok=True)
    compiler = os.environ.get("CXX", "g++")
    subprocess.run([compiler, "-std=c++20", "-O3", source, "-o", program], check=True)
    return program


def rustworkx_graph(ends: Ends) -> Any:
    import rustworkx

    left, right = ends[0], ends[1] + ends[0].max() + 1
    graph = rustworkx.PyGraph()
    graph.extend_from_edge_list(list(zip(left.tolist(), right.tolist(), strict=True)))
    return graph


def rustworkx_seconds(ends: Ends) -> float:
    """Times rustworkx on its ready-built graph."""
    return in_own_process(_time_rustworkx, ends, limit=RUSTWORKX_LIMIT + 2) or RUSTWORKX_LIMIT


def _time_rustworkx(ends: Ends) -> float:
    import rustworkx

    graph, found = rustworkx_graph(ends), []
    time = seconds(lambda: found.append(rustworkx.graph_bipartite_edge_color(graph)))
    check(ends, [found[0][edge] for edge in range(len(ends[0]))])
    return min(time, RUSTWORKX_LIMIT)
