"""`konig timetable` with rooms, leagues, joint lessons and runs, in part, and once more."""

import re
import shlex
import sys
from collections import Counter
from itertools import combinations
from pathlib import Path

import pytest

from tests.support import DATA, ROOT, needs_data


def table(text, name="in.csv"):
    Path(name).write_text(text.replace(" / ", "\n") + "\n", encoding="utf-8")
    return name


def slots_used(result):
    return len({row[-1] for row in result.rows[1:]})


@pytest.mark.parametrize(
    ("text", "slots"),
    [
        ("teacher,class,room,lessons / Ash,7a,Lab,1 / Birch,7b,Lab,1", 2),
        ("teacher,class,Raum / Ash,7a,101 / Birch,7b,101 / Cole,8a, / Dale,8b,", 2),
        ("teacher,class,where / Ash,7a,Room 1 / Birch,7b,Room 1", 2),
        ("teacher,class,co-teacher / Ash,7a,Birch / Birch,7b,", 2),
        ("teacher,class,equipment / Ash,7a,Projector / Birch,7b,Projector", 2),
        ("teacher,class,in / Ash,7a,R12 / Birch,7b,R12", 2),
        ("teacher,class / Ash,7a+7b / Birch,7a", 2),
        ("teacher,class / Ash,7a 7b / Birch,7a", 2),
        ("teacher,class / Ash,7a/7b / Birch,7b/7c / Cole,7c/7a", 3),
        ('teacher,class / "Ash, Birch",7a / Birch,7b', 2),
        ("teacher,class / Ash & Birch,7a / Birch,7b", 2),
        ("home,away / Ants,Bees / Bees,Cats / Cats,Ants", 3),
        ("teacher,class,class 2 / Ash,7a,7b / Birch,7b,", 2),
        ("""teacher,class / Ash,"['7a', '7b']" / Birch,['7a']""", 2),
        ("home,away / 1,2 / 2,3 / 3,1", 3),
        ("team 1,team 2 / 1,2 / 2,3 / 3,1", 3),
    ],
)
def test_what_is_not_checked_is_told_and_the_remedy_needs_no_solver(
    konig, monkeypatch, text, slots
):
    monkeypatch.setitem(sys.modules, "ortools.sat.python", None)
    told = konig("timetable", table(text))
    remedy = re.search(r"pass (--(also|split|general).*)\.\n", told.stderr)[1]
    settled = konig("timetable", "in.csv", *shlex.split(remedy))
    assert (slots_used(told), slots_used(settled)) == (1, slots)
    assert "Warning" not in settled.stderr


def test_names_that_only_look_like_lists_get_no_warning(konig):
    rows = '"Smith, Ann",7/1,Lab / "Smith, Bo",7/2,Gym / Lee & Co,1/7,C++ / Lee & Co,7/1,Lab'
    assert "Warning" not in konig("timetable", table(f"teacher,class,subject / {rows}")).stderr
    numbered = table("teacher,class,teacher id / Ash,7a,T1 / Birch,7a,T2")
    assert "Warning" not in konig("timetable", numbered, "--left", 1, "--right", 2).stderr


