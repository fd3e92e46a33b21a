"""What the searches for depth and for distance share: ties between gates, seeds and work."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import cycle
from typing import TypeVar

import numpy as np

from konig import _native
from konig._arrays import Ids
from konig._options import thread_count
from konig._progress import Progress
from konig.quantum._code import Code

_T = TypeVar("_T")

NO_STEPS: Ids = np.zeros(0, np.int32)

_CALL_WORK = 10_000
"""What Python spends on a call of a kernel."""
_FIRST_PATIENCE = 1_000_000
_CLAUSE_WORK = 100
_MOST_CLAUSES = 6_000_000


@dataclass(eq=False)
class Ties:
    """One way to tie gates into classes that take their steps together."""

    rules: _native.Rules
    size: int
    loose: bool
    """Whether no gates are tied, so that what is impossible here is impossible outright."""
    too_shallow: int = 0
    """A depth at which these ties are known to allow no schedule."""

    def cost(self, depth: int) -> int:
        """Return the work of setting up a search."""
        return _CLAUSE_WORK * self.size * depth


class Search:
    """One call's state. Work is counted in the kernels' unit, which takes a nanosecond or two."""

    def __init__(self, code: Code, seed: int, *, apart: bool = False) -> None:
        """With `apart`, the X gates and the Z gates each have a clock of their own."""
        self.code, self.apart = code, apart
        self.graph = code.graph()
        self.native = _native.Code(self.graph, code.hx.shape[0])
        self.spent = 0
        self._seed = seed * 0x9E3779B97F4A7C15
        self._begun, self._allowance, self._progress = 0, 1, Progress(None)
        self._symmetries: _native.Symmetries | None = None
        self._ties: dict[bytes, Ties] = {}
        self._draws, self._repeats = cycle(_DRAWS), 0

    @cached_property
    def faults(self) -> _native.Faults:
        """The finder of light sets of faults, which remembers those that it has found."""
        return _native.Faults(self.native, self.seed(), min(2, thread_count(None)))

    def seed(self) -> int:
        """Return a seed that no kernel has had."""
        self._seed += 1
        return self._seed % 2**64

    def allow(self, work: int, progress: Progress) -> None:
        """Begin a stage that may do this much work."""
        self._begun, self._allowance, self._progress = self.spent, max(work, 1), progress

    @property
    def left(self) -> int:
        """The work that this stage may still do."""
        return max(0, self._begun + self._allowance - self.spent)

    def spend(self, work: int) -> None:
        self.spent += work + _CALL_WORK
        self._progress.report(1 - self.left / self._allowance)

    def paid(self, answer: tuple[_T, int]) -> _T:
        """Count a kernel's work, and return its answer."""
        self.spend(answer[1])
        return answer[0]

    def run(self, kernel: Callable[..., tuple[_T, int]], *arguments: object, work: int) -> _T:
        """Return the answer of a kernel that may take long, and report progress as it goes."""

        def watch(fraction: float) -> None:
            self._progress.report(1 - max(0, self.left - fraction * work) / self._allowance)

        return self.paid(kernel(*arguments, work, watch))

    def laps(self, depth: Callable[[], int], setup: float) -> Iterator[tuple[Ties, int]]:
        """Yield ties to try at the depth now wanted, and the work to give them, while any is left.

        Each lap draws new ties and is more patient. The tightest go first, as they are the
        quickest to settle. Large ones wait until setting them up costs at most `setup` times what
        they are given.
        """
        patience = max(_FIRST_PATIENCE, self._allowance // 1000)
        while self.left and patience < 8 * self._allowance:
            for ties in self._draw():
                affordable = min(setup * patience, self.left, _CLAUSE_WORK * _MOST_CLAUSES)
                if ties.too_shallow < depth() and ties.cost(depth()) < affordable:
                    yield ties, patience
            patience *= 2

    def model(self, ties: Ties, depth: int, hint: Ids = NO_STEPS) -> _native.Model:
        self.spend(ties.cost(depth) + 30 * self.code.gates)
        return _native.Model(ties.rules, depth, hint, self.seed())

    def _draw(self) -> list[Ties]:
        if self._symmetries is None:
            work = 20_000_000 + 10_000 * self.code.gates
            self._symmetries = _native.Symmetries(self.native, self.seed(), work)
            self._add(np.arange(0, 2 * self.code.gates, 2, dtype=np.int32))
            self._add(self.paid(self._symmetries.tie(0, True, 0)))
        stop = self.spent + self.left // 8
        for _ in range(24):
            # Many repeats in a row mean that the code has few symmetries, and all are in use.
            if self.spent >= stop or self._repeats >= 2 * len(_DRAWS):
                break
            self._add(self.paid(self._symmetries.tie(*next(self._draws), self.seed())))
        return sorted(self._ties.values(), key=lambda ties: ties.size)

    def _add(self, roles: Ids) -> None:
        self._repeats += 1
        if (key := roles.tobytes()) not in self._ties:
            self._repeats = 0
            rules = _native.Rules(self.native, roles, self.apart)
            self.spend(rules.work)
            self._ties[key] = Ties(rules, rules.size, loose=not self._ties)


_DRAWS = [(99, False), (99, True), (99, False), (1, False), (99, False), (2, False)]
"""How many symmetries to use and whether to add squares, in turn. Most use all that fit."""
