"""Times konig by kind of graph, beside an earlier commit, the C++ baseline and rustworkx."""

import argparse
import subprocess
import sys
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory

from benchmarks import families
from benchmarks.contenders import (
    RELEASED,
    ROOT,
    Konig,
    baseline_timer,
    build_released,
    rustworkx_seconds,
)
from benchmarks.kinds import KINDS, Case, Kind, files
from benchmarks.measure import Table, seconds, side_by_side
from benchmarks.plot_speed import plot

YARDSTICKS = "released", "baseline"


@dataclass(frozen=True)
class Result:
    name: str
    edges: int
    seconds: float
    ratios: dict[str, float]
    """How many times as long each yardstick took."""


def measure(case: Case, kind: Kind, ours: Konig, released: Konig, rounds: int) -> Result:
    with ExitStack() as stack:
        timers = {"konig": ours.timer(case, check=True), "released": released.timer(case)}
        if "baseline" in kind.beside:
            timers["baseline"] = stack.enter_context(baseline_timer(case.ends))
        times = side_by_side(rounds * (2 if case.edges < 500_000 else 1), **timers)
        if times["konig"] > 0.9 * times["released"]:  # Too close to call from so few runs.
            again = side_by_side(2 * rounds, konig=timers["konig"], released=timers["released"])
            times |= {name: min(time, times[name]) for name, time in again.items()}
    if "rustworkx" in kind.beside:
        times["rustworkx"] = rustworkx_seconds(case.ends)
    time = times.pop("konig")
    return Result(case.name, case.edges, time, {name: t / time for name, t in times.items()})


def report(kind: Kind, results: Iterable[Result]) -> tuple[Table, list[Result]]:
    """Print a row for each graph as it comes."""
    names = "released", *kind.beside
    table, rows = Table(kind.title, "Edges", "ns an edge", *(f"× {name}" for name in names)), []
    for row in results:
        table.add(row.name, row.edges, row.seconds * 1e9 / row.edges, *map(row.ratios.get, names))
        rows.append(row)
    return table, rows


def summarise(results: dict[str, list[Result]]) -> Table:
    """Print each kind's geometric means, and its worst graph's ratios."""
    headers = (header for name in YARDSTICKS for header in (f"× {name}", "least"))
    table = Table("Kind", "Graphs", "ns an edge", *headers)
    for title, rows in results.items():
        cells = [str(len(rows)), geometric_mean(row.seconds * 1e9 / row.edges for row in rows)]
        for name in YARDSTICKS:
            ratios = [row.ratios[name] for row in rows if name in row.ratios]
            cells += [geometric_mean(ratios), min(ratios)] if ratios else ["", ""]
        table.add(title, *cells)
    return table


def time_the_command(released: Path) -> Table:
    with TemporaryDirectory() as folder:
        path = Path(folder, "small.csv")
        rows = zip(*families.make("sparse", 89), strict=True)
        path.write_text("person,event\n" + "".join(f"p{u},e{v}\n" for u, v in rows))

        def timer(python: Path) -> partial[float]:
            command = [python.with_name("konig"), "color", path]
            run = partial(subprocess.run, command, check=True, capture_output=True)
            return partial(seconds, run)

        time = side_by_side(9, konig=timer(Path(sys.executable)), released=timer(released))
    table = Table("From start to exit", "ms", "× released")
    table.add("`konig color`, 89 rows", time["konig"] * 1e3, time["released"] / time["konig"])
    return table


def parse_arguments() -> argparse.Namespace:
    choices = [*KINDS, "command"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="*", help="further graphs, for konig.read")
    parser.add_argument("--released", type=Path, help=f"a Python that has {RELEASED} installed")
    parser.add_argument("--rounds", type=int, default=3, help="the runs to take the best of")
    either = parser.add_mutually_exclusive_group()
    either.add_argument("--kinds", nargs="*", choices=choices, default=choices)
    either.add_argument("--publish", action="store_true", help="update the tables and plot in docs")
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    python = arguments.released or build_released()
    chosen = [kind for key, kind in KINDS.items() if key in arguments.kinds]
    if arguments.files:
        chosen.append(files(arguments.files))

    tables, results = {}, {}
    with Konig(Path(sys.executable)) as ours, Konig(python) as released:
        for kind in chosen:
            rows = (measure(case, kind, ours, released, arguments.rounds) for case in kind.cases())
            tables[kind], results[kind.title] = report(kind, rows)
    summary = summarise(results)
    command = time_the_command(python) if "command" in arguments.kinds else None
    if arguments.publish:
        for table in summary, tables[KINDS["public"]], command:
            table.publish(ROOT / "docs" / "performance.md")
        ratios = {title: [row.ratios for row in rows] for title, rows in results.items()}
        plot(ratios, ROOT / "docs" / "speed.png")


if __name__ == "__main__":
    main()
