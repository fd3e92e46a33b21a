"""Times `spread` and `schedule`: `python -m benchmarks.timetable [exact|schools]`."""

import sys
import time

import numpy as np

import konig
from benchmarks.timetable_school import DAYS, PERIODS, school


def exact():
    """A million lessons, by edge colouring alone."""
    rng = np.random.default_rng(0)
    shapes = {"250,000 rows of 1 to 7": (250_000, 7), "1,000,000 rows of 1": (1_000_000, 1)}
    for shape, (rows, heaviest) in shapes.items():
        left, right = rng.integers(40_000, size=(2, rows))
        graph = konig.BipartiteGraph(left, right, rng.integers(1, heaviest + 1, rows))
        fewest = konig.schedule(graph).num_slots
        calls = {
            "spread, 5 parts": (konig.spread, {"parts": 5}),
            "fewest slots": (konig.schedule, {}),
            "1,000 rooms": (konig.schedule, {"rooms": 1000}),
            "5 whole days": (konig.schedule, {"slots": 5 * fewest, "periods_per_day": fewest}),
            "a short last day": (konig.schedule, {"periods_per_day": fewest // 5 + 2}),
        }
        for name, (call, options) in calls.items():
            seconds, result = min((timed(call, graph, options) for _ in range(3)), key=first)
            print(f"{shape:24} {name:18} {seconds:6.2f} s  {result}", flush=True)


def schools():
    """Generated schools with absences: one of 11 classes, and one ten times its size."""
    for classes in 11, 110:
        made = school(classes)
        week = {"slots": DAYS * PERIODS, "periods_per_day": PERIODS, "max_per_day": 2}
        for minimize_gaps in False, True:
            options = {**week, "unavailable": made.unavailable, "minimize_gaps": minimize_gaps}
            seconds, result = timed(konig.schedule, made.graph, options)
            name = "fewest gaps" if minimize_gaps else "any timetable"
            print(f"{classes:4} classes  {name:14} {seconds:6.2f} s  {result}", flush=True)


def timed(call, graph, options):
    start = time.perf_counter()
    result = call(graph, **options)
    return time.perf_counter() - start, result


def first(pair):
    return pair[0]


if __name__ == "__main__":
    for part in exact, schools:
        if sys.argv[1:] in ([], [part.__name__]):
            part()
