import errno
from pathlib import Path

import pytest

from konig import InfeasibleError, InputError, __version__
from tests.support import run_python


def test_version(konig):
    assert konig("--version").stdout == f"konig {__version__}\n"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["absent.csv"], "absent.csv"),
        (["lessons.csv", "--method", "best"], "cole-hopcroft"),
        (["lessons.csv", "--threads", "0"], "1 or more"),
        (["lessons.csv", "--left", "pupil"], "teacher"),
        (["lessons.csv", "-o", "lessons.csv"], "overwrite"),
        (["absent.csv", "-o", "out.docx"], ".xlsx"),
        (["absent.csv", "-o", "nowhere/out.csv"], "no such folder"),
    ],
)
def test_bad_usage(konig, arguments, words):
    result = konig("color", *arguments, status=2)
    assert words in result.stderr
    assert not result.stdout
    assert [path.name for path in Path().iterdir()] == ["lessons.csv"]


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (InputError("Bad \x1b[2J."), 2, r"Bad \x1b[2J."),
        (InfeasibleError("Too few slots."), 1, "Too few slots."),
        (MemoryError(), 2, "not enough memory"),
        (OSError(errno.ENOSPC, "No space left", "out.csv"), 2, "out.csv: No space left"),
        (KeyboardInterrupt(), 130, "Interrupted"),
    ],
)
def test_each_failure_is_one_line(konig, monkeypatch, error, status, words):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr("konig.color_edges", fail)
    (line,) = konig("color", "lessons.csv", status=status).stderr.splitlines()
    assert words in line


def test_help_loads_nothing_heavy():
    code = """
import sys
from konig._cli import COMMANDS, app
for words in [[], *([command.__name__] for command in COMMANDS)]:
    app([*words, "--help"], standalone_mode=False)
print(sorted({"scipy", "polars", "matplotlib", "jinja2", "ortools"} & set(sys.modules)))
"""
    assert run_python(code).splitlines()[-1] == "[]"
