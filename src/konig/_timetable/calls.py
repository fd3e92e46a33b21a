"""`spread` and `schedule`."""

from collections.abc import Iterable
from typing import Any, Literal

from konig._errors import InputError
from konig._input import GraphLike, as_bipartite
from konig._options import check_choice, seed_bits, whole_number
from konig._timetable.check import check_spread
from konig._timetable.deadline import Deadline
from konig._timetable.exact.balance import share_evenly
from konig._timetable.exact.pairs import Pairs
from konig._timetable.given import take_absences, take_pins, take_previous
from konig._timetable.intake import take_lessons
from konig._timetable.lessons import Lessons, lesson_counts
from konig._timetable.naming import Naming
from konig._timetable.plan import solve
from konig._timetable.result import Schedule
from konig._timetable.rules import ENDLESS, Aim, Aims, Rules, optional_count, slot_count
from konig._timetable.search.problem import Problem
from konig._timetable.search.search import Found
from konig._timetable.things import Things
from konig._timetable.week import Week
from konig._wording import option, show


def spread(graph: GraphLike, parts: int) -> Schedule:
    """Share the lessons among `parts` parts, such as days, as evenly as can be.

    An edge of weight w is w lessons, or one without weights. Between any two parts, the lessons of
    each vertex, the lessons of each edge and the totals all differ by at most one. The result's
    `slots` are the parts. O(L log L) for L lessons, at most 50 million, however many the parts.

    >>> from konig import BipartiteGraph
    >>> week = spread(BipartiteGraph(["A", "A"], ["x", "y"], weights=[4, 2]), 2)
    >>> sorted(week.slots[week.edges == 0].tolist())
    [0, 0, 1, 1]
    """
    parts = slot_count(parts, "parts", 1)
    edges = as_bipartite(graph, weighted=True)
    names = Naming(edges, Things.of(edges))
    lessons = Lessons.of(names.things, lesson_counts(edges, names.weight))
    shares = share_evenly(Pairs.of(lessons), parts, seed=None)
    check_spread(lessons, shares, parts)
    aims = Aims(people=names.things.kinds[0].span, even_parts=True)
    return Schedule(names, lessons, Rules(), aims, Found(shares, parts))


def schedule(
    graph: GraphLike,
    *,
    slots: int | None = None,
    rooms: int | None = None,
    periods_per_day: int | None = None,
    unavailable: Any = None,
    pinned: Any = None,
    max_per_day: int | None = None,
    minimize_gaps: bool = False,
    time_limit: float = 30.0,
    seed: int = 0,
    days: int | str | Iterable[object] | None = None,
    periods: int | str | Iterable[object] | None = None,
    general: bool = False,
    also: str | int | Iterable[str | int] | None = None,
    split: str | Iterable[str] | None = None,
    length: str | int | None = None,
    gaps_of: Literal["left", "right", "both"] = "left",
    minimize_days: bool = False,
    partial: bool = False,
    previous: Any = None,
) -> Schedule:
    """Give each lesson a slot, so that nobody has two at once.

    An edge of weight w is w lessons, or one without weights. With only `slots`, days, `rooms`,
    `max_per_day` and `partial`, edge colouring gives an exact answer for up to 50 million lessons,
    in about O(L log L), with slots of even size and even days. The other rules make the problem
    NP-hard. They take up to a million lessons, and may need the `solver` extra.

    When aims compete, the order is: lessons placed, slots, lessons moved, days, gaps.

    Args:
        graph: Any bipartite graph, or a frame. Weights are whole numbers of 0 or more.
        slots: How many there are; by default, the fewest that will do.
        rooms: The most lessons in one slot.
        periods_per_day: Slot s is period `s % periods_per_day` of day `s // periods_per_day`. The
            last day may be short.
        unavailable: The slots in which `(side, label)` is away. Side is `"left"`, `"right"` or a
            column of `also`, and the key `"*"` is everyone. Or a table of names and times: a
            frame, a path (`"FILE:SHEET"` too), or a list of them.
        pinned: Pairs `(edge index, slot)`, each of which fixes one lesson of that edge. Or tables.
        max_per_day: The most lessons of one row in a day. Rows that are alike in every column
            count as one, and so do repeated pairs without weights.
        minimize_gaps: Minimise the idle periods between a person's lessons in a day.
        time_limit: Seconds for the NP-hard rules. When they run out, the best timetable so far is
            returned, with `optimal` false. A run that ends sooner repeats exactly.
        seed: Each integer gives its own reproducible answer.
        days, periods: Their names, or how many there are. They fix `slots` and `periods_per_day`.
            `periods` alone is one day.
        general: The two sides are one set, and odd cycles are allowed, as in a league.
        also: Further columns, such as the room, whose values are never booked twice.
        split: Marks, such as `"+"`, at which a cell is cut into several names.
        length: The column that says how many consecutive periods a row's lessons take at a time.
        gaps_of: Whose gaps and days count.
        minimize_days: Have those people come on as few days as can be.
        partial: Place as many lessons as fit. The rest get the slot −1.
        previous: A timetable from which to move the fewest lessons: a `Schedule`, its `slots`, or
            the frame or the file that it gave.

    Raises:
        InfeasibleError: It is proven that no timetable exists. The message says why.
        TimeLimitError: Time ran out before any was found.

    >>> schedule([("A", "x"), ("A", "y"), ("B", "x")]).num_slots
    2
    >>> schedule([("Ants", "Bees"), ("Bees", "Cats"), ("Cats", "Ants")], general=True).num_slots
    3
    """
    deadline = Deadline(time_limit)
    _check_flags(
        minimize_gaps=minimize_gaps, minimize_days=minimize_days, partial=partial, general=general
    )
    check_choice(gaps_of, "gaps_of", ("left", "right", "both"))
    week = Week.of(days, periods, slots=slots, periods_per_day=periods_per_day)
    size = len(week) if week else optional_count(slots, "slots", 0)
    day = len(week.periods) if week else optional_count(periods_per_day, "periods_per_day", 1)
    if day is None and (max_per_day is not None or minimize_days):
        rule = option("minimize_days", True)
        if max_per_day is not None:
            rule = option("max_per_day", whole_number(max_per_day, "max_per_day"))
        raise InputError(f"{rule} needs days; add {option('days')} and {option('periods')}.")
    with deadline.paused():
        by_course = day is not None or previous is not None
        names, lessons = take_lessons(graph, week, general, also, split, length, by_course)
        rules = Rules(
            day or ENDLESS,
            optional_count(rooms, "rooms", 1),
            optional_count(max_per_day, "max_per_day", 1),
            take_absences(unavailable, names, size),
            take_pins(pinned, names, lessons, size),
            take_previous(previous, names, lessons),
        )
    wanted: dict[Aim, bool] = {"unplaced": partial, "slots": size is None}
    wanted |= {"moved": previous is not None, "days": minimize_days, "gaps": minimize_gaps}
    sides = names.things.sides
    first, last = sides[-(gaps_of == "right")], sides[-(gaps_of != "left")]
    aims = Aims(tuple(aim for aim in wanted if wanted[aim]), range(first.base, last.span.stop))
    found = solve(Problem(lessons, rules, aims, seed_bits(seed), deadline), size, names)
    return Schedule(names, lessons, rules, aims, found)


def _check_flags(**flags: object) -> None:
    for name, value in flags.items():
        if getattr(value, "ndim", 0) or value not in (True, False):
            raise InputError(f"{name} is {show(value)}; it must be True or False.")
