"""Measures `syndrome_schedule` at its default effort, on codes with shuffled rows and columns.

It ends with status 1 if a target is missed. `challenge` reads a file that is not distributed with
konig, and is left out without it.
"""

import argparse
import statistics
import sys
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from benchmarks import syndrome_codes as codes
from benchmarks import syndrome_errors
from benchmarks.memory import resident_bytes
from konig import _native
from konig.quantum import syndrome_schedule, syndrome_steps


def row(*cells):
    print("|", " | ".join(f"{c:.1f}" if isinstance(c, float) else str(c) for c in cells), "|")


def table(*headers):
    print()
    row(*headers)
    row(*["---"] * len(headers))


def timed(code):
    """Return the schedule, and the seconds by the clock and of the processor.

    A busy machine raises the first and a second thread the other, so targets take the lesser.
    """
    code, clock, processor = codes.shuffled(code), time.perf_counter(), time.process_time()
    schedule = syndrome_schedule(*code)
    return schedule, time.perf_counter() - clock, time.process_time() - processor


def second_look(schedule):
    """Search afresh, and for longer. Return the untimed and the timed distance."""
    faults = _native.Faults(_native.Code(schedule._code.graph(), schedule.x_steps.shape[0]), 1, 2)
    (untimed, distance, *_), _ = faults.search(schedule._steps, (0, 0), schedule.distance, 10**8)
    return min(untimed, distance), distance


def surface(options):
    table("d", "Layers", "Distance", "By Stim", "`syndrome_steps`, by Stim", "Seconds", "CPU")
    for d in (3, 6, 15) if options.quick else range(3, 16):
        schedule, *seconds = timed(codes.surface(d))
        apart = codes.x_then_z(*syndrome_steps(*codes.shuffled(codes.surface(d))))
        distances = schedule.distance, *map(syndrome_errors.graphlike_distance, [schedule, apart])
        row(d, schedule.depth, *distances, *seconds)
        yield f"4 layers and distance {d}", (schedule.depth, *distances) == (4, d, d, d)


def errors(options):
    table("Order", "Layers", "Distance, by Stim", "Logical errors at 0.003", "Beside Stim's order")
    schedules, count = syndrome_errors.rivals(), 2000 if options.quick else 10_000
    rates = {name: syndrome_errors.error_rate(s, 0.003, count) for name, s in schedules.items()}
    for name, schedule in schedules.items():
        ratio = rates[name] / rates[syndrome_errors.BY_HAND]
        distance = syndrome_errors.graphlike_distance(schedule)
        row(name, schedule.depth, distance, f"{rates[name]:.2%}", f"{ratio:.2f}×")
        if name == "syndrome_schedule":
            yield "at most 1.1× the logical errors", ratio <= 1.1
    if options.plot:
        syndrome_errors.plot(schedules, options.plot)


def bicycle(options):
    table("Code", "Layers", "Distance", "By BP-OSD on Stim's model", "Seconds", "CPU")
    for name, height, goal in ("[[72,12,6]]", 6, 6), ("[[144,12,12]]", 12, 10):
        schedule, *seconds = timed(codes.bicycle(height, 6))
        decoded = syndrome_errors.decoded_distance(schedule, 20 if options.quick else 300)
        row(name, schedule.depth, schedule.distance, decoded, *seconds)
        distance = min(schedule.distance, decoded)
        yield f"7 layers and distance {goal} for {name}", schedule.depth == 7 and distance >= goal


def challenge(options):
    if not codes.CHALLENGE.exists():
        return print(f"\nThere is no {codes.CHALLENGE}.")
    table("Qubits", "d", "Bound", "Layers", "Distance", "Seconds", "CPU")
    rows, small = [], []
    for d, code in list(codes.challenge())[:: 10 if options.quick else 1]:
        schedule, *seconds = timed(code)
        qubits, bound = code[0].shape[1], schedule._graph.max_degree
        row(qubits, d, bound, schedule.depth, schedule.distance, *seconds)
        rows.append((bound, schedule.depth, schedule.optimal, schedule.distance > d, *seconds))
        if qubits <= 130 and d >= 4 and max(h.sum(axis=1).max() for h in code) <= 8:
            small.append((d, schedule.distance, *second_look(schedule)))
    bounds, depths, optimal, above, clock, processor = zip(*rows, strict=True)
    print(f"\n{len(rows)} codes: {sum(depths):,} layers, and the bound is {sum(bounds):,}.")
    print(f"{sum(optimal)} are proven optimal. {sum(above)} report more than the code's distance.")
    for name, times in ("Seconds", clock), ("CPU", processor):
        print(f"{name}: median {statistics.median(times):.1f}, mean {statistics.mean(times):.1f}.")
    own, found, untimed, again = np.sum(small, axis=0)
    print(f"{len(small)} small codes have distances that sum to {own}, and their circuits {found}.")
    print(f"A second look finds {again}, and {untimed} if faults may be seen on the way.")
    yield "a median under 2 s", min(map(statistics.median, [clock, processor])) < 2
    yield "a mean under 5 s", min(map(statistics.mean, [clock, processor])) < 5
    if not options.quick:
        yield "at most 1,265 layers", sum(depths) <= 1265
        yield "a summed distance of 146", untimed >= 146


def with_memory(code):
    schedule, *seconds = timed(code)
    return schedule.depth, schedule.distance, *seconds, resident_bytes("VmHWM") // 10**6


def large(options):
    table("Code", "Qubits", "Layers", "Distance", "Seconds", "CPU", "Peak MB")
    for side in (32,) if options.quick else (32, 100):
        for name, code in {
            "surface": codes.surface(side),
            "hypergraph product": codes.hypergraph_product(codes.random_ldpc(side // 5 * 4)),
            "bivariate bicycle": codes.bicycle(*[round(side / 8.4) * 6] * 2),
        }.items():
            with ProcessPoolExecutor(1, max_tasks_per_child=1) as fresh:
                figures = fresh.submit(with_memory, code).result()
            row(name, f"{code[0].shape[1]:,}", *figures)
            yield f"a {name} code within a minute", min(figures[2:4]) < 60


def main():
    parts = {part.__name__: part for part in (surface, errors, bicycle, challenge, large)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--quick", action="store_true", help="take a sample of each part")
    parser.add_argument("--plot", metavar="PNG", help="draw the logical error rates")
    options = parser.parse_args()
    sys.stdout.reconfigure(line_buffering=True)
    missed = [target for name in options.only for target, met in parts[name](options) if not met]
    print()
    if missed:
        sys.exit(f"Missed: {'; '.join(missed)}.")
    print("Each target that was measured is met.")


if __name__ == "__main__":
    main()
