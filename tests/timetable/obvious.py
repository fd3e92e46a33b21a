"""Slow, obvious checks of timetables, which share no code with konig."""

from collections import Counter, defaultdict
from itertools import combinations

import konig


def graph_of(rows):
    """Rows are `(teacher, class, lessons)`, or text such as "Ax Ay3"."""
    return konig.BipartiteGraph(*zip(*as_rows(rows), strict=True))


def as_rows(rows):
    if isinstance(rows, str):
        return [(word[0], word[1], int(word[2:] or 1)) for word in rows.split()]
    return rows


def lessons_of(result):
    return list(zip(result.edges.tolist(), result.slots.tolist(), strict=True))


def gaps_of(rows, placed, day):
    periods = defaultdict(list)
    for edge, slot in placed:
        periods[rows[edge][0], slot // day if day else 0].append(slot)
    return sum(max(slots) - min(slots) + 1 - len(slots) for slots in periods.values())


def obeys(rows, placed, rooms=None, periods_per_day=None, max_per_day=None, unavailable=(), **_):
    """Tell whether some lessons break no rule, pins aside."""
    busy = [(("left", rows[e][0]), s) for e, s in placed]
    busy += [(("right", rows[e][1]), s) for e, s in placed]
    in_slot = Counter(slot for _, slot in placed)
    in_day = Counter((e, s // periods_per_day) for e, s in placed) if max_per_day else {}
    return (
        len(set(busy)) == len(busy)
        and not any(who in unavailable and slot in unavailable[who] for who, slot in busy)
        and (rooms is None or all(count <= rooms for count in in_slot.values()))
        and all(count <= max_per_day for count in in_day.values())
    )


def assert_valid(rows, result, **options):
    rows, placed = as_rows(rows), lessons_of(result)
    assert [edge for edge, _ in placed] == [e for e, row in enumerate(rows) for _ in range(row[2])]
    assert all(0 <= slot < result.num_slots for _, slot in placed)
    assert options.get("slots") in (None, result.num_slots)
    assert obeys(rows, placed, **options)
    assert set(options.get("pinned", ())) <= set(placed)
    assert result.gaps == gaps_of(rows, placed, options.get("periods_per_day"))


def timetables(rows, size, options, placed=()):
    """Give every timetable of `size` slots. `placed` has the slots of the first few rows."""
    edge = len(placed)
    lessons = [(e, slot) for e, slots in enumerate(placed) for slot in slots]
    if not obeys(rows, lessons, **options):
        return
    if edge == len(rows):
        yield lessons
        return
    pins = {slot for e, slot in options.get("pinned", ()) if e == edge}
    for slots in combinations(range(size), rows[edge][2]):
        if pins <= set(slots):
            yield from timetables(rows, size, options, (*placed, slots))


def tallies(rows, placed):
    """Each vertex's, each edge's and everyone's lessons in each part."""
    counts = defaultdict(Counter)
    for edge, part in placed:
        for owner in ("left", rows[edge][0]), ("right", rows[edge][1]), ("edge", edge), "all":
            counts[owner][part] += 1
    return counts


def is_even(counts, parts):
    """Tell whether a Counter differs by at most one between any two of the parts below `parts`."""
    amounts = [amount for part, amount in counts.items() if part < parts]
    return max(amounts, default=0) - (min(amounts, default=0) if len(amounts) == parts else 0) <= 1


def random_rows(rng, people, rows, heaviest):
    return [
        (f"T{rng.randrange(people)}", f"c{rng.randrange(people)}", rng.randint(0, heaviest))
        for _ in range(rng.randint(1, rows))
    ]
