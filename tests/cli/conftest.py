import csv
import io
from pathlib import Path

import pytest
from typer.testing import CliRunner

from konig._cli import app


@pytest.fixture
def konig(tmp_path, monkeypatch):
    """Run a command in a folder that holds lessons.csv. The result's `rows` are its CSV output."""
    monkeypatch.chdir(tmp_path)
    Path("lessons.csv").write_text("teacher,class,hours\nA,x,2\nA,y,1\nB,x,3\nB,y,1\nC,x,1\n")

    def run(*arguments, status=0, stdin=None):
        result = CliRunner().invoke(app, list(map(str, arguments)), stdin, catch_exceptions=False)
        assert result.exit_code == status, result.stderr
        result.rows = list(csv.reader(io.StringIO(result.stdout_bytes.decode(), newline="")))
        return result

    return run
