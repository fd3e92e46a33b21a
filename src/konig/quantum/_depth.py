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

    Annealing suits codes with no structure, and solving for tied gates suits the others, so they
    take turns. Many structured codes need one layer more than the bound, which is slow to prove.
    So once solving has gained, or annealing has had its long turn, that is good enough.
    """
    bound, slack = search.graph.max_degree, 0
    turns = (_anneal, 0.25), (_solve, 1), (_anneal, 2), (_solve, 5)
    for number, (method, share) in enumerate(turns):
        if (depth := depth_of(steps)) > bound + slack:
            search.allow(int(share * work), progress.between(number / 4, (number + 1) / 4))
            steps, bound = method(search, steps, bound)
            slack |= number > 1 or (method is _solve and depth_of(steps) < depth)
    return steps, bound


def _anneal(search: Search, steps: Ids, bound: int) -> tuple[Ids, int]:
    found = search.run(search.native.anneal, steps, bound, search.seed(), work=search.left)
    return without_gaps(found), bound


def _solve(search: Search, steps: Ids, bound: int) -> tuple[Ids, int]:
    def wanted() -> int:
        return depth_of(steps) - 1

    for ties, patience in search.laps(wanted, setup=10):
        # Most ties gain nothing, and one search shows it. The others are bisected.
        low, depth, answer = max(bound, ties.too_shallow + 1), wanted(), Answer.UNKNOWN
        while low <= depth and (search.left or answer == Answer.FOUND):
            model = search.model(ties, depth)
            answer = search.run(model.solve, work=min(patience, search.left) + ties.cost(depth))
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
