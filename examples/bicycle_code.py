"""Layer the gates that measure the X checks of the [[144,12,12]] bivariate bicycle code.

The code is from Bravyi et al., "High-threshold and low-overhead fault-tolerant quantum memory",
Nature 627 (2024).
"""

import numpy as np
from scipy.sparse import csr_array

import konig


def check_matrices() -> tuple[csr_array, csr_array]:
    """Return H_X = [A | B] and H_Z = [Bᵀ | Aᵀ], with A = x³ + y + y² and B = y³ + x + x²."""

    def monomial(i: int, j: int) -> np.ndarray:  # x^i y^j, where x^12 = y^6 = 1
        return np.kron(np.roll(np.eye(12, dtype=int), i, 1), np.roll(np.eye(6, dtype=int), j, 1))

    a = monomial(3, 0) + monomial(0, 1) + monomial(0, 2)
    b = monomial(0, 3) + monomial(1, 0) + monomial(2, 0)
    return csr_array(np.hstack([a, b])), csr_array(np.hstack([b.T, a.T]))


if __name__ == "__main__":
    hx, _ = check_matrices()
    coloring = konig.color_edges(hx)

    print(f"{hx.shape[0]} checks on {hx.shape[1]} qubits need {hx.nnz} gates, (check, qubit):")
    for step, gates in enumerate(coloring.layers()):
        print(f"  layer {step}: {len(gates)} gates", *gates[:4], "...")
    print(f"No fewer layers will do: check {coloring.witness[1]} has {coloring.num_colors} gates.")
    print(konig.verify(hx, coloring.colors))
