"""The search for a valid schedule of few layers."""

import numpy as np

from konig._arrays import Ids
from konig._native import Answer
from konig._progress import Progress
from konig.quantum._search import Search


def depth_of(steps: Ids) -> int:
    return int(steps.max(initial=-1)) + 1


def without_gaps(steps: Ids) -> Ids:
    """Return the same order of gates with no empty layer."""
    return np.unique(steps, return_inverse=True)[1].astype(np.int32)


def fewest_layers(search: Search, steps: Ids, work: int, progress: Progress) -> tuple[Ids, int]:
    """Improve on a valid schedule. Return the best, and a depth below which there is none.

    Many good codes need one layer more than the bound, which is slow to prove. So only a schedule
    that is deeper still gets more than `work`.
    """
    search.allow(work, progress.between(0, 0.4))
    steps, bound = _solve(search, steps, search.graph.max_degree)
    if depth_of(steps) > bound + 1:
        search.allow(3 * work, progress.between(0.4, 0.7))
        steps = without_gaps(
            search.paid(search.native.anneal(steps, bound, search.seed(), search.left))
        )
    if depth_of(steps) > bound + 1:
        search.allow(6 * work, progress.between(0.7, 1))
        steps, bound = _solve(search, steps, bound)
    return steps, bound


def _solve(search: Search, steps: Ids, bound: int) -> tuple[Ids, int]:
    if depth_of(steps) <= bound:
        return steps, bound

    def wanted() -> int:
        return depth_of(steps) - 1

    for ties, patience in search.laps(wanted):
        # Most ties gain nothing, and one search shows it. The others are bisected.
        low, depth = max(bound, ties.too_shallow + 1), wanted()
        while low <= depth and search.left:
            model = search.model(ties, depth)
            answer = search.paid(model.solve(min(patience + ties.cost(depth), search.left)))
            if answer == Answer.FOUND:
                steps = without_gaps(model.steps())
            else:
                low = depth + 1
            if answer == Answer.IMPOSSIBLE:
                ties.too_shallow = depth
                bound = low if ties.loose else bound
            depth = (low + wanted()) // 2
        if depth_of(steps) <= bound:
            break
    return steps, bound