def test_without_the_solver_a_search_says_what_it_could_not_prove(konig, monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools.sat.python", None)
    triangle = table("teacher,class / A,x+y / B,y+z / C,z+x")
    said = konig("timetable", triangle, "--split", "+").stderr
    assert "Not proven optimal: the fewest slots. OR-Tools is missing.\nNote: " in said
    assert "[solver]" in konig("timetable", triangle, "--split", "+", "--slots", 2, status=2).stderr


@pytest.mark.parametrize(("teams", "courts", "slots"), [(6, 2, 8), (7, 9, 7), (40, 10, 78)])
def test_all_play_all_without_the_solver(konig, monkeypatch, teams, courts, slots):
    monkeypatch.setitem(sys.modules, "ortools.sat.python", None)
    games = " / ".join(f"T{a},T{b}" for a, b in combinations(range(teams), 2))
    result = konig("timetable", table(f"home,away / {games}"), "--general", "--rooms", courts)
    busy = [(team, slot) for *game, slot in result.rows[1:] for team in game]
    assert len(set(busy)) == len(busy)
    assert max(Counter(row[2] for row in result.rows[1:]).values()) <= courts
    assert slots_used(result) == slots
    assert "Optimal" in result.stderr


@needs_data
@pytest.mark.parametrize("name", ["hdtt4.csv", "hdtt5.csv", "hdtt7.csv"])
def test_schools_with_every_room_always_busy(konig, name):
    _, *rows = konig("timetable", DATA / "schools" / name, "--also", "room", "--slots", 30).rows
    assert all(len({(row[side], row[-1]) for row in rows}) == len(rows) for side in range(3))


def test_the_summary_says_whose_gaps_it_counted(konig):
    pytest.importorskip("ortools")
    command = "timetable", table("host,guest / A,y / B,x / B,y"), "--periods", 4, "--minimize-gaps"
    assert "0 gaps (counted for each host)" in konig(*command).stderr
    assert "0 gaps (counted for each guest)" in konig(*command, "--gaps-of", "right").stderr
    both = konig(*command, "--gaps-of", "both")
    assert "0 gaps (counted for each host and guest)" in both.stderr
    ay, bx, by = (int(row[-1]) for row in both.rows[1:])
    assert abs(ay - by) == abs(bx - by) == 1


@pytest.mark.parametrize("seed", range(4))
def test_rows_that_are_alike_count_as_one(konig, seed):
    week = "--days", 2, "--periods", 2, "--max-per-day", 1, "--seed", seed
    rows = konig("timetable", table("teacher,class / A,y / B,x / B,y / B,y"), *week).rows
    assert {rows[3][2], rows[4][2]} == {"1", "2"}
    alike = table("teacher,class,subject / B,y,Art / B,y,Art / B,y,Art")
    assert "3 lessons with the rows like it" in konig("timetable", alike, *week, status=1).stderr
    konig("timetable", table("teacher,class,subject / B,y,Art / B,y,Art / B,y,PE"), *week)


def test_one_new_absence_moves_two_lessons(konig):
    pytest.importorskip("ortools")
    command = "timetable", ROOT / "examples" / "lessons.csv", "--days", 5, "--periods", 4
    before = konig(*command).rows
    konig(*command, "-o", "old.xlsx")
    away = table(f"teacher,day,period / Teacher A,{before[1][-2]},{before[1][-1]}")
    after = konig(*command, "--unavailable", away, "--previous", "old.xlsx")
    assert len(set(map(tuple, after.rows)) - set(map(tuple, before))) == 2
    assert "2 lessons moved.\n" in after.stderr
    assert "proven that this has the fewest lessons moved" in after.stderr


def test_the_timetable_before_may_be_of_other_lessons_and_another_week(konig):
    old = "A,x,Lab,1,Mon,2 / B,y,Gym,1,Tue,3 / C,z,,1,Tue,1 / D,z,,1,Wed,1"
    table(f"teacher,class,room,lessons,day,period / {old}", "old.csv")
    new = table("teacher,class,room,lessons / N,z,,1 / B,y,Hall,1 / A,x,Lab,2 / D,z,,1")
    flags = "--days", "Mon,Tue", "--periods", 3, "--also", "room", "--previous", "old.csv"
    result = konig("timetable", new, *flags)
    assert {("A", "Mon", "2"), ("B", "Tue", "3")} <= {(row[0], *row[4:]) for row in result.rows}
    assert "old.csv, line 5 has a time that this week lacks" in result.stderr
    assert "1 lesson moved" in result.stderr


@pytest.mark.parametrize(
    ("name", "week"),
    [
        ("out.csv", ["--slots", 3]),
        ("out.csv", ["--days", 2, "--periods", 2]),
        ("out.json", ["--periods", 1]),
        ("out.parquet", ["--slots", 3]),
        ("out.xlsx:Lessons", ["--days", 2, "--periods", 2]),
    ],
)
def test_what_is_left_out_keeps_its_row_and_pins_nothing(konig, name, week):
    pytest.importorskip("ortools")
    lessons = table("teacher,class,room,lessons,run / A,x+y,Lab,5,2 / A,x+y,,1, / B,z,Lab,2,2")
    command = "timetable", lessons, *week, "--also", "room", "--split", "+", "--length", "run"
    assert "pass --partial" in konig(*command, status=1).stderr
    first = konig(*command, "--partial")
    assert len(first.rows) == 1 + 8
    assert "" in {row[-1] for row in first.rows}
    assert "Not placed: " in first.stderr
    konig(*command, "--partial", "-o", name.partition(":")[0])
    for flag in "--pinned", "--previous":
        again = konig(*command, "--partial", flag, name, "--seed", 1)
        assert again.rows == first.rows
        assert "Warning" not in again.stderr


def test_an_absence_and_a_pin_may_name_one_of_several(konig):
    pytest.importorskip("ortools")
    lessons = table("teacher,class,room / Ash+Birch,7a+7b,Lab / Cole,7b,")
    table("name,slot / Birch,0 / lab,1 / *,2", "away.csv")
    command = "timetable", lessons, "--also", "room", "--split", "+"
    assert konig(*command, "--unavailable", "away.csv").rows[1][-1] == "3"
    assert konig(*command, "--pinned", table("Birch,7a,5", "pin.csv")).rows[1][-1] == "5"
    league = "timetable", table("home,away / Ants,Bees / Bees,Cats"), "--general"
    assert konig(*league, "--pinned", table("Cats,Bees,4", "pin.csv")).rows[2][-1] == "4"


@pytest.mark.parametrize(
    ("text", "flags", "reason"),
    [
        ("A,x,2,2", ["--periods", 1], "has a run of 2 periods, but a day has 1 period"),
        ("A,x,6,2", ["--days", 2, "--periods", 3], "line 2) has 6 lessons, in runs of 2.\nTo"),
        (
            "A,x+y,1, / B,y+z,1, / D,w,1, / C,z+x,1,",
            ["--slots", 2],
            "line 3) has 1 lesson.\n  teacher C",
        ),
        ("A,B,1, / B,C,1, / C,A,1,", ["--general", "--slots", 2], "at least 3 slots, not 2"),
        ("A,x,2,2", ["--pinned", "pin.csv"], "slot 0; slot 2, in runs of 2.\nMove or drop a pin"),
    ],
)
def test_runs_and_joint_lessons_that_cannot_fit_are_named(konig, text, flags, reason):
    pytest.importorskip("ortools")
    table("A,x,0 / A,x,2", "pin.csv")
    command = "timetable", table(f"teacher,class,lessons,run / {text}"), "--length", "run"
    assert reason in konig(*command, "--split", "+", *flags, status=1).stderr


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--also", "hall"], 'no column "hall"'),
        (["--length", "room"], 'line 2: "room" is "Lab"; it must be a whole number'),
        (["--split", ""], "it must be a mark"),
        (["--split", "+", "--general"], "line 2: 'A' is on both sides"),
        (["--minimize-days"], "--minimize-days needs days"),
        (["--previous", "in.csv"], "does not say when"),
        (["--previous", "old.csv", "-o", "old.csv"], "overwrite the input"),
    ],
)
def test_bad_lessons(konig, flags, message):
    table("A,B+A,0", "old.csv")
    lessons = table("teacher,class,room / A,B+A,Lab")
    assert message in konig("timetable", lessons, *flags, status=2).stderr


