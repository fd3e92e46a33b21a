"""Lessons that hold any set of things for a run of periods, under every mix of rules and aims."""

import os
import random
import sys
from collections import Counter, defaultdict
from itertools import combinations, product

import polars as pl
import pytest

import konig
from benchmarks.timetable_school import full_school, parents_evening

pytest.importorskip("ortools")


class Case:
    """A small random problem, and a judge of timetables that shares no code with konig."""

    def __init__(self, rng):
        self.general = rng.random() < 0.25
        joint, roomed, long = (rng.random() < 0.4 for _ in range(3))
        self.rows = []
        while not self.rows or (sum(row[3] for row in self.rows) < 5 and rng.random() < 0.9):
            teams = rng.sample("ABCD", 4)
            left, right = (teams[:2], teams[2:]) if self.general else ("ABC", "xyz")
            ends = [rng.sample(side, rng.choice([1, 1, 1 + joint])) for side in (left, right)]
            room = rng.choice(["", "Lab", "Gym"]) if roomed else ""
            lessons, length = rng.choice([0, 1, 1, 1, 2, 2, 3]), rng.randint(1, 1 + long)
            self.rows += [(*map("+".join, ends), room, lessons, length)] * rng.choice([1, 1, 1, 2])
        self.rows = self.rows[: 3 if sum(row[3] for row in self.rows) > 6 else None]
        self.edges = [edge for edge, row in enumerate(self.rows) for _ in range(row[3])]
        self.day, size = rng.choice([None, 2, 3]), rng.choice([None, 3, 4, 5])
        things = sorted({thing for edge in range(len(self.rows)) for thing in self.things(edge)})
        self.away = {t: rng.sample(range(size or 4), 1) for t in things if rng.random() < 0.2}

        def chance(p):
            return rng.random() < p

        self.options = {
            "slots": size,
            "periods_per_day": self.day,
            "rooms": rng.choice([None, None, 1, 2]),
            "max_per_day": rng.choice([None, None, 1, 2]) if self.day else None,
            "pinned": [(e, rng.randrange(size or 4)) for e in set(self.edges) if chance(0.1)],
            "previous": [rng.randrange(-1, 5) for _ in self.edges] if chance(0.3) else None,
            "gaps_of": rng.choice(["left", "right", "both"]),
            "minimize_gaps": chance(0.4),
            "minimize_days": chance(0.4) and bool(self.day),
            "partial": chance(0.5) and bool(size),
        }

    def solve(self, **changes):
        frame = pl.DataFrame(self.rows, ["a", "b", "room", "lessons", "run"], orient="row")
        graph = konig.BipartiteGraph.from_frame(
            frame, left="a", right="b", weight="lessons", one_set=False
        )
        side = {**dict.fromkeys("ABCD", "left"), **dict.fromkeys("xyz", "right")}
        away = {(side.get(thing, "room"), thing): slots for thing, slots in self.away.items()}
        holds = {"general": self.general, "also": "room", "split": "+", "length": "run"}
        return konig.schedule(graph, unavailable=away, **holds, **self.options | changes)

    def things(self, edge):
        return [name for cell in self.rows[edge][:3] if cell for name in cell.split("+")]

    def ways(self, edge, size):
        """Every way to place a row's runs, or to leave some of them out."""
        lessons, length = self.rows[edge][3:]
        runs = [length] * (lessons // length) + [lessons % length] * bool(lessons % length)
        day = self.day or size + 1
        choices = [
            [tuple(range(s, s + run)) for s in range(size - run + 1) if s % day + run <= day]
            + [()] * self.options["partial"]
            for run in runs
        ]
        pins = {slot for pinned, slot in self.options["pinned"] if pinned == edge}
        found = {tuple(sorted(sum(way, ()))) for way in product(*choices)}
        return [way for way in found if pins <= set(way)]

    def obeys(self, placed):
        busy = [
            (thing, s) for e, slots in enumerate(placed) for s in slots for thing in self.things(e)
        ]
        in_slot = Counter(slot for slots in placed for slot in slots)
        in_day = Counter(
            (self.rows[e], s // (self.day or 99)) for e, slots in enumerate(placed) for s in slots
        )
        return (
            len(set(busy)) == len(busy)
            and not any(slot in self.away.get(thing, ()) for thing, slot in busy)
            and max(in_slot.values(), default=0) <= (self.options["rooms"] or 99)
            and max(in_day.values(), default=0) <= (self.options["max_per_day"] or 99)
        )

    def timetables(self, size):
        found = [()]
        for edge in range(len(self.rows)):
            longer = ((*so_far, way) for way, so_far in product(self.ways(edge, size), found))
            found = list(filter(self.obeys, longer))
        return found

    def costs(self, placed):
        people = {"left": "ABCD", "right": "xyz", "both": "ABCDxyz"}[self.options["gaps_of"]]
        days, now, before = defaultdict(list), defaultdict(set), defaultdict(set)
        for edge, slots in enumerate(placed):
            now[self.rows[edge]].update(slots)
            for slot, thing in product(slots, self.things(edge)):
                if thing in ("ABCD" if self.general else people):
                    days[thing, slot // (self.day or 99)].append(slot)
        for edge, slot in zip(self.edges, self.options["previous"] or [], strict=False):
            before[self.rows[edge]].update([slot] if slot >= 0 else [])
        kept = sum(len(before[row] & slots) for row, slots in now.items())
        gaps = sum(max(slots) - min(slots) + 1 - len(slots) for slots in days.values())
        return (
            -sum(map(len, placed)),
            -kept,
            len(days) * self.options["minimize_days"],
            gaps * self.options["minimize_gaps"],
        ), gaps


@pytest.mark.filterwarnings("ignore:.*was read as an edge", "ignore:No row has more than one")
@pytest.mark.parametrize("seed", range(int(os.environ.get("KONIG_ROUNDS", 1))))
def test_every_mix_against_brute_force(seed):
    rng = random.Random(seed)
    for _ in range(100):
        case = Case(rng)
        size = case.options["slots"]
        try:
            result = case.solve()
        except konig.InfeasibleError as error:
            result, why = None, error
        if result is None:
            assert not case.timetables(size or 6)
            assert "partial=True" in why.__notes__[0]
            continue
        placed = [
            tuple(
                sorted(
                    s for e, s in zip(case.edges, result.slots, strict=True) if e == edge and s >= 0
                )
            )
            for edge in range(len(case.rows))
        ]
        assert result.optimal
        assert result.edges.tolist() == case.edges
        assert all(way in case.ways(edge, result.num_slots) for edge, way in enumerate(placed))
        assert case.obeys(placed)
        costs, gaps = case.costs(placed)
        assert result.gaps == gaps
        if result.num_slots <= 6:
            assert costs == min(case.costs(one)[0] for one in case.timetables(result.num_slots))
            assert size or not result.num_slots or not case.timetables(result.num_slots - 1)

        # What konig writes serves as pins, and as the timetable before.
        rows = result.to_frame()
        for again in {"pinned": rows}, {"previous": rows}:
            if not case.options["previous"]:
                assert sorted(case.solve(**again, seed=1).to_frame().rows(), key=str) == sorted(
                    rows.rows(), key=str
                )


def test_a_league_has_even_rounds_however_many():
    rng = random.Random(0)
    for _ in range(60):
        teams = range(rng.randint(3, 12))
        games = [pair for pair in combinations(teams, 2) if rng.random() < 0.8] or [(0, 1)]
        slots = len(teams) + rng.randint(0, 30)
        result = konig.schedule(games, general=True, slots=slots)
        busy = [
            (team, slot) for game, slot in zip(games, result.slots, strict=True) for team in game
        ]
        sizes = Counter(result.slots.tolist())
        assert len(set(busy)) == len(busy)
        assert max(sizes.values()) - min(sizes[slot] for slot in range(slots)) <= 1


def test_with_a_day_for_each_round_nobody_plays_twice_in_one():
    games = list(combinations(range(20), 2)) * 2
    result = konig.schedule(games, general=True, days=38, periods=2, rooms=5)
    days = {
        (team, slot // 2) for game, slot in zip(games, result.slots, strict=True) for team in game
    }
    assert len(days) == 2 * len(games)


def test_counting_proves_how_many_games_of_an_odd_league_fit(monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools.sat.python", None)
    games = list(combinations(range(21), 2))
    result = konig.schedule(games, general=True, slots=15, partial=True)
    assert ((result.slots >= 0).sum(), result.optimal) == (150, True)


def test_a_parents_evening_at_which_nobody_comes_twice_or_waits():
    rules = {"rooms": 8, "minimize_days": True, "minimize_gaps": True, "time_limit": 600}
    meetings = parents_evening()
    result = konig.schedule(meetings, days=2, periods=20, **rules)
    times = defaultdict(list)
    for parent, slot in zip(meetings["parent"], result.slots.tolist(), strict=True):
        times[parent].append(slot)
    assert result.optimal
    assert all(max(slots) // 20 == min(slots) // 20 for slots in times.values())
    assert all(max(slots) - min(slots) + 1 == len(slots) for slots in times.values())


@pytest.mark.parametrize("size", [6, 8])
def test_local_search_alone_fills_every_room_in_every_slot(monkeypatch, size):
    monkeypatch.setitem(sys.modules, "ortools.sat.python", None)
    rows = konig.schedule(full_school(size), also="room", slots=30, time_limit=600).to_frame()
    for column in "teacher", "class", "room":
        assert rows.select(column, "slot").n_unique() == 30 * size


@pytest.mark.parametrize("minimize_gaps", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_absences_leave_a_subject_as_spread_out_as_it_can_be(seed, minimize_gaps):
    graph = konig.BipartiteGraph([*"AABC"], [*"xyxy"], [5, 5, 9, 8])
    rules = {"unavailable": {("left", "A"): range(12, 30)}, "minimize_gaps": minimize_gaps}
    result = konig.schedule(graph, days=5, periods=6, **rules, seed=seed)
    daily = Counter(zip(result.edges.tolist(), (result.slots // 6).tolist(), strict=True))
    assert [max(daily[edge, day] for day in range(5)) for edge in range(4)] == [3, 3, 2, 2]


def test_the_timetable_before_in_each_form(tmp_path):
    graph = konig.BipartiteGraph([*"AAAB"], [*"xxyx"], [2, 3, 1, 2])
    before = konig.schedule(graph, days=3, periods=3, seed=5)
    before.write(tmp_path / "old.csv")
    for form in before, before.slots, before.to_frame(), tmp_path / "old.csv":
        after = konig.schedule(graph, days=3, periods=3, previous=form)
        assert after.to_frame().equals(before.to_frame())


def test_everyone_a_room_and_a_slot_past_the_last_in_a_dict():
    lessons = pl.DataFrame({"teacher": ["A"], "class": ["x"], "room": [101]})
    away = {"*": [0], ("room", 101): [1], ("left", "*"): [2]}
    assert konig.schedule(lessons, also="room", unavailable=away).slots.tolist() == [3]
    with pytest.warns(UserWarning, match="names slot 4. It is ignored, as the timetable has 4"):
        konig.schedule(lessons, also="room", unavailable={("left", "A"): [4]}, slots=4)


def test_a_pandas_frame_keeps_its_index_where_lessons_are_left_out():
    frame = pytest.importorskip("pandas").DataFrame({"home": [*"ABC"], "away": [*"BCA"]}, [*"abc"])
    rows = konig.schedule(frame, general=True, slots=2, partial=True).to_frame()
    assert (rows.index.tolist(), sorted(rows["slot"].dropna())) == ([*"abc"], [0, 1])


@pytest.mark.parametrize("day", [None, 3])
def test_runs_far_out_in_a_huge_week_are_brought_in(day):
    lessons = pl.DataFrame({"teacher": [*"AAB"], "class": [*"xyx"], "hours": 3, "run": 2})
    rules = {"slots": 10**15 + 1, "periods_per_day": day, "gaps_of": "both"}
    result = konig.schedule(lessons, length="run", minimize_gaps=True, **rules)
    assert (result.gaps, result.optimal) == (0, True)


@pytest.mark.parametrize(
    ("pairs", "options", "days"),
    [
        ([("A", "x"), ("A", "y"), ("A", "y"), ("A", "z"), ("A", "z")], {"gaps_of": "both"}, 3),
        ([("A", "B"), ("A", "C+D"), ("E", "A"), ("E", "A"), ("A", "B")], {"general": True}, 3),
    ],
)
@pytest.mark.parametrize("seed", range(4))
def test_a_lesson_left_out_may_save_a_day_for_each_of_its_people(pairs, options, days, seed):
    aims = {"partial": True, "minimize_days": True}
    result = konig.schedule(pairs, periods=4, split="+", seed=seed, **aims, **options)
    met = {name for edge in result.edges[result.slots >= 0] for name in pairs[edge]}
    assert (len(met), "C+D" in met, result.optimal) == (days, False, True)
    aims["pinned"] = [(1, 0)] if "gaps_of" in options else []
    short = konig.schedule(pairs, periods=2, split="+", seed=seed, **aims, **options)
    assert "2 days of attendance" in short.summary()


@pytest.mark.parametrize("teams", [9, 15])
def test_counting_proves_that_two_of_an_odd_league_cannot_rest_together(monkeypatch, teams):
    monkeypatch.setattr("konig._timetable.search.solver.run", None)
    games = list(combinations(range(teams), 2))
    rules = {"general": True, "unavailable": {("left", 0): [0], ("left", 1): [0]}}
    result = konig.schedule(games, **rules)
    assert (result.num_slots, result.optimal) == (teams + 1, True)
    result = konig.schedule(games, slots=teams, partial=True, **rules)
    assert (sum(result.slots < 0), result.optimal) == (1, True)


@pytest.mark.filterwarnings("error")
def test_numbers_dates_and_lists_as_pandas_holds_them():
    pd = pytest.importorskip("pandas")
    frame = pd.DataFrame({"teacher": ["A", "B", "C"], "class": [[7, 8], [8], [9]]})
    frame["room"], days = [101, None, 102], pd.date_range("2026-03-02", periods=2)
    rules = {"also": "room", "split": ",", "days": days, "periods": 1}
    for away in pd.DataFrame({"room": [101], "date": days[:1]}), {("room", 101): [0]}:
        result = konig.schedule(frame, unavailable=away, **rules).to_frame()
        assert result["day"].tolist()[:2] == ["2026-03-03", "2026-03-02"]


def test_a_number_is_one_name_whether_alone_or_cut_from_a_list():
    assert konig.schedule([("A", "7+8"), ("B", 7)], split="+").num_slots == 2
    with pytest.warns(UserWarning, match="read as one name") as told:
        konig.schedule([("A", "7+8"), ("B", "7")])
    assert len(told) == 1


def test_no_lesson_moves_when_only_the_numbers_of_lessons_change():
    def frame(rows):
        return pl.DataFrame(rows, ["teacher", "class", "subject", "lessons"], orient="row")

    rng = random.Random(0)
    for seed in range(40):
        old = [("A", rng.choice("xy"), rng.choice(["Art", ""]), rng.randint(1, 2)) for _ in "1234"]
        new = [(*row[:3], max(1, row[3] + rng.choice([-1, 0, 1]))) for row in old[seed % 2 :]]
        before = konig.schedule(frame(old), slots=12, seed=seed).to_frame()
        after = konig.schedule(frame(new), slots=12, previous=before).to_frame()
        before, after = before.drop("lessons"), after.drop("lessons")
        had, has = (Counter(rows.drop("slot").rows()) for rows in (before, after))
        assert len(set(before.rows()) & set(after.rows())) == (had & has).total()
