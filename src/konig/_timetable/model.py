"""The CP-SAT model: a Boolean for each row of lessons and each slot that it may use."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from itertools import chain, groupby
from typing import Any, NamedTuple

import numpy as np

from konig._arrays import Array
from konig._timetable import solver
from konig._timetable.deadline import Deadline
from konig._timetable.lessons import Lessons
from konig._timetable.rules import Person, Rules


class Outcome(NamedTuple):
    """The slots found, if any, and whether that is final: the best, or proof that there is none."""

    slots: Array | None
    proven: bool


class Model:
    """Places some lessons in some slots, as if there were no others.

    `edges` lists each lesson's edge in ascending order, and `slots` is ascending too. With `gaps`,
    the slots of each day must be consecutive. With `slack`, everyone's lessons on each day stay
    that close to an even share.
    """

    def __init__(
        self,
        lessons: Lessons,
        rules: Rules,
        edges: Array,
        slots: Sequence[int],
        deadline: Deadline,
        *,
        gaps: bool = False,
        slack: int | None = None,
    ) -> None:
        self._rules, self._edges, self._deadline = rules, edges, deadline
        self._sum = solver.cp_sat().LinearExpr.sum
        self._model = solver.cp_sat().CpModel()
        self._meets: dict[tuple[int, int], Any] = {}
        self._choices: dict[Person, dict[int, list[Any]]] = defaultdict(lambda: defaultdict(list))
        self._loads: dict[Person, int] = defaultdict(int)
        self._unions: list[tuple[Any, list[Any]]] = []
        """Booleans that stand for any of some earlier ones."""
        self._idle: list[tuple[Any, Any, Any, Any]] = []
        """Booleans for an idle period, each with those for busy before it, in it and after it."""

        for edge, run in groupby(edges.tolist()):
            deadline.check()
            ends = int(lessons.left[edge]), int(lessons.right[edge])
            self._add_row(edge, ends, len(list(run)), slots)
        for pin in rules.pins:
            if pin in self._meets:
                self._model.add_bool_or([self._meets[pin]])
        if rules.rooms is not None:
            self._add_rooms(rules.rooms)
        for person in self._loads:
            deadline.check()
            counts_gaps = gaps and person[0] == 0 and self._loads[person] > 1
            busy = self._add_person(person, counts_gaps)
            if slack is not None:
                self._add_even_days(person, slack)
            if counts_gaps:
                for _, day in groupby(slots, lambda slot: slot // rules.day):
                    self._add_gaps([busy.get(slot) for slot in day])
        if self._idle:
            self._model.minimize(self._sum([idle for idle, *_ in self._idle]))

    def solve(self, method: solver.Method, effort: float, seed: int, start: Array) -> Outcome:
        """Search within a budget. `start` has each lesson's slot in the timetable in hand."""
        self._model.clear_hints()
        if method.hinted:
            self._hint(start)
        work = effort * (method.fixed + method.each * len(self._meets))
        status, result = solver.run(self._model, method, work, seed, self._deadline)
        if status not in ("OPTIMAL", "FEASIBLE"):
            assert status != "MODEL_INVALID", self._model.validate()
            return Outcome(None, status == "INFEASIBLE")
        values = list(result.response_proto.solution)
        slots = [slot for (_, slot), meets in self._meets.items() if values[meets.index]]
        return Outcome(np.array(slots, np.int64), status == "OPTIMAL")

    def _hint(self, start: Array) -> None:
        """Give every Boolean its value in `start`. Local search wastes its budget on the rest."""
        chosen = set(zip(self._edges.tolist(), start.tolist(), strict=True))
        hints = {meets.index: key in chosen for key, meets in self._meets.items()}
        for union, members in self._deadline.watching(self._unions):
            hints[union.index] = any(hints[member.index] for member in members)
        for idle, before, now, after in self._idle:
            busy = now is not None and hints[now.index]
            hints[idle.index] = hints[before.index] and hints[after.index] and not busy
        self._model.proto.solution_hint.vars.extend(list(hints))
        self._model.proto.solution_hint.values.extend(list(map(int, hints.values())))

    def _add_row(self, edge: int, ends: tuple[int, int], count: int, slots: Sequence[int]) -> None:
        model, rules = self._model, self._rules
        closed = rules.closed(*ends)
        open_slots = (slot for slot in self._deadline.watching(slots) if slot not in closed)
        meets = {slot: model.new_bool_var("") for slot in open_slots}
        model.add_linear_constraint(self._sum(list(meets.values())), count, count)
        if rules.max_per_day is not None and count > rules.max_per_day:
            for _, day in groupby(meets, lambda slot: slot // rules.day):
                in_day = self._sum([meets[slot] for slot in day])
                model.add_linear_constraint(in_day, 0, rules.max_per_day)
        self._meets.update(((edge, slot), choice) for slot, choice in meets.items())
        for person in enumerate(ends):
            self._loads[person] += count
            for slot, choice in meets.items():
                self._choices[person][slot].append(choice)

    def _add_rooms(self, rooms: int) -> None:
        in_slot = defaultdict(list)
        for (_, slot), meets in self._meets.items():
            in_slot[slot].append(meets)
        for choices in self._deadline.watching(in_slot.values()):
            self._model.add_linear_constraint(self._sum(choices), 0, rooms)

    def _add_person(self, person: Person, track: bool) -> dict[int, Any]:
        """Allow one lesson at a time. If `track`, return a Boolean for being busy in each slot."""
        model, choices, load = self._model, self._choices[person], self._loads[person]
        busy = {}
        for slot, options in self._deadline.watching(choices.items()):
            if track:
                busy[slot] = self._new_union(options)
                model.add_exactly_one([*options, ~busy[slot]])
            elif len(choices) == load:  # Implied, but clause learning cannot count.
                model.add_exactly_one(options)
            else:
                model.add_at_most_one(options)
        if track or len(choices) < load:  # With too few slots, this is false from the start.
            model.add_linear_constraint(self._sum(list(busy.values())), load, load)
        return busy

    def _add_even_days(self, person: Person, slack: int) -> None:
        """Fill a person's days to one level, as far as the free periods of each allow."""
        days = defaultdict(list)
        for slot, options in self._choices[person].items():
            days[slot // self._rules.day].append(options)
        load, free = self._loads[person], [len(periods) for periods in days.values()]
        level = bisect_left(range(load), load, key=lambda n: sum(min(n, room) for room in free))
        for periods in self._deadline.watching(days.values()):
            fewest = min(level - 1, len(periods)) - slack
            in_day = self._sum(list(chain.from_iterable(periods)))
            self._model.add_linear_constraint(in_day, fewest, level + slack)

    def _add_gaps(self, busy: list[Any]) -> None:
        """Add Booleans that are true in a day's idle periods. None is a period never worked."""
        worked = [period for period, literal in enumerate(busy) if literal is not None]
        if not worked or worked[-1] - worked[0] < 2:
            return
        busy = busy[worked[0] : worked[-1] + 1]
        earlier, later = self._any_so_far(busy[:-2]), self._any_so_far(busy[:1:-1])[::-1]
        for before, now, after in zip(earlier, busy[1:-1], later, strict=True):
            idle = self._model.new_bool_var("")
            self._model.add_bool_or([~before, ~after, idle, *([] if now is None else [now])])
            self._idle.append((idle, before, now, after))

    def _any_so_far(self, busy: list[Any]) -> list[Any]:
        """Return for each period a Boolean that is true once a period up to it has been busy."""
        seen = busy[:1]
        for now in self._deadline.watching(busy[1:]):
            if now is None:
                seen.append(seen[-1])
            else:
                seen.append(self._new_union([seen[-1], now]))
                self._model.add_bool_or([~seen[-2], seen[-1]])
                self._model.add_bool_or([~now, seen[-1]])
        return seen

    def _new_union(self, members: list[Any]) -> Any:
        self._unions.append((self._model.new_bool_var(""), members))
        return self._unions[-1][0]