@pytest.mark.parametrize(
    ("text", "flags", "slots", "told"),
    [
        # A further column may hold more of a kind.
        ("teacher,class,assistant / Ash,7a,B / B,7b,", "--also assistant", 2, '"B" under "assist'),
        ("pupil,chair,second / Al,Xi,Yo / Bo,Yo,Zed", "--also second", 2, "to be the chair of"),
        ("home,away,whistle / Ants,Bees,Cats / Cats,Dogs,", "--general --also 3", 2, '"Cats" und'),
        ("team1,team2,team3 / 1,2,3 / 3,4,5", "--general --also team3", 2, ""),
        ("teacher,class,room,lab / A,x,Hut, / B,y,,Hut", "--also room --also lab", 2, "the room"),
        ("teacher,class,room / Hall,Red,Blue / Ash,Blue,Hall", "--also room", 1, ""),
        ("teacher,class,base / Ash,7a,7b / Birch,7b,7a", "--also base", 1, ""),
        # Cells as people fill them in.
        ("teacher,class,room / A,w,- / B,x,- / C,y,n/a / D,z,n/a", "--also room", 1, ""),
        ("teacher,class,room / A,x,Lab / B,y,lab", "--also room", 1, '"Lab" and "lab" were read'),
        ("teacher,class / Ash,7a+7B / Birch,7b", "--split +", 1, '"7B" and "7b" were read'),
        ("teacher,class / Ash,7a+7b / Birch,7a", "--split '+;'", 1, 'pass --split "+"'),
        ('teacher,class / A,"[""B\\u00f6"", ""7b""]" / B,Bö', "--split ,", 2, ""),
        ("teacher,class / Sandy,7a and 7b / Andy,8a / Mandy,8b", "--split and", 1, ""),
        ("teacher,class,lessons,length / Ash,7a,2,2", "", 2, "pass --length length"),
        ("teacher,class,lessons,length / Ash,7a,1,2", "--length length", 1, "a double lesson is 2"),
        ("teacher,class,length / Ash,7a,2", "--length length", 1, "--weight length too"),
        ("team,Ants,Bees / Ants,,1 / Bees,1,", "", 1, "pass --general"),
    ],
)
def test_what_a_cell_books_and_what_is_told_of_it(konig, text, flags, slots, told):
    result = konig("timetable", table(text), *shlex.split(flags))
    assert slots_used(result) == slots
    assert told in result.stderr
    assert told or result.stderr.startswith("Read in.csv")


