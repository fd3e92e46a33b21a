"""Checks what the searches claim, with none of their code. A failure here is a fault in konig."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from konig._arrays import Array
from konig.quantum._code import Code
from konig.quantum._distance import FaultSet


def check_schedule(code: Code, steps: Array) -> None:
    """Require that nothing is in two gates at once, and that each check measures what it should."""
    _require(len(steps) == code.gates and (steps >= 0).all(), "a gate has no step")
    for ends in code.ends():
        busy = ends.astype(np.int64) * (int(steps.max(initial=0)) + 1) + steps
        _require(len(np.unique(busy)) == code.gates, "two gates on one qubit share a step")

    # Each X gate is paired with every Z gate on its qubit.
    x_steps, z_steps = code.matrices(steps + 1)
    x_gates = x_steps.tocoo()
    pairs = z_steps.T.tocsr()[x_gates.col].tocoo()
    x_first = x_gates.data[pairs.row] < pairs.data
    overlaps = x_gates.row[pairs.row].astype(np.int64) * code.checks + pairs.col
    counts = np.unique(overlaps[x_first], return_counts=True)[1]
    _require(not (counts % 2).any(), "an X check and a Z check disturb each other")


def check_faults(code: Code, steps: Array, found: FaultSet, logicals: Sequence[list[int]]) -> None:
    """Require that so many faults flip one of `logicals` unseen, by following them through."""
    both = code.matrices(steps + 1)
    own, seers = both[found.kind], both[1 - found.kind].tocsc()
    (checks, qubits), depth = code.ends(), int(steps.max(initial=0)) + 1

    errors = []
    for fault, time in zip(found.faults.tolist(), found.times.tolist(), strict=True):
        if (gate := fault - code.qubits) < 0:
            errors.append((fault, *divmod(time, depth)))
        else:
            later = np.flatnonzero((checks == checks[gate]) & (steps >= steps[gate]))
            errors += [(int(qubits[each]), time // depth, int(steps[each])) for each in later]

    changes = defaultdict(list)  # The rounds in which each check's outcome changes.
    for qubit, round_, step in errors:
        for at in range(seers.indptr[qubit], seers.indptr[qubit + 1]):
            changes[seers.indices[at]].append(round_ + int(seers.data[at] - 1 < step))
    _require(all(len(rounds) % 2 == 0 for rounds in changes.values()), "faults leave a syndrome")
    hidden = sum(sum(r[1::2]) - sum(r[::2]) for r in map(sorted, changes.values()))
    _require(len(found.faults) + hidden == found.weight, "faults are miscounted")

    flips = Counter(qubit for qubit, _, _ in errors)
    flipped = next((each for each in logicals if sum(flips[q] for q in each) % 2), [])
    is_logical = not (own[:, flipped].sign().sum(axis=1) % 2).any()
    _require(bool(flipped) and is_logical, "faults flip no logical qubit")


def _require(condition: bool | np.bool_, fault: str) -> None:
    if not condition:
        raise AssertionError(f"konig made a schedule in which {fault}. Please report this.")
