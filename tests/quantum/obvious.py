"""Slow, obvious checks of syndrome schedules, which share no code with konig."""

from itertools import combinations, permutations, product

import numpy as np
from scipy import sparse

STEANE = [[1, 1, 1, 1, 0, 0, 0], [0, 1, 1, 0, 1, 1, 0], [0, 0, 1, 1, 0, 1, 1]]


def dense(matrix):
    return matrix.toarray() if sparse.issparse(matrix) else np.array(matrix, int)


def is_valid(x_steps, z_steps):
    both = np.vstack([x_steps, z_steps])
    if any(len(set(line[line > 0])) < np.count_nonzero(line) for line in [*both, *both.T]):
        return False
    return all(((x > 0) & (x < z)).sum() % 2 == 0 for x in x_steps for z in z_steps)


def assert_schedules(hx, hz, schedule):
    x_steps, z_steps = dense(schedule.x_steps), dense(schedule.z_steps)
    assert np.array_equal(x_steps > 0, dense(hx))
    assert np.array_equal(z_steps > 0, dense(hz))
    assert is_valid(x_steps, z_steps)
    assert {*x_steps.flat, *z_steps.flat} - {0} == set(range(1, schedule.depth + 1))


def fits_in(hx, hz, depth):
    """Tell whether any valid schedule has this depth, by trying them all, a check at a time."""
    rows, x_checks = np.vstack([hx, hz]), len(hx)

    def extend(steps, row):
        if row == len(rows):
            return True
        for order in permutations(range(1, depth + 1), int(rows[row].sum())):
            steps[row, rows[row] > 0] = order
            if is_valid(steps[:x_checks], steps[x_checks:]) and extend(steps, row + 1):
                return True
        steps[row] = 0
        return False

    return extend(np.zeros_like(rows), 0)


def random_code(rng, qubits, x_checks, z_checks):
    """Checks that commute. Some may be empty or repeated, and there may be no logical qubit."""
    hx = rng.integers(0, 2, (x_checks, qubits))
    vectors = np.array(list(product((0, 1), repeat=qubits)))
    even = vectors[~(vectors @ hx.T % 2).any(axis=1)]
    return hx, even[rng.integers(0, len(even), z_checks)]


def fewest_faults(schedule, most):
    """Return the circuit's distance if it is at most `most`, from Stim's list of its faults."""
    found = []
    for basis in "XZ":
        model = schedule.to_stim(basis=basis, rounds=4, noise=0.001).detector_error_model()
        x_ancillas_end = sum(schedule.x_steps.shape)
        ours = {
            detector
            for detector, (ancilla, _) in model.get_detector_coordinates().items()
            if (ancilla < x_ancillas_end) == (basis == "X")
        }
        faults = {(0, 0)}
        for targets in (each.targets_copy() for each in model if each.type == "error"):
            seen = sum(1 << t.val for t in targets if t.is_relative_detector_id() and t.val in ours)
            faults.add((seen, sum(1 << t.val for t in targets if t.is_logical_observable_id())))
        # Two sets of up to two faults that look alike, and differ in what they flip.
        halves = {0: {0: 0}}
        for (a, flips_a), (b, flips_b) in combinations(sorted(faults), 2):
            sizes = halves.setdefault(a ^ b, {})
            sizes.setdefault(flips_a ^ flips_b, 1 + ((a, flips_a) != (0, 0)))
        found += [sum(sorted(s.values())[:2]) for s in halves.values() if len(s) > 1]
    assert most <= 4
    return min((size for size in found if size <= most), default=None)
