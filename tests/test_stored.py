"""What a release wrote still opens. `stored/1` is from commit 1a693d6, run on `examples/`."""

from pathlib import Path

import pytest

from tests.support import ROOT

STORED = Path(__file__).with_name("stored")
LESSONS = ROOT / "examples" / "lessons.csv", "--left", "teacher", "--right", "class"


def stored(pattern):
    return pytest.mark.parametrize("path", sorted(STORED.glob(pattern)), ids=lambda path: path.name)


@stored("*/colored.*")
def test_a_colouring_verifies(konig, path):
    assert "Proper: 7 edges in 3 colours" in konig("verify", path).stderr


@stored("*/week.*")
def test_a_timetable_serves_as_pins(konig, path):
    pytest.importorskip("ortools")
    pins = f"{path}:Lessons" if path.suffix == ".xlsx" else path
    result = konig("timetable", *LESSONS, "--days", "A,B,C,D,E", "--periods", 4, "--pinned", pins)
    assert result.stdout == path.with_name("week.csv").read_text(encoding="utf-8")


@stored("*/week.*")
def test_a_timetable_serves_as_the_one_before(konig, path):
    week = "--days", "A,B,C,D,E", "--periods", 4
    result = konig("timetable", *LESSONS, *week, "--previous", path)
    assert result.stdout == path.with_name("week.csv").read_text(encoding="utf-8")


@stored("*/slots.*")
@pytest.mark.parametrize("flag", ["--pinned", "--previous"])
def test_slots_serve_as_pins(konig, path, flag):
    pytest.importorskip("ortools")
    assert konig("timetable", *LESSONS, flag, path).stdout == path.read_text(encoding="utf-8")
