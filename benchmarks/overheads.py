"""Times what surrounds the kernels: a small call, numbering labels, and the first call."""

import subprocess
import sys
from functools import partial

import numpy as np
import pandas as pd
import polars as pl
import rustworkx

import konig
from benchmarks import families
from benchmarks.contenders import check, color, rustworkx_graph
from benchmarks.measure import Table, seconds, side_by_side
from examples.bicycle_code import check_matrices


def small_call() -> None:
    matrix = check_matrices()[0]
    graph = rustworkx_graph(matrix.nonzero())
    check(matrix.nonzero(), konig.color_edges(matrix, seed=1))
    time = side_by_side(
        20,
        konig=partial(seconds, lambda: konig.color_edges(matrix, seed=1).colors),
        peer=partial(seconds, lambda: rustworkx.graph_bipartite_edge_color(graph)),
    )
    table = Table("µs a call", "konig", "rustworkx", "rustworkx / konig")
    table.add(
        "432-edge CSR, seeded",
        time["konig"] * 1e6,
        time["peer"] * 1e6,
        time["peer"] / time["konig"],
    )


def labels(family: str) -> None:
    ends = families.make(family, 10**6)
    scatter = np.random.default_rng(0).integers(10**18, size=10**6)
    texts = [np.array([f"label {v}" for v in side.tolist()], object) for side in ends]
    as_pandas = [pd.Series(side, dtype="str") for side in texts]
    kinds = {
        "ids up to 10**18": ([scatter[side] for side in ends],) * 2,
        "lists of strings": ([side.tolist() for side in texts], texts),
        "object arrays": (texts, texts),
        "NumPy strings": ([side.astype(str) for side in texts],) * 2,
        "pandas strings": (as_pandas, as_pandas),
        "Polars strings": ([pl.Series(side, dtype=pl.String) for side in texts], as_pandas),
    }
    table = Table(f"{family}, ms", "with labels", "factorize", "colouring", "ratio to their sum")
    for name, (ours, theirs) in kinds.items():
        check(ends, color(ours))
        time = side_by_side(
            3,
            labels=partial(seconds, partial(color, ours)),
            factorize=partial(seconds, lambda theirs=theirs: list(map(pd.factorize, theirs))),
            plain=partial(seconds, partial(color, ends)),
        )
        ratio = time["labels"] / (time["factorize"] + time["plain"])
        table.add(name, *(1e3 * each for each in time.values()), ratio)


def first_call() -> None:
    """`import konig` alone loads next to nothing."""

    def timer(code: str) -> float:
        code = f"from time import perf_counter as t; s = t(); {code}; print(t() - s)"
        return float(subprocess.check_output([sys.executable, "-c", code]))

    time = side_by_side(
        9,
        konig=partial(timer, "import konig; konig.color_edges([(0, 1), (1, 2)]).colors"),
        numpy=partial(timer, "import numpy"),
    )
    table = Table("ms", "konig", "import numpy", "ratio")
    ours, numpy = time.values()
    table.add("import and first call", ours * 1e3, numpy * 1e3, ours / numpy)


if __name__ == "__main__":
    small_call()
    labels("uniform")
    labels("sparse")
    first_call()
