"""Times whichever konig this interpreter has, for another process that sends it pickled requests.

A request is a graph to get ready, or None for one timing of the latest graph.
"""

import os
import pickle
import sys
from collections.abc import Callable
from functools import partial
from time import perf_counter, process_time
from typing import Any

import numpy as np
from scipy.sparse import csr_array

import konig

CORES = sorted(os.sched_getaffinity(0)) if sys.platform == "linux" else []


def as_given(left: Any, right: Any, form: str) -> Callable[[], Any]:
    """Return what a caller would pass. From arrays, building the graph is on the clock."""
    if form == "arrays":
        return lambda: konig.BipartiteGraph(left, right)
    if form == "pairs":
        pairs = list(zip(left.tolist(), (right + left.max() + 1).tolist(), strict=True))
        return lambda: pairs
    matrix = csr_array((np.ones(len(left), np.int8), (left, right)))
    return lambda: matrix


def timing(call: Callable[[], object], edges: int, threads: int) -> float:
    # Other work on the machine disturbs CPU time less, but that cannot show what threads gain.
    clock = perf_counter if threads > 1 else process_time
    calls, start, batch = 0, clock(), 1 + 20_000 // edges
    while (elapsed := clock() - start) < 0.02 or not calls:
        for _ in range(batch):
            call()
        calls += batch
    return elapsed / calls


def prepare(
    left: Any, right: Any, form: str, options: dict[str, Any], check: bool
) -> Callable[[], float]:
    graph = as_given(left, right, form)

    def color() -> konig.EdgeColoring:
        return konig.color_edges(graph(), **options)

    if check and not konig.verify(graph(), color()).optimal:
        raise AssertionError("A colouring is not optimal.")
    threads = options.get("threads", 1)
    if CORES:  # A virtual machine's cores can differ in speed, so all contenders get the same.
        os.sched_setaffinity(0, CORES[:threads])
    return partial(timing, color, len(left), threads)


def serve() -> None:
    while sys.stdin.buffer.peek():
        if (request := pickle.load(sys.stdin.buffer)) is not None:
            timer = prepare(*request)
        print(timer() if request is None else 0, flush=True)


if __name__ == "__main__":
    serve()
