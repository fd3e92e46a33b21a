"""CSS codes for the benchmarks and the tests, each as `(hx, hz)`."""

import json
from itertools import product
from pathlib import Path

import numpy as np
from scipy import sparse

from konig.quantum import SyndromeSchedule, syndrome_schedule

CHALLENGE = Path(__file__).parents[2] / "shared" / "data" / "codes" / "challenge.jsonl"


def matrix(checks, qubits):
    """Return a row for each list of qubits."""
    rows = [row for row, check in enumerate(checks) for _ in check]
    columns = [qubit for check in checks for qubit in check]
    return sparse.csr_array((np.ones(len(rows), int), (rows, columns)), (len(checks), qubits))


def shuffled(code, seed=0):
    """Return the same code with its checks and its qubits in a random order."""
    rng = np.random.default_rng(seed)
    qubits = rng.permutation(code[0].shape[1])
    return tuple(h[rng.permutation(h.shape[0])][:, qubits] for h in code)


def surface_plaquettes(d):
    """Yield the rotated surface code's checks: a kind, and the NW, NE, SW and SE qubit or None."""
    for row, column in product(range(-1, d), repeat=2):
        corners = product((row, row + 1), (column, column + 1))
        qubits = [r * d + c if 0 <= r < d and 0 <= c < d else None for r, c in corners]
        kind = "XZ"[(row + column) % 2]
        missing = qubits.count(None)
        if missing == 0 or (missing == 2 and (row in (-1, d - 1)) == (kind == "X")):
            yield kind, qubits


def surface(d):
    """The rotated surface code [[d², 1, d]]."""
    checks = {"X": [], "Z": []}
    for kind, qubits in surface_plaquettes(d):
        checks[kind].append([qubit for qubit in qubits if qubit is not None])
    return matrix(checks["X"], d * d), matrix(checks["Z"], d * d)


def surface_by_hand(d):
    """The surface code in the order of Stim's generated circuit, which keeps hooks harmless."""
    orders, steps = {"X": (1, 2, 3, 4), "Z": (1, 3, 2, 4)}, {"X": [], "Z": []}
    for kind, qubits in surface_plaquettes(d):
        steps[kind] += [s for s, q in zip(orders[kind], qubits, strict=True) if q is not None]
    x_steps, z_steps = surface(d)
    x_steps.data[:], z_steps.data[:] = steps["X"], steps["Z"]
    return with_steps(x_steps, z_steps)


def x_then_z(x_steps, z_steps):
    """Return the result of `syndrome_steps` as one schedule."""
    return with_steps(x_steps, z_steps + x_steps.max() * z_steps.sign())


def cycle(size, shift):
    return matrix([[(row + shift) % size] for row in range(size)], size)


def bicycle(height, width, a=((3, 0), (0, 1), (0, 2)), b=((0, 3), (1, 0), (2, 0))):
    """A bivariate bicycle code. With these terms 6 × 6 is [[72,12,6]] and 12 × 6 [[144,12,12]]."""
    left, right = (
        sum(sparse.kron(cycle(height, i), cycle(width, j), "csr") for i, j in terms)
        for terms in (a, b)
    )
    return sparse.hstack([left, right], "csr"), sparse.hstack([right.T, left.T], "csr")


def toric(d):
    """The toric code [[2d², 2, d]]."""
    return bicycle(d, d, ((0, 0), (1, 0)), ((0, 0), (0, 1)))


def hypergraph_product(h):
    """The product of a classical code with itself."""
    checks, bits = (sparse.identity(size, int) for size in h.shape)
    blocks = [(h, bits), (checks, h.T)], [(bits, h), (h.T, checks)]
    return tuple(
        sparse.csr_array(sparse.hstack([sparse.kron(*pair, "csr") for pair in row]))
        for row in blocks
    )


def random_ldpc(bits, seed=0):
    """A classical code with 3 checks on each bit and 4 bits in each check, or a few less."""
    rng = np.random.default_rng(seed)
    sockets = rng.permutation(np.arange(bits).repeat(3)).reshape(-1, 4)
    return matrix([sorted(set(row)) for row in sockets.tolist()], bits)


def challenge():
    """Yield the known distance and the code, for each in the Unitary Foundation's sample."""
    for line in CHALLENGE.read_text(encoding="utf-8").splitlines():
        code = json.loads(line)
        yield code["d"], (matrix(code["X"], code["n"]), matrix(code["Z"], code["n"]))


def with_steps(x_steps, z_steps):
    """Return a `SyndromeSchedule` with steps from elsewhere, to put them in the same circuit."""
    plain = syndrome_schedule(x_steps.sign(), z_steps.sign(), effort=0)
    steps = np.concatenate([h.sorted_indices().data for h in (x_steps, z_steps)]).astype(np.int32)
    return SyndromeSchedule(plain._code, steps - 1, 0, None, plain._logicals, [])
