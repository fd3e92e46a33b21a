"""The result of `spread` and `schedule`."""

from typing import Any

from konig._arrays import frozen
from konig._late import pl
from konig._timetable.check import measure
from konig._timetable.lessons import Lessons
from konig._timetable.naming import Naming
from konig._timetable.rules import Aim, Aims, Rules
from konig._timetable.search.search import Found
from konig._timetable.summary import summarize
from konig._timetable.views.timetable import Timetable
from konig._wording import counted
from konig._write.result import Result, Summary
from konig._write.rows import Rows


class Schedule(Result):
    """A slot for each lesson. `schedule` and `spread` make one; `len()` counts the lessons.

    Attributes:
        edges: Each lesson's edge index, ascending; an edge of weight w comes w times. Read-only.
        slots: Each lesson's slot, or for `spread` its part, from 0. It is −1 for a lesson that
            `partial` left out. Read-only.
        num_slots: How many slots or parts there are. Some may be empty.
        gaps: The idle periods between a person's lessons in a day, over those of `gaps_of`.
            Without days, all slots are one day.
        optimal: True if it is proven that nothing asked for could be better: the lessons placed,
            the number of slots unless that was given, the lessons moved, the days and the gaps.
    """

    __slots__ = ("__dict__", "edges", "gaps", "num_slots", "optimal", "slots")

    def __init__(
        self, names: Naming, lessons: Lessons, rules: Rules, aims: Aims, found: Found
    ) -> None:
        self._graph, self._names, self._lessons = names.graph, names, lessons
        self._rules, self._aims = rules, aims
        self._unproven, self._lacks_solver = found.unproven, found.lacks_solver
        self.edges = frozen(lessons.edges)
        self.slots = frozen(found.slots)
        self.num_slots = found.size
        self.gaps, self._unplaced = self._measure("gaps"), self._measure("unplaced")
        self.optimal = not found.unproven

    def __len__(self) -> int:
        return len(self.edges)

    def __setstate__(self, state: tuple[dict[str, Any], dict[str, Any]]) -> None:
        for name, value in (state[0] | state[1]).items():
            setattr(self, name, frozen(value) if name in ("edges", "slots") else value)

    def _measure(self, aim: Aim) -> int:
        return measure(aim, self._lessons, self._rules, self._aims, self.edges, self.slots)

    def _placed(self) -> str:
        some = f"{len(self) - self._unplaced:,} of " if self._unplaced else ""
        return some + counted(len(self), "lesson")

    def _brief(self) -> str:
        return (
            f"{self._placed()} in {counted(self.num_slots, 'slot')}, "
            f"{counted(self.gaps, 'gap')}, {'optimal' if self.optimal else 'not proven optimal'}"
        )

    def _summary(self) -> Summary:
        return summarize(self)

    def _rows(self) -> Rows:
        """Return a row for each lesson, in the input's order and then by time, if it has one."""
        lessons = pl.DataFrame(
            {"edge": self.edges, "slot": pl.Series(self.slots).replace(-1, None)}
        )
        slots = lessons.sort("edge", "slot", nulls_last=True)["slot"]
        if (week := self._names.week) is None:
            return Rows(self._graph, self.edges, {"slot": slots})
        day = pl.Series(week.days.names).gather(slots // len(week.periods))
        period = pl.Series(week.periods.names).gather(slots % len(week.periods))
        return Rows(self._graph, self.edges, {"day": day, "period": period})

    def _picture(self) -> Timetable:
        return Timetable(self)
