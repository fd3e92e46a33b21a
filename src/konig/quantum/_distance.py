"""The search for an order of gates that keeps the code's distance.

It finds light sets of faults in a schedule, asks for a schedule that allows none of them, and
repeats. The sets are kept, so what one way to tie gates has taught serves all the others.

A set is *untimed* if it only has to leave no syndrome in the end. The lightest of those is a floor
under the circuit's distance, and depends on each check's own order alone, so it is raised first.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from konig._arrays import Ids
from konig._native import Answer
from konig._progress import Progress
from konig.quantum._depth import without_gaps
from konig.quantum._search import NO_STEPS, Search, Ties

Goal: TypeAlias = tuple[int, int]
"""The least weights of untimed and of timed sets."""

EASY_WEIGHT = 11
"""Each further fault halves the chance of finding a set, so heavier ones get a longer look."""


class FaultSet(NamedTuple):
    """Faults that flip a logical qubit unseen. `native/syndrome/timing.hpp` numbers them."""

    weight: int
    kind: int
    faults: Ids
    times: Ids


class Rated(NamedTuple):
    """A schedule, and the lightest sets of faults that have been found in it."""

    steps: Ids
    untimed: int
    lightest: FaultSet

    @property
    def distance(self) -> int:
        return self.lightest.weight

    @property
    def merit(self) -> tuple[int, int]:
        return self.distance, self.untimed

    def meets(self, goal: Goal) -> bool:
        return self.untimed >= goal[0] and self.distance >= goal[1]


class _Stage(NamedTuple):
    share: int
    setup: float
    """See `Search.laps`. A small value gives the work to tight ties, which suit algebraic codes."""
    timed: bool
    """Whether the best schedule is that of the greatest distance, or of the highest floor."""
    goal: Callable[[Rated, int], Goal]
    """What to ask for next, given the best schedule and the code's own distance."""


_STAGES = [
    # Asking for everything at once rules out single hooks, and so settles a lattice quickly.
    _Stage(3, 10, False, lambda best, ceiling: (ceiling, 0)),
    _Stage(9, 0.3, False, lambda best, ceiling: (best.untimed + 1, 0)),
    _Stage(3, 0.3, True, lambda best, ceiling: (best.untimed, best.distance + 1)),
    # What is left goes to the floor again, as the lower it is, the more sets are nearly light.
    _Stage(1, 0.3, True, lambda best, ceiling: (best.untimed + 1, best.distance)),
]


class Distance:
    """Rates the schedules of one code, and improves them."""

    def __init__(self, search: Search, look: int, long_look: int) -> None:
        """The looks are the work of a search for faults of one kind: light ones, and heavy ones."""
        self._search, self._look, self._long_look = search, look, long_look
        self._hopeless: dict[tuple[Ties, int], list[Goal]] = {}
        self._bare = self._find(NO_STEPS, (0, 0), 0, look)[1]
        if self.ceiling > EASY_WEIGHT:
            again = self._find(NO_STEPS, (0, 0), 0, long_look // 2)[1]
            self._bare = min(self._bare, again, key=lambda found: found.weight)

    @property
    def ceiling(self) -> int:
        """The code's own distance, as far as is known, or 0 if it has no logical qubit."""
        return self._bare.weight

    def unrated(self, steps: Ids) -> Rated:
        return Rated(steps, self.ceiling, self._bare)

    def rate(self, rated: Rated, work: int, goal: Goal = (0, 0)) -> Rated:
        """Look further for light sets, but not for long once the schedule misses the goal."""
        # Where all X gates come before all Z gates, timing changes nothing.
        known = 0 if self._search.apart else rated.distance
        untimed, timed = self._find(rated.steps, goal, known, work)
        lightest = timed if 0 < timed.weight < rated.distance else rated.lightest
        return Rated(rated.steps, min(untimed, rated.untimed), lightest)

    def improve(self, best: Rated, depth: int, work: int, progress: Progress) -> Rated:
        """Return the best schedule within `depth` layers that this much work finds."""
        history, stop = [best], self._search.spent + work
        for number, stage in enumerate(_STAGES):
            share = stage.share / sum(later.share for later in _STAGES[number:])
            part = progress.between(number / len(_STAGES), (number + 1) / len(_STAGES))
            self._search.allow(int(share * (stop - self._search.spent)), part)
            if not (stage.timed and self._search.apart):
                self._climb(history, depth, stage)
            history[-1] = self.rate(history[-1], self._look)
            if history[-1].untimed >= self.ceiling:
                break
        # The winner of many short looks is the likeliest to have been flattered by one.
        confirmed: list[Rated] = []
        for rated in sorted(history, key=lambda rated: rated.merit, reverse=True)[:3]:
            if all(rated.merit > other.merit for other in confirmed):
                confirmed.append(self.rate(rated, 3 * self._look))
        best = max(confirmed, key=lambda rated: rated.merit)
        return self.rate(best, self._long_look) if best.distance > EASY_WEIGHT else best

    def _climb(self, history: list[Rated], depth: int, stage: _Stage) -> None:
        """Add better schedules to `history`, trying each way to tie gates with growing patience."""
        search, check_at = self._search, 0
        for ties, patience in search.laps(lambda: depth, stage.setup):
            while search.left > ties.cost(depth):
                history.sort(key=lambda rated: rated.merit if stage.timed else rated.merit[::-1])
                best = history[-1]
                if search.spent > check_at:  # A short look may have flattered it.
                    history[-1] = self.rate(best, self._look // 2)
                    check_at = search.spent + 8 * self._look
                    continue
                goal = stage.goal(best, self.ceiling)
                if max(goal) > self.ceiling or best.meets(goal):
                    return
                hopeless = self._hopeless.setdefault((ties, depth), [])
                if any(goal[0] >= untimed and goal[1] >= timed for untimed, timed in hopeless):
                    if ties.loose:
                        return
                    break
                found = self._attempt(ties, depth, goal, best.steps, patience)
                if isinstance(found, Rated):
                    history.append(found)
                elif found == Answer.IMPOSSIBLE:
                    hopeless.append(goal)
                else:
                    break

    def _attempt(
        self, ties: Ties, depth: int, goal: Goal, hint: Ids, patience: int
    ) -> Rated | Answer:
        """Seek a schedule that meets the goal, for as long as candidates come easily."""
        search = self._search
        model = search.model(ties, depth, hint)
        patience += 2 * ties.cost(depth)
        stop = search.spent + min(search.left, 20 * patience + 2 * self._look)
        while search.spent < stop:
            search.spend(model.avoid(search.faults, goal))
            answer = search.run(model.solve, work=min(patience, search.left))
            if answer != Answer.FOUND:
                return answer
            rated = self.rate(self.unrated(without_gaps(model.steps())), self._look, goal)
            if rated.meets(goal):
                return rated
        return Answer.UNKNOWN

    def _find(self, steps: Ids, goal: Goal, known: int, work: int) -> tuple[int, FaultSet]:
        found = self._search.run(self._search.faults.search, steps, goal, known, work=work)
        return found[0], FaultSet(*found[1:])
