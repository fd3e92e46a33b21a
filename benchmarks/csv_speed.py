"""Times `konig color` from CSV to CSV, beside Polars reading that file and writing it back.

    python -m benchmarks.csv_speed [--rows N] [--labels N ...]

The allowance is three times what Polars takes, plus the colouring, plus start-up: the same command
on a file of one row.
"""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Callable
from itertools import product
from pathlib import Path

import numpy as np
import polars as pl

import konig
from benchmarks.measure import Table, seconds, side_by_side


def edge_table(rows: int, labels: int, letters: int | None) -> pl.DataFrame:
    """Return random edges, with about this many labels a side: a word cut short, and a number."""
    left, right = np.random.default_rng(0).integers(labels, size=(2, rows))
    return pl.DataFrame({"customer": left, "product": right}).select(
        pl.format(f"{word}-"[:letters] + "{}", word).alias(word) for word in ("customer", "product")
    )


def measure(table: pl.DataFrame, folder: Path, rounds: int) -> dict[str, float]:
    """Return the best time of the command and of each part of its allowance."""
    big, tiny, out = (folder / f"{name}.csv" for name in ("big", "tiny", "out"))
    table.write_csv(big)
    table.head(1).write_csv(tiny)

    def command(path: Path) -> float:
        words = [sys.executable, "-m", "konig", "color", path, "-o", out]
        return fresh(lambda: subprocess.run(words, check=True, capture_output=True))

    def fresh(write: Callable[[], object]) -> float:
        out.unlink(missing_ok=True)  # Or else the time to free the old file would count.
        return seconds(write)

    graph = konig.BipartiteGraph(*table)
    return side_by_side(
        rounds,
        polars=lambda: fresh(lambda: pl.read_csv(big).write_csv(out)),
        coloring=lambda: seconds(lambda: konig.color_edges(graph)),
        start=lambda: command(tiny),
        command=lambda: command(big),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=5_000_000)
    parser.add_argument("--labels", type=int, nargs="+", default=[5_000, 100_000, 500_000])
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    results = Table(
        "Labels a side", "Polars, s", "Colouring, s", "Start-up, s", "Command, s", "Rest ÷ Polars"
    )
    for labels, letters in product(options.labels, (1, None)):
        table = edge_table(options.rows, labels, letters)
        with tempfile.TemporaryDirectory() as folder:
            times = measure(table, Path(folder), options.rounds)
        rest = times["command"] - times["coloring"] - times["start"]
        results.add(f"{labels:,}, as {table[0, 0]}", *times.values(), rest / times["polars"])


if __name__ == "__main__":
    main()
