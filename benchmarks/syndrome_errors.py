"""Logical errors of the distance-5 surface code under several orders of gates, in one circuit.

python -m benchmarks.syndrome_errors [PLOT.png]
"""

import sys

import numpy as np
import pymatching
from matplotlib.figure import Figure
from scipy import sparse

from benchmarks import syndrome_codes as codes
from benchmarks.syndrome import graphlike_distance
from konig.quantum import syndrome_schedule, syndrome_steps

D = 5
NOISES = (0.001, 0.0015, 0.002, 0.003, 0.005)
BATCH, MOST_SHOTS = 50_000, 2_000_000


def error_rate(schedule, noise, errors=1000):
    """Return the share of D-round memories that PyMatching gets wrong, over both bases."""
    rates = []
    for basis in "XZ":
        circuit = schedule.to_stim(basis=basis, rounds=D, noise=noise)
        model = circuit.detector_error_model(decompose_errors=True)
        decoder = pymatching.Matching.from_detector_error_model(model)
        sampler, wrong, shots = circuit.compile_detector_sampler(seed=1), 0, 0
        while wrong < errors and shots < MOST_SHOTS:
            events, flips = sampler.sample(BATCH, separate_observables=True, bit_packed=True)
            guess = decoder.decode_batch(events, bit_packed_shots=True, bit_packed_predictions=True)
            wrong, shots = wrong + np.any(guess != flips, axis=1).sum(), shots + BATCH
        rates.append(wrong / shots)
    return np.mean(rates)


def by_qldpc(code):
    """Return the order that qLDPC's default strategy gives one of its codes."""
    from qldpc.circuits import EdgeColoring

    steps, step = np.zeros((code.num_checks, len(code)), int), 1
    for instruction in EdgeColoring().get_circuit(code)[0]:
        if instruction.name in ("CX", "CZ"):
            for ancilla, qubit in instruction.target_groups():
                steps[ancilla.value - len(code), qubit.value] = step
        step += instruction.name == "TICK" and step == steps.max()
    return codes.with_steps(*map(sparse.csr_array, np.split(steps, [code.num_checks_x])))


def plot(rates, path):
    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log")
    styles = [
        {"color": "#0b62c4", "marker": "o", "linewidth": 2.2},
        {"color": "black", "marker": "x", "linestyle": ":", "zorder": 3},
        {"color": "#0b62c4", "marker": "o", "linestyle": "--", "markerfacecolor": "white"},
        {"color": "#d1600a", "marker": "s"},
        {"color": "#d1600a", "marker": "s", "linestyle": "--", "markerfacecolor": "white"},
    ]
    for (name, curve), style in zip(rates.items(), styles, strict=True):
        axes.plot(NOISES, curve, label=name, **style)
    axes.set_xticks(NOISES, map(str, NOISES))
    axes.set_xticks([], minor=True)
    axes.set_title(f"The surface code of distance {D}, decoded by PyMatching")
    axes.set(xlabel="Chance of each fault", ylabel=f"Logical errors in {D} rounds")
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#e6e8ec")
    axes.legend(frameon=False)
    figure.savefig(path, dpi=120)


def main():
    from qldpc.codes import CSSCode, SurfaceCode

    code = codes.shuffled(codes.surface(D))
    schedules = {
        "syndrome_schedule": syndrome_schedule(*code),
        "By hand, in Stim's order": codes.surface_by_hand(D),
        "syndrome_steps": codes.x_then_z(*syndrome_steps(*code)),
        "qLDPC, as SurfaceCode": by_qldpc(SurfaceCode(D)),
        "qLDPC, from the matrices": by_qldpc(CSSCode(*(h.toarray() for h in code))),
    }
    print("| Order | Layers | Distance | Logical errors at 0.003 |")
    for name, schedule in schedules.items():
        rate = f"{error_rate(schedule, 0.003, 5000):.2%} |"
        print("", name, schedule.depth, graphlike_distance(schedule), rate, sep=" | ")
    for path in sys.argv[1:]:
        plot({name: [error_rate(s, p, 400) for p in NOISES] for name, s in schedules.items()}, path)


if __name__ == "__main__":
    main()
