"""The result of `spread` and `schedule`."""

from typing import Any, NamedTuple

import numpy as np

from konig._arrays import Array, frozen
from konig._late import pl
from konig._timetable.check import count_gaps
from konig._timetable.lessons import Lessons
from konig._timetable.naming import Naming
from konig._timetable.rules import Rules
from konig._timetable.views.timetable import Timetable
from konig._wording import counted
from konig._write.result import Result, Summary
from konig._write.rows import Rows


class Aims(NamedTuple):
    """What was asked for, and so what `optimal` speaks of."""

    fewest_slots: bool = False
    fewest_gaps: bool = False
    even_parts: bool = False


class Schedule(Result):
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

    __slots__ = ("__dict__", "edges", "gaps", "num_slots", "optimal", "slots")

    def __init__(
        self,
        names: Naming,
        lessons: Lessons,
        rules: Rules,
        slots: Array,
        num_slots: int,
        optimal: bool,
        aims: Aims,
    ) -> None:
        self._graph, self._names, self._rules, self._aims = names.graph, names, rules, aims
        self.edges = frozen(lessons.edges)
        self.slots = frozen(slots)
        self.num_slots = num_slots
        self.gaps = count_gaps(lessons.left[lessons.edges], slots, rules.day)
        self.optimal = optimal

    def __len__(self) -> int:
        return len(self.edges)

    def __setstate__(self, state: tuple[dict[str, Any], dict[str, Any]]) -> None:
        for name, value in (state[0] | state[1]).items():
            setattr(self, name, frozen(value) if name in ("edges", "slots") else value)

    def _brief(self) -> str:
        return (
            f"{counted(len(self), 'lesson')} in {counted(self.num_slots, 'slot')}, "
            f"{counted(self.gaps, 'gap')}, {'optimal' if self.optimal else 'not proven optimal'}"
        )

    def _summary(self) -> Summary:
        week, aims, rules = self._names.week, self._aims, self._rules
        lessons, span = counted(len(self), "lesson"), counted(self.num_slots, "slot")
        if aims.even_parts:
            even = "Checked: any two parts differ by at most one, for each vertex, edge and in all."
            return Summary(f"{lessons} in {counted(self.num_slots, 'part')}", [even])
        if week:
            span = f"{counted(len(week.days), 'day')} of {counted(len(week.periods), 'period')}"
        gaps = f", with {counted(self.gaps, 'gap')}" if week or aims.fewest_gaps else ""
        kept = [(sum(map(len, rules.away.values())), "absence"), (len(rules.pins), "pin")]
        respected = "".join(f", {counted(count, noun)} respected" for count, noun in kept if count)
        proof = [f"Checked: no clashes{respected}."]
        if not self.optimal:
            proof.append("Not proven optimal: time ran out. A longer time limit may do better.")
        if self.optimal and aims.fewest_slots and len(self):
            proof.append(f"Optimal: {self._why_no_fewer()}.")
        if self.optimal and aims.fewest_gaps and self.gaps:
            proof.append("Optimal: it is proven that no timetable of this length has fewer gaps.")
        return Summary(f"{lessons} in {span}{gaps}", proof)

    def _why_no_fewer(self) -> str:
        for side, column in enumerate((self._graph.left, self._graph.right)):
            loads = np.bincount(column.numbers[self.edges])
            if loads.max() == self.num_slots:
                busiest = self._names.vertex(side, int(loads.argmax()))
                load = counted(self.num_slots, "lesson")
                return f"{busiest} has {load}, so no fewer slots will do"
        if (rooms := self._rules.rooms) and len(self) > rooms * (self.num_slots - 1):
            return f"with {counted(rooms, 'room')}, fewer slots cannot hold all the lessons"
        return "it is proven that no fewer slots meet the rules"

    def _rows(self) -> Rows:
        """Return a row for each lesson, in the input's order and then by time."""
        slots = pl.DataFrame({"edge": self.edges, "slot": self.slots}).sort("edge", "slot")["slot"]
        if (week := self._names.week) is None:
            return Rows(self._graph, self.edges, {"slot": slots})
        day = pl.Series(week.days.names).gather(slots // len(week.periods))
        period = pl.Series(week.periods.names).gather(slots % len(week.periods))
        return Rows(self._graph, self.edges, {"day": day, "period": period})

    def _picture(self) -> Timetable:
        return Timetable(self)
