"""The result of `spread` and `schedule`."""

from typing import Any

import numpy as np

from konig._arrays import Array, Ids, frozen
from konig._wording import counted


class Schedule:
    """A slot for each lesson. `schedule` and `spread` make one; `len()` counts the lessons.

    Attributes:
        edges: Each lesson's edge index, ascending; an edge of weight w comes w times. Read-only.
        slots: Each lesson's slot, or for `spread` its part, from 0. Read-only.
        num_slots: How many slots or parts there are. Some may be empty.
        gaps: The idle periods of left vertices between their lessons in a day. Without days, all
            slots are one day.
        optimal: True if it is proven that nothing asked for could be better: the number of slots,
            unless that was given, and the gaps, if they were to be minimised.
    """

    __slots__ = ("edges", "gaps", "num_slots", "optimal", "slots")

    def __init__(self, edges: Ids, slots: Array, num_slots: int, gaps: int, optimal: bool) -> None:
        self.edges = frozen(edges)
        self.slots = frozen(slots)
        self.num_slots = num_slots
        self.gaps = gaps
        self.optimal = optimal

    def __len__(self) -> int:
        return len(self.edges)

    def __reduce__(self) -> tuple[Any, ...]:
        return Schedule, (self.edges, self.slots, self.num_slots, self.gaps, self.optimal)

    def __repr__(self) -> str:
        return f"<Schedule: {self._headline()}>"

    def _repr_html_(self) -> str:
        from konig._report.notebook import summary_html

        sizes = np.unique(self.slots, return_counts=True)[1].tolist()
        fewest = min(sizes, default=0) if len(sizes) == self.num_slots else 0
        spread = " to ".join(f"{size:,}" for size in sorted({fewest, max(sizes, default=0)}))
        return summary_html("Schedule", self._headline(), [f"Lessons in a slot: {spread}"], sizes)

    def _headline(self) -> str:
        return (
            f"{counted(len(self), 'lesson')} in {counted(self.num_slots, 'slot')}, "
            f"{counted(self.gaps, 'gap')}, {'optimal' if self.optimal else 'not proven optimal'}"
        )