def test_an_absence_may_list_several(konig):
    lessons, away = table("teacher,class / Ash,7a / Birch,7b"), table("Ash+Birch,0", "away.csv")
    result = konig("timetable", lessons, "--split", "+", "--unavailable", away)
    assert [row[-1] for row in result.rows[1:]] == ["1", "1"]


@pytest.mark.parametrize("name", ["out.csv", "out.json", "out.xlsx:Lessons"])
def test_columns_with_blank_or_repeated_headers_come_back_as_pins(konig, name):
    text = "teacher,class,,note,note / A,x,,a,b / A,x,,a,c / A,x,z,a,c / B,x,,,"
    command = "timetable", table(text), "--left", "teacher", "--right", "class"
    konig(*command, "--seed", 1, "-o", name.partition(":")[0])
    pinned = konig(*command, "--seed", 2, "--pinned", name)
    assert pinned.rows == konig(*command, "--seed", 1).rows
    assert "Warning" not in pinned.stderr


@pytest.mark.parametrize("times", ["1,1 / A,x,2,1", "1,3 / A,x,2,1", "1,1 / A,x,1,2 / A,x,2,3"])
def test_pins_of_double_lessons_that_are_alike_go_to_a_row_each(konig, times):
    lessons = table("teacher,class,lessons,length / A,x,2,2 / A,x,2,2")
    pins = table(f"teacher,class,day,period / A,x,{times}", "pins.csv")
    rules = "--length", "length", "--days", 2, "--periods", 3, "--pinned", pins
    assert [row[-2] for row in konig("timetable", lessons, *rules).rows[1:]] == list("1122")
