"""Plots time an edge against size, from a file that `families_speed --save` wrote."""

import argparse
import json
from pathlib import Path
from statistics import geometric_mean

from matplotlib.figure import Figure

LINES = {
    "rustworkx": ("rustworkx", "#D55E00"),
    "paper": ('konig, "cole-hopcroft"', "#CC79A7"),
    "baseline": ("C++ baseline", "#666666"),
    "one": ("konig, 1 thread", "#56B4E9"),
    "two": ("konig, 2 threads", "#0072B2"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("times", type=Path)
    parser.add_argument("picture", type=Path)
    arguments = parser.parse_args()
    runs = [json.loads(line) for line in arguments.times.read_text().splitlines()]

    figure = Figure(figsize=(7.5, 4.5), layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log", xlabel="Edges")
    for key, (label, color) in LINES.items():
        sizes = sorted({run["edges"] for run in runs if key in run})
        times = [geometric_mean(run[key] for run in runs if run["edges"] == n) for n in sizes]
        axes.plot(sizes, times, "o-", color=color, label=label)
    axes.set_ylabel("Nanoseconds an edge (lower is better)")
    axes.set_title("Geometric mean over twelve families of graphs")
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25)
    axes.legend(frameon=False)
    figure.savefig(arguments.picture, dpi=110)


if __name__ == "__main__":
    main()
