import shutil
from pathlib import Path

import pytest

from tests.support import ROOT

KINDS = ["csv", "csv.gz", "tsv", "json", "parquet", "xlsx", "mtx", "npz"]


@pytest.mark.parametrize("kind", KINDS)
def test_what_is_written_under_conditions_verifies_and_stays(konig, kind):
    flags, out = ("--capacity", "right=2", "--max-colors", 1), f"out.{kind}"
    first = konig("color", "lessons.csv", *flags, "-o", out).stderr
    assert "3 of 5 edges in 1 colour" in first
    assert "give verify --max-colors 1 and the same --capacity" in first
    assert "Optimal" in konig("verify", out, *flags).stderr
    konig("verify", out, *flags[2:], status=1)
    if kind not in ("mtx", "npz"):
        assert "--max-colors" in konig("verify", out, *flags[:2], status=2).stderr
    assert "Moved 0 of the 3" in konig("color", "lessons.csv", *flags, "--previous", out).stderr


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("tests/stored/*/colored.*")), ids=lambda p: p.name
)
def test_what_a_release_wrote_serves_as_previous(konig, path):
    result = konig("color", ROOT / "examples" / "jobs.csv", "--previous", path)
    assert result.stdout == path.with_name("colored.csv").read_text(encoding="utf-8")
    assert "Moved 0 of the 7" in result.stderr


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("room,who,what\n1,A,x\n1,A,y\n2,B,x\n2,B,y\n", ["--left", "what", "--right", "who"]),
        ("7;x;a\n7;y;b\n007;x;c\n007;y;d\n", ["--no-header", "--left", 2, "--right", 1]),
        ("size,color\nS,red\nS,blue\nL,red\nL,blue\n", []),
        ("a,b\n0,1\n1,2\n2,3\n3,0\n", ["--one-set"]),
        (",p,q\nA,1,1\nB,1,1\n", ["--format", "matrix"]),
        ("1 0 1\n0 0 0\n1 0 1\n", ["--format", "matrix"]),
    ],
)
@pytest.mark.parametrize("kind", ["csv", "mtx"])
def test_previous_is_read_as_the_graph_was(konig, text, flags, kind):
    Path("in.csv").write_text(text)
    for seed in 1, 2, 3:
        konig("color", "in.csv", *flags, "--seed", seed, "-o", f"old.{kind}")
        result = konig("color", "in.csv", *flags, "--previous", f"old.{kind}")
        assert result.stdout == konig("color", "in.csv", *flags, "--seed", seed).stdout
        assert "Moved 0 of the 4" in result.stderr


def test_what_two_colours_hold_verifies_without_a_flag(konig):
    konig("color", "lessons.csv", "--max-colors", 2, "-o", "out.csv")
    assert "Proper: 4 of 5 edges in 2 colours" in konig("verify", "out.csv").stderr


def test_previous_is_never_overwritten_and_must_hold_colours(konig):
    konig("color", "lessons.csv", "-o", "old.csv")
    konig("color", "lessons.csv", "--previous", "old.csv", "-o", "old.csv", status=2)
    shutil.copy("lessons.csv", "copy.csv")
    error = konig("color", "lessons.csv", "--previous", "copy.csv", status=2).stderr
    assert 'copy.csv has no column "color"' in error


@pytest.mark.parametrize("name", ["right", "class", "Class", "class:x", "right:x"])
def test_a_capacity_is_spelt_alike_by_all_commands(konig, name):
    flag = "--capacity", f"{name}=2"
    assert "in 2 colours" in konig("color", "lessons.csv", *flag, "-o", "out.csv").stderr
    assert "Optimal" in konig("verify", "out.csv", *flag).stderr
    assert "total 4" in konig("decompose", "lessons.csv", *flag).stderr


def test_labels_in_a_capacity_are_text(konig):
    text = "who,when\nA,9:00=7\nB,9:00=7\nC,007\nD,007\nE,7\n"
    flags = "--capacity", "when:9:00=7=2", "--capacity"
    assert "1 colour." in konig("color", "-", *flags, "when:007=2", stdin=text).stderr
    assert "2 colours." in konig("color", "-", *flags, "when:7=2", stdin=text).stderr
    matrix = "--format", "matrix", "--capacity", "row:0=3"
    assert "1 colour." in konig("color", "-", *matrix, stdin="1 1 1\n0 0 0\n").stderr


def test_a_delay_gives_a_table_of_what_is_sent(konig):
    result = konig("decompose", "lessons.csv", "--delay", 1)
    assert sum(int(row[1]) for row in result.rows[1:]) == 8
    assert "lower bound of 9" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("color --capacity 2", "as in right=2"),
        ("color --capacity right=two", "as in right=2"),
        ("color --capacity right=0", "--capacity right is 0"),
        ("color --capacity x=2", 'use --capacity "right:x"'),
        ("color --capacity class:z=2", "no edge meets class 'z'"),
        ("color --capacity left=2 --capacity left=3", "two numbers"),
        ("color --general --max-colors 2", "--general cannot be combined with --max-colors"),
        ("color --previous gone.csv", "gone.csv"),
        ("decompose --delay -1", "--delay is -1"),
        ("decompose --delay 1 --capacity left=2", "--delay cannot be combined with --capacity"),
    ],
)
def test_bad_flags_are_named(konig, arguments, message):
    assert message in konig(*arguments.split(), "lessons.csv", status=2).stderr
