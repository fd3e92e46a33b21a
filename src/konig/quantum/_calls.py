"""The calls that schedule a CSS code's gates, and how much work each part of them gets."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from konig._arrays import Ids
from konig._coloring.color import color_edges
from konig._errors import InfeasibleError, InputError, TimeLimitError
from konig._graph import EdgeList
from konig._options import seed_bits, whole_number
from konig._progress import Progress
from konig._wording import counted, option, show
from konig.quantum._check import check_faults, check_schedule
from konig.quantum._code import code_of, gates_of
from konig.quantum._depth import depth_of, fewest_layers
from konig.quantum._distance import Distance, Rated
from konig.quantum._result import SyndromeSchedule, busiest
from konig.quantum._search import Search

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

MAX_QUBITS, MAX_CHECKS, MAX_GATES, MAX_DEGREE = 25_000, 50_000, 300_000, 1_000
MAX_MEETINGS = 10_000_000
MAX_EFFORT = 1_000_000


def syndrome_schedule(
    hx: Any,
    hz: Any,
    *,
    max_depth: int | None = None,
    effort: int = 1,
    seed: int = 0,
    progress: Callable[[float], object] | None = None,
) -> SyndromeSchedule:
    """Return a shallow round of syndrome measurement for a CSS code, which keeps its distance.

    X and Z gates interleave. The fewest layers come first, and then the most faults that it takes
    to flip a logical qubit unseen. The result is always valid, and at worst runs X and then Z.
    It takes a second or two for up to 1,000 qubits, on up to two threads, and refuses more than
    25,000.

    Args:
        hx, hz: Matrices of 0 and 1, with a row for each check and a column for each qubit: dense,
            sparse, or from `konig.read` or `read_code`. All the checks must commute.
        max_depth: Allows up to this many layers, where they buy distance. If no schedule is found
            within it, this raises `InfeasibleError` with a proof and `TimeLimitError` without.
        effort: Multiplies the work of the search; 0 does none. Work is counted, not timed, so the
            result is the same on any machine.
        seed: Each gives its own search.
        progress: Is called now and then with the fraction done. It may raise, to stop the search.

    >>> steane = [[1, 1, 1, 1, 0, 0, 0], [0, 1, 1, 0, 1, 1, 0], [0, 0, 1, 1, 0, 1, 1]]
    >>> syndrome_schedule(steane, steane)
    <SyndromeSchedule: 24 gates in 6 layers, optimal; distance at most 3>
    """
    max_depth = None if max_depth is None else whole_number(max_depth, "max_depth", 0)
    effort, bits, whole = whole_number(effort, "effort", 0), seed_bits(seed), Progress(progress)
    if effort > MAX_EFFORT:
        raise InputError(f"effort is {show(effort)}; it must be at most {MAX_EFFORT:,}.")
    gates = gates_of(hx, "hx"), gates_of(hz, "hz")
    if excess := _excess(*gates):
        raise InputError(
            f"The code has {excess}. konig.quantum.syndrome_steps takes a code of any size, and "
            "runs all X gates before all Z gates."
        )
    code = code_of(*gates)
    search = Search(code, bits)
    if max_depth is not None and max_depth < search.graph.max_degree:
        raise InputError(
            f"{option('max_depth', max_depth)} is too few: {busiest(code)}, and each needs a layer "
            f"of its own. Allow {search.graph.max_degree:,} or more, or leave it out."
        )

    steps = _colors(gates, None)
    steps[code.hx.nnz :] += depth_of(steps[: code.hx.nnz])
    # With twice the layers of X then Z, each check can take its qubits in any order.
    most = min(max_depth or 0, 2 * depth_of(steps))
    work = effort * (min(150_000_000, 1_000_000 * code.gates) + 20_000 * code.gates)
    steps, bound = fewest_layers(search, steps, work, whole.between(0, 0.2))
    if max_depth is not None and depth_of(steps) > max_depth:
        raise _too_shallow(max_depth, bound, depth_of(steps))

    logicals = search.faults.logicals()
    distance = None
    if logicals[0]:
        best = _keep_distance(search, steps, most, effort, whole.between(0.2, 1))
        check_faults(code, best.steps, best.lightest, logicals[1 - best.lightest.kind])
        steps, distance = best.steps, best.distance
    check_schedule(code, steps)
    whole.report(1)
    return SyndromeSchedule(code, steps, bound, distance, logicals, [g.source for g in gates])


def syndrome_steps(
    hx: Any, hz: Any, *, seed: int | None = None
) -> "tuple[csr_matrix[np.int64], csr_matrix[np.int64]]":
    """Return the time step of each gate of a CSS code's X checks, and of its Z checks.

    `hx` and `hz` are as for `syndrome_schedule`. Each result has its matrix's pattern, with steps
    from 1 to that matrix's Δ, as ldpc's `make_css_code_memory_circuit` takes for `x_time_steps`
    and `z_time_steps`. Run all the X steps and then all the Z steps.

    Without a `seed` it searches for an order that keeps distance, if `syndrome_schedule` would take
    the code. Each `seed` gives an order of its own with no search, at the cost of two colourings
    and the sparse product of `hx` and `hz.T`.

    >>> x_steps, z_steps = syndrome_steps([[1, 1, 1, 1]], [[1, 1, 0, 0], [0, 0, 1, 1]])
    >>> int(x_steps.max()), int(z_steps.max())
    (4, 2)
    """
    from scipy.sparse import csr_matrix

    gates = gates_of(hx, "hx"), gates_of(hz, "hz")
    steps, code = _colors(gates, seed), code_of(*gates)
    if seed is None and not _excess(*gates):
        search = Search(code, 0, apart=True)
        steps = _keep_distance(search, steps, 0, 1, Progress(None)).steps
        check_schedule(code, steps + code.gates * (np.arange(code.gates) >= code.hx.nnz))
    x_steps, z_steps = code.matrices(steps + 1)
    return csr_matrix(x_steps), csr_matrix(z_steps)


def _colors(gates: tuple[EdgeList, EdgeList], seed: int | None) -> Ids:
    """Colour the X gates and the Z gates, each from 0."""
    colors = [color_edges(kind, seed=seed).to_matrix().data - 1 for kind in gates]
    return np.concatenate(colors).astype(np.int32)


def _keep_distance(search: Search, steps: Ids, most: int, effort: int, progress: Progress) -> Rated:
    """Improve a schedule at its own depth, and then with 1, 2, 4, … more layers, up to `most`."""
    code, least = search.code, depth_of(steps)
    # Reducing a matrix, or a search from every check, grows with the square of the qubits.
    square, gates = code.qubits**2, code.gates
    look = (min(6_000_000, 40_000 * gates) + square) * max(1, math.isqrt(effort))
    work = effort * (min(600_000_000, 10_000_000 * gates) + 70 * square)
    distance = Distance(search, look, max(look, effort * 100_000_000))
    depths = sorted({min(least + 2**power // 2, max(least, most)) for power in range(14)})
    best = latest = distance.unrated(steps)
    for number, depth in enumerate(depths):
        part = progress.between(number / len(depths), (number + 1) / len(depths))
        latest = distance.improve(latest, depth, work, part)
        if depth_of(latest.steps) <= depth_of(best.steps) or latest.distance > best.distance:
            best = latest
        if best.distance >= distance.ceiling:
            break
    return best


def _excess(x_gates: EdgeList, z_gates: EdgeList) -> str | None:
    """Say what the code has more of than the search takes, if anything."""

    def over(count: int, limit: int, what: str) -> str | None:
        return f"{count:,} {what}, and the search takes {limit:,}" if count > limit else None

    shapes = x_gates.shape or (0, 0), z_gates.shape or (0, 0)
    qubits = max(columns for _, columns in shapes)
    if excess := (
        over(qubits, MAX_QUBITS, "qubits")
        or over(sum(rows for rows, _ in shapes), MAX_CHECKS, "checks")
        or over(len(x_gates) + len(z_gates), MAX_GATES, "gates")
    ):
        return excess
    x, z = (np.bincount(kind.matrix_places()[1], minlength=qubits) for kind in (x_gates, z_gates))
    degree = max(x_gates.max_degree, z_gates.max_degree, int((x + z).max(initial=0)))
    return over(degree, MAX_DEGREE, "gates on one check or qubit") or over(
        int(x @ z.astype(np.int64)), MAX_MEETINGS, "pairs of an X gate and a Z gate on one qubit"
    )


def _too_shallow(max_depth: int, bound: int, found: int) -> Exception:
    layers, remedy = counted(max_depth, "layer"), f"{option('max_depth', found)} will do"
    if max_depth < bound:
        return InfeasibleError(f"No valid schedule has {layers}, as a full search shows; {remedy}.")
    return TimeLimitError(
        f"No schedule of {layers} was found. One may exist, and more {option('effort')} may find "
        f"it; {remedy}."
    )
