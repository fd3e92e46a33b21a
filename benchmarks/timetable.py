"""Times `spread` and `schedule`: `python -m benchmarks.timetable [exact|schools]`."""

import sys
from functools import partial
from time import perf_counter

import numpy as np

import konig
from benchmarks.measure import Table, seconds
from benchmarks.timetable_school import DAYS, PERIODS, school


def exact():
    """A million lessons among 40,000 teachers and 40,000 classes, by edge colouring alone."""
    rng = np.random.default_rng(0)
    table = Table("seconds", "spread", "fewest slots", "1,000 rooms", "5 days", "short last day")
    for rows, heaviest in (250_000, 7), (1_000_000, 1):
        left, right = rng.integers(40_000, size=(2, rows))
        graph = konig.BipartiteGraph(left, right, rng.integers(1, heaviest + 1, rows))
        day = konig.schedule(graph).num_slots // 5 + 1
        rules = [{}, {"rooms": 1000}, {"slots": 5 * day, "periods_per_day": day}]
        rules.append({"periods_per_day": day + 1})
        calls = [partial(konig.spread, graph, 5)]
        calls += [partial(konig.schedule, graph, **options) for options in rules]
        table.add(f"{rows:,} rows", *(min(seconds(call) for _ in range(3)) for call in calls))


def schools():
    """Generated schools with absences: one of 11 classes, and one ten times its size."""
    konig.schedule([("A", "x")], minimize_gaps=True)  # Loading OR-Tools is not on the clock.
    week = {"slots": DAYS * PERIODS, "periods_per_day": PERIODS, "max_per_day": 2}
    for classes in 11, 110:
        made = school(classes)
        absences = sum(map(len, made.unavailable.values()))
        print(f"\n{classes} classes, {len(set(made.graph.left))} teachers, {absences} absences")
        for minimize_gaps in False, True:
            start = perf_counter()
            result = konig.schedule(
                made.graph, **week, unavailable=made.unavailable, minimize_gaps=minimize_gaps
            )
            print(f"{minimize_gaps=!s:5} {perf_counter() - start:5.1f} s  {result}", flush=True)


if __name__ == "__main__":
    for part in exact, schools:
        if sys.argv[1:] in ([], [part.__name__]):
            part()
