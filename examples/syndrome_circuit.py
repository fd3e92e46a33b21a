"""From check matrices to a Stim circuit, keeping the best of many seeds. Needs ldpc and Stim.

Every seed gives the fewest layers, but the order of gates decides how far one fault can spread.
"""

from collections import Counter

import numpy as np
from ldpc.ckt_noise.css_code_memory_circuit import make_css_code_memory_circuit

from konig.quantum import syndrome_steps


def matrix(*supports):
    return np.array([[qubit in support for qubit in range(9)] for support in supports], int)


# The rotated surface code of distance 3, on a 3×3 grid of qubits.
hx = matrix({0, 1, 3, 4}, {4, 5, 7, 8}, {1, 2}, {6, 7})
hz = matrix({1, 2, 4, 5}, {3, 4, 6, 7}, {0, 3}, {5, 8})


def memory_circuit(seed, basis):
    x_steps, z_steps = syndrome_steps(hx, hz, seed=seed)
    return make_css_code_memory_circuit(
        x_stabilizers=hx,
        z_stabilizers=hz,
        x_logicals=matrix({0, 3, 6}),
        z_logicals=matrix({0, 1, 2}),
        x_time_steps=x_steps,
        z_time_steps=z_steps,
        basis=basis,
        num_rounds=3,
        after_clifford_depolarization=0.001,
    )


def distance(seed):
    return min(len(memory_circuit(seed, basis).shortest_graphlike_error()) for basis in "XZ")


distances = {seed: distance(seed) for seed in range(30)}
for faults, seeds in sorted(Counter(distances.values()).items()):
    print(f"{seeds} seeds give a circuit of distance {faults}.")
best = max(distances, key=distances.get)
circuit = memory_circuit(best, "Z")
print(f"Seed {best} is kept: {circuit.num_qubits} qubits, {circuit.num_detectors} detectors.")
