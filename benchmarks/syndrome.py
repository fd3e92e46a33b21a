"""The depth, the distance and the time of `syndrome_schedule`, on codes in a random order.

python -m benchmarks.syndrome [surface] [bicycle] [challenge] [large]

`challenge` reads a file that is not distributed with konig; see `syndrome_codes.py`.
"""

import statistics
import sys
import time

import numpy as np

from benchmarks import syndrome_codes as codes
from konig import _native
from konig.quantum import syndrome_schedule, syndrome_steps


def timed(code):
    start = time.process_time()
    schedule = syndrome_schedule(*codes.shuffled(code))
    return schedule, time.process_time() - start


def second_look(schedule, work):
    """Return the untimed and the timed distance, by a longer search that starts afresh."""
    code = _native.Code(schedule._code.graph(), schedule.x_steps.shape[0])
    found = _native.Faults(code, 1, 2).search(schedule._steps, (0, 0), schedule.distance, work)[0]
    return min(found[0], schedule.distance), found[1]


def graphlike_distance(schedule):
    circuits = (schedule.to_stim(basis=basis, noise=0.001) for basis in "XZ")
    return min(len(circuit.shortest_graphlike_error()) for circuit in circuits)


def surface():
    print("| d | Layers | Distance | By Stim | `syndrome_steps`, by Stim | Seconds |")
    for d in range(3, 16):
        schedule, seconds = timed(codes.surface(d))
        apart = codes.x_then_z(*syndrome_steps(*codes.shuffled(codes.surface(d))))
        by_stim = map(graphlike_distance, [schedule, apart])
        print("", d, schedule.depth, schedule.distance, *by_stim, f"{seconds:.1f} |", sep=" | ")


def bicycle():
    print("| Code | Layers | Distance | Untimed, and timed, at a second look | Seconds |")
    for name, height in ("[[72,12,6]]", 6), ("[[144,12,12]]", 12):
        schedule, seconds = timed(codes.bicycle(height, 6))
        again = second_look(schedule, 2 * 10**9)
        print("", name, schedule.depth, schedule.distance, again, f"{seconds:.1f} |", sep=" | ")


def challenge():
    print("| Qubits | d | Bound | Layers | Distance | Seconds |")
    rows, small = [], []
    for d, code in codes.challenge():
        schedule, seconds = timed(code)
        qubits, bound = code[0].shape[1], schedule._graph.max_degree
        print(
            "", qubits, d, bound, schedule.depth, schedule.distance, f"{seconds:.1f} |", sep=" | "
        )
        rows.append((bound, schedule.depth, schedule.optimal, schedule.distance > d, seconds))
        if qubits <= 130 and d >= 4 and max(h.sum(axis=1).max() for h in code) <= 8:
            small.append((d, schedule.distance, *second_look(schedule, 2 * 10**8)))
    bounds, depths, optimal, above, seconds = zip(*rows, strict=True)
    print(f"{len(rows)} codes: {sum(depths):,} layers, and the bound is {sum(bounds):,}.")
    print(f"{sum(optimal)} are proven optimal. {sum(above)} report more than the code's distance.")
    print(f"Seconds: median {statistics.median(seconds):.1f}, mean {statistics.mean(seconds):.1f}.")
    own, found, untimed, again = np.sum(small, axis=0)
    print(f"{len(small)} small codes have distances that sum to {own}, and their circuits {found}.")
    print(f"A second look finds {again}, and {untimed} if faults need not be timed.")


def large():
    print("| Code | Qubits | Layers | Distance | Seconds |")
    for name, code in {
        "surface, d = 100": codes.surface(100),
        "toric, d = 71": codes.toric(71),
        "hypergraph product": codes.hypergraph_product(codes.random_ldpc(80)),
        "bivariate bicycle": codes.bicycle(72, 72),
    }.items():
        schedule, seconds = timed(code)
        qubits = f"{code[0].shape[1]:,}"
        print("", name, qubits, schedule.depth, schedule.distance, f"{seconds:.0f} |", sep=" | ")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (surface, bicycle, challenge, large)}
    for name in sys.argv[1:] or parts:
        parts[name]()
