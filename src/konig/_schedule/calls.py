"""`spread` and `schedule`."""

from collections.abc import Hashable, Iterable, Mapping

from konig._graph import GraphLike, as_bipartite
from konig._schedule.balance import share_evenly
from konig._schedule.check import check_spread, count_gaps
from konig._schedule.lessons import Lessons
from konig._schedule.result import Schedule
from konig._schedule.rules import Rules, slot_count
from konig._schedule.wording import Wording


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
    lessons = Lessons.of(edges, Wording(edges).weight)
    shares = share_evenly(lessons, parts, seed=None)
    check_spread(lessons, shares, parts)
    gaps = count_gaps(lessons.left[lessons.edges], shares, Rules().day)
    return Schedule(lessons.edges, shares, parts, gaps, True)


def schedule(
    graph: GraphLike,
    *,
    slots: int | None = None,
    rooms: int | None = None,
    periods_per_day: int | None = None,
    unavailable: Mapping[tuple[str, Hashable], Iterable[int]] | None = None,
    pinned: Iterable[tuple[int, int]] | None = None,
    max_per_day: int | None = None,
    minimize_gaps: bool = False,
    time_limit: float = 30.0,
    seed: int = 0,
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
        pinned: Pairs `(edge index, slot)`, each of which fixes one lesson of that edge.
        max_per_day: The most lessons of one edge in a day.
        minimize_gaps: After the number of slots, minimise the idle periods of left vertices
            between their lessons in a day.
        time_limit: Seconds for the NP-hard rules. When they run out, the best timetable so far is
            returned, with `optimal` false. A run that ends sooner repeats exactly.
        seed: Each integer gives its own reproducible answer.

    Raises:
        InfeasibleError: It is proven that no timetable exists. The message says why.
        TimeLimitError: Time ran out before any was found.

    >>> schedule([("A", "x"), ("A", "y"), ("B", "x")]).num_slots
    2
    """
    from konig._schedule.plan import plan  # On use, to keep `import konig` quick.

    return plan(
        Wording(as_bipartite(graph, weighted=True)),
        slots=slots,
        rooms=rooms,
        periods_per_day=periods_per_day,
        unavailable=unavailable,
        pinned=pinned,
        max_per_day=max_per_day,
        minimize_gaps=minimize_gaps,
        time_limit=time_limit,
        seed=seed,
    )
