"""`spread` and `schedule`."""

from collections.abc import Iterable
from typing import Any

from konig._errors import InputError, warn
from konig._input import GraphLike, as_bipartite
from konig._options import seed_bits
from konig._timetable.balance import share_evenly
from konig._timetable.check import check_spread
from konig._timetable.deadline import Deadline
from konig._timetable.lessons import Lessons
from konig._timetable.naming import Naming
from konig._timetable.plan import solve
from konig._timetable.result import Aims, Schedule
from konig._timetable.rules import Rules, optional_count, slot_count
from konig._timetable.search import Search
from konig._timetable.tables.absences import read_absences
from konig._timetable.tables.pins import read_pins
from konig._timetable.tables.sheet import tables_in
from konig._timetable.week import Week
from konig._wording import show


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
    lessons = Lessons.of(edges, Naming(edges).weight)
    shares = share_evenly(lessons, parts, seed=None)
    check_spread(lessons, shares, parts)
    return Schedule(Naming(edges), lessons, Rules(), shares, parts, True, Aims(even_parts=True))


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
) -> Schedule:
    """Give each lesson a slot, so that no vertex has two at once.

    An edge of weight w is w lessons, or one without weights. Edge colouring gives an exact answer
    for up to 50 million lessons, in about O(L log L), with slots of even size and even days.
    `unavailable`, `pinned` and `minimize_gaps` make the problem NP-hard. They need the `solver`
    extra, and take up to a million lessons.

    Args:
        graph: Any bipartite graph. Weights are whole numbers of 0 or more.
        slots: How many there are; by default, the fewest that will do.
        rooms: The most lessons in one slot.
        periods_per_day: Slot s is period `s % periods_per_day` of day `s // periods_per_day`. The
            last day may be short.
        unavailable: The slots in which `(side, label)` is away. Side is `"left"` or `"right"`.
            Or a table of names and times: a frame, a path (`"FILE:SHEET"` too), or a list of them.
        pinned: Pairs `(edge index, slot)`, each of which fixes one lesson of that edge. Or tables.
        max_per_day: The most lessons of one edge in a day.
        minimize_gaps: After the number of slots, minimise the idle periods of left vertices
            between their lessons in a day.
        time_limit: Seconds for the NP-hard rules. When they run out, the best timetable so far is
            returned, with `optimal` false. A run that ends sooner repeats exactly.
        seed: Each integer gives its own reproducible answer.
        days, periods: Their names, or how many there are. They fix `slots` and `periods_per_day`.
            `periods` alone is one day.

    Raises:
        InfeasibleError: It is proven that no timetable exists. The message says why.
        TimeLimitError: Time ran out before any was found.

    >>> schedule([("A", "x"), ("A", "y"), ("B", "x")]).num_slots
    2
    """
    deadline, edges = Deadline(time_limit), as_bipartite(graph, weighted=True)
    week = Week.of(days, periods, slots=slots, periods_per_day=periods_per_day)
    size = len(week) if week else optional_count(slots, "slots", 0)
    if minimize_gaps not in (True, False):
        raise InputError(f"minimize_gaps is {show(minimize_gaps)}; it must be True or False.")
    names = Naming(edges, week)
    lessons = Lessons.of(edges, names.weight)
    with deadline.paused():
        unavailable, pinned = _read_tables(names, size, unavailable, pinned)
    day = len(week.periods) if week else periods_per_day
    rules = Rules.of(edges, size, rooms, day, max_per_day, unavailable, pinned)
    return solve(Search(lessons, rules, seed_bits(seed), deadline), size, minimize_gaps, names)


def _read_tables(names: Naming, size: int | None, unavailable: Any, pinned: Any) -> tuple[Any, Any]:
    """Return the absences and the pins, read first if they came as frames or paths."""
    doubts: list[str] = []
    if tables := tables_in(unavailable):
        unavailable, doubts = read_absences(tables, names.graph, names.week)
    if tables := tables_in(pinned):
        found = [read_pins(table, names.graph, names.week, size) for table in tables]
        pinned = [pin for pins, _ in found for pin in pins]
        doubts += [doubt for _, more in found for doubt in more]
    for doubt in doubts:
        warn(doubt)
    return unavailable, pinned
