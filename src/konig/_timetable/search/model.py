"""The CP-SAT model: a Boolean for each kind of run and each slot in which it may start."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

import numpy as np

from konig._arrays import Array
from konig._timetable.lessons import Runs
from konig._timetable.rules import Aim
from konig._timetable.search import solver
from konig._timetable.search.problem import Problem


class Model:
    """Places some runs in some ascending slots, as if there were no other runs.

    `limits` gives the most that some aims may come to, and the last of them is minimised; for
    gaps, each day's slots must be consecutive. With `only_pins`, a run is placed only on a pin.
    """

    def __init__(
        self,
        problem: Problem,
        runs: Runs,
        slots: Sequence[int],
        limits: Mapping[Aim, int] | None = None,
        only_pins: bool = False,
    ) -> None:
        self._problem, self._runs, self._slots = problem, runs, slots
        self._lessons, self._rules, limits = problem.lessons, problem.rules, limits or {}
        self._watching = problem.deadline.watching
        self._sum = solver.cp_sat().LinearExpr.sum
        self._model = solver.cp_sat().CpModel()
        self._places_all = not (only_pins or limits.get("unplaced"))
        self._twins: list[tuple[list[int], dict[int, Any]]] = []
        """Runs that can stand for each other, and a Boolean for each of their starts."""
        self._covers: dict[int, dict[int, list[Any]]] = defaultdict(lambda: defaultdict(list))
        """By course and slot, the Booleans that put one of its lessons there."""
        self._counts: dict[int, int] = defaultdict(int)

        twins = defaultdict(list)
        for run, (edge, length) in enumerate(zip(*(a.tolist() for a in runs), strict=True)):
            own = edge if edge in self._rules.pinned else None
            twins[int(self._lessons.courses[edge]), length, own].append(run)
        on_pins: dict[tuple[int, int], list[Any]] = {
            (edge, slot): []
            for edge in dict.fromkeys(runs.edges.tolist())
            for slot in sorted(self._rules.pinned.get(edge, ()))
        }
        for (course, length, own), members in self._watching(twins.items(), every=1):
            choices = self._add_twins(course, length, members, own if only_pins else None)
            for start, choice in choices.items():
                for slot in range(start, start + length):
                    self._covers[course][slot].append(choice)
                    on_pins.get((own, slot), []).append(choice)  # type: ignore[arg-type]
        for covering in on_pins.values():
            self._model.add_bool_or(covering)
        self._add_limits()
        busy = self._add_things("days" in limits or "gaps" in limits)

        costs = {"unplaced": self._unplaced, "moved": self._moved}
        costs |= {"days": lambda: self._days(busy), "gaps": lambda: self._gaps(busy)}
        for aim, most in limits.items():
            cost = costs[aim]()
            self._model.add(cost <= most)
            self._model.minimize(cost)

    def solve(self, method: solver.Method, effort: float) -> tuple[Array | None, bool]:
        """Return any starts found, and whether that is final: the best, or proof of none."""
        problem = self._problem
        status, result = solver.run(self._model, method, effort, problem.seed, problem.deadline)
        if status not in ("OPTIMAL", "FEASIBLE"):
            assert status != "MODEL_INVALID", self._model.validate()
            return None, status == "INFEASIBLE"
        values = list(result.response_proto.solution)
        starts = np.full(len(self._runs.edges), -1, np.int64)
        for members, choices in self._twins:
            chosen = [start for start, choice in choices.items() if values[choice.index]]
            starts[members[: len(chosen)]] = chosen
        return starts, status == "OPTIMAL"

    def _add_twins(
        self, course: int, length: int, members: list[int], on_pins_of: int | None
    ) -> dict[int, Any]:
        rules = self._rules
        usable = set(self._slots) - rules.closed(self._lessons.things(course))
        choices = {
            start: self._model.new_bool_var("")
            for start in self._watching(self._slots)
            if start % rules.day + length <= rules.day
            and usable.issuperset(slots := range(start, start + length))
            and (on_pins_of is None or not rules.pinned[on_pins_of].isdisjoint(slots))
        }
        placed = self._sum(list(choices.values()))
        self._model.add_linear_constraint(placed, len(members) * self._places_all, len(members))
        self._twins.append((members, choices))
        self._counts[course] += length * len(members)
        return choices

    def _add_limits(self) -> None:
        """Keep to `max_per_day` and `rooms`. A run counts once in each of its periods."""
        rules = self._rules
        groups: dict[tuple[int, int], list[Any]] = defaultdict(list)
        for course, covers in self._watching(self._covers.items(), every=1):
            for slot, choices in covers.items():
                if rules.max_per_day and self._counts[course] > rules.max_per_day:
                    groups[course, slot // rules.day] += choices
                if rules.rooms:
                    groups[-1, slot] += choices
        for (course, _), choices in self._watching(groups.items()):
            most = rules.rooms if course < 0 else rules.max_per_day
            self._model.add_linear_constraint(self._sum(choices), 0, most)

    def _add_things(self, track: bool) -> dict[int, dict[int, Any]]:
        """Allow one lesson at a time. If `track`, return whether each person is busy, by slot."""
        model = self._model
        users: dict[int, dict[int, list[Any]]] = defaultdict(lambda: defaultdict(list))
        loads: dict[int, int] = defaultdict(int)
        for course, count in self._watching(self._counts.items(), every=1):
            for thing in self._lessons.things(course):
                loads[thing] += count
                for slot, choices in self._covers[course].items():
                    users[thing][slot] += choices
        busy: dict[int, dict[int, Any]] = {}
        for thing, load in self._watching(loads.items(), every=1):
            slots, fewest = users[thing], load * self._places_all
            if is_tracked := track and thing in self._problem.aims.people:
                busy[thing] = {slot: model.new_bool_var("") for slot in slots}
            for slot, choices in self._watching(slots.items()):
                if is_tracked:
                    model.add_exactly_one([*choices, ~busy[thing][slot]])
                elif len(slots) == fewest:  # Implied, but clause learning cannot count.
                    model.add_exactly_one(choices)
                else:
                    model.add_at_most_one(choices)
            if is_tracked or len(slots) < fewest:  # With too few slots, this is false at once.
                worked = self._sum(list(busy.get(thing, {}).values()))
                model.add_linear_constraint(worked, fewest, load)
        return busy

    def _unplaced(self) -> Any:
        placed = [c for covers in self._covers.values() for some in covers.values() for c in some]
        return sum(self._counts.values()) - self._sum(placed)

    def _moved(self) -> Any:
        most, kept = 0, []
        for course, count in self._counts.items():
            before = sorted(self._rules.previous.get(course, ()))
            most += min(count, len(before))
            kept += [choice for slot in before for choice in self._covers[course].get(slot, ())]
        return most - self._sum(kept)

    def _days(self, busy: dict[int, dict[int, Any]]) -> Any:
        visits = []
        for thing, slots in self._watching(busy.items(), every=1):
            days = []
            for _, day in groupby(sorted(slots), lambda slot: slot // self._rules.day):
                periods = [slots[slot] for slot in day]
                days.append(self._any_of(periods))
                most = min(len(periods), int(self._lessons.loads[thing]))
                self._model.add(self._sum(periods) <= most * days[-1])  # Implied, for the LP.
            visits += days
        return self._sum(visits)

    def _gaps(self, busy: dict[int, dict[int, Any]]) -> Any:
        idle = []
        for thing, slots in self._watching(busy.items(), every=1):
            if self._lessons.loads[thing] > 1:
                for _, day in groupby(sorted(slots), lambda slot: slot // self._rules.day):
                    worked = list(day)
                    idle += self._idle([slots.get(s) for s in range(worked[0], worked[-1] + 1)])
        return self._sum(idle)

    def _idle(self, busy: list[Any]) -> list[Any]:
        """Return Booleans that are true in a day's idle periods. None is a period never worked."""
        if len(busy) < 3:
            return []
        earlier, later = self._any_so_far(busy[:-2]), self._any_so_far(busy[:1:-1])[::-1]
        idle = [self._model.new_bool_var("") for _ in earlier]
        for before, now, after, gap in zip(earlier, busy[1:-1], later, idle, strict=True):
            self._model.add_bool_or([~before, ~after, gap, *([] if now is None else [now])])
        return idle

    def _any_so_far(self, busy: list[Any]) -> list[Any]:
        """Return for each period a Boolean that is true once a period up to it has been busy."""
        seen = busy[:1]
        for now in self._watching(busy[1:]):
            seen.append(seen[-1] if now is None else self._any_of([seen[-1], now]))
        return seen

    def _any_of(self, members: list[Any]) -> Any:
        """Return a Boolean that each member implies. Only a cost keeps it from being true."""
        union = self._model.new_bool_var("")
        for member in members:
            self._model.add_bool_or([~member, union])
        return union
