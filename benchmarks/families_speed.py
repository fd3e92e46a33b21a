"""Times konig on each family, beside the baseline and rustworkx."""

import argparse
import json
from pathlib import Path

from benchmarks import families
from benchmarks.contenders import baseline_timer, konig_timer, rustworkx_seconds
from benchmarks.measure import Table, side_by_side

RUSTWORKX_UP_TO = 100_000
PAPER_UP_TO = 1_000_000


def measure(family: str, edges: int) -> dict[str, float]:
    """Each contender's nanoseconds an edge."""
    ends = families.make(family, edges)
    with baseline_timer(ends) as baseline:
        times = side_by_side(
            5 if edges <= PAPER_UP_TO else 2,
            baseline=baseline,
            one=konig_timer(ends, threads=1),
            two=konig_timer(ends, threads=2),
        )
    if edges <= PAPER_UP_TO:
        times |= side_by_side(2, paper=konig_timer(ends, threads=1, method="cole-hopcroft"))
    if edges <= RUSTWORKX_UP_TO:
        times["rustworkx"] = rustworkx_seconds(ends)
    return {name: time * 1e9 / len(ends[0]) for name, time in times.items()}


def columns(time: dict[str, float]) -> dict[str, float]:
    row = {
        "1 thread": time["one"],
        "2 threads": time["two"],
        "baseline": time["baseline"],
        "baseline / 1 thread": time["baseline"] / time["one"],
        "baseline / 2 threads": time["baseline"] / time["two"],
    }
    if "paper" in time:
        row["cole-hopcroft / baseline"] = time["paper"] / time["baseline"]
    if "rustworkx" in time:
        row["rustworkx / 1 thread"] = time["rustworkx"] / time["one"]
    return row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=float, nargs="+", default=[1e5, 1e6, 1e7])
    parser.add_argument("--hard", action="store_true", help="the hard families, not the twelve")
    parser.add_argument("--save", type=Path, help="add the times to this file, for plot_speed")
    arguments = parser.parse_args()
    for edges in map(int, arguments.edges):
        table = None
        for family in families.HARD if arguments.hard else families.FAMILIES:
            times = measure(family, edges)
            table = table or Table(f"{edges:,} edges, ns an edge", *columns(times))
            table.add(family, *columns(times).values())
            if arguments.save:
                with arguments.save.open("a") as file:
                    print(json.dumps({"family": family, "edges": edges} | times), file=file)
        table.add_geometric_mean()


if __name__ == "__main__":
    main()
