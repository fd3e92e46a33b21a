"""`konig.read` from the outside."""

import io
import pickle
import sys

import numpy as np
import pytest

import konig
from tests.support import DATA, file_of, run_python, sources


@pytest.mark.unsanitized
@pytest.mark.filterwarnings("ignore:.*in both columns")
@pytest.mark.parametrize("row", [row for row in sources() if row["edges"]], ids=file_of)
def test_public_data_gives_its_figures(row):
    school = {"sheet": "Dados", "left": "Professor", "right": "Turma"}
    graph = konig.read(DATA / row["file"], **(school if "schools" in row["file"] else {}))
    assert (graph.num_edges, graph.max_degree) == (int(row["edges"]), int(row["max_degree"]))
    if row["weighted_max_degree"]:
        ends = (np.unique(side, return_inverse=True)[1] for side in (graph.left, graph.right))
        heaviest = max(np.bincount(side, graph.weights).max() for side in ends)
        assert heaviest == int(row["weighted_max_degree"])


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"teacher,class\nA,x\n")))
    assert pickle.loads(pickle.dumps(konig.read("-"))).left.tolist() == ["A"]


@pytest.mark.parametrize("path", ["absent.csv", ".", "nul\0", None, 3])
def test_what_is_no_file(path):
    with pytest.raises(konig.InputError, match=r"cannot be read|must be a file name"):
        konig.read(path)


def test_importing_konig_loads_no_reader():
    assert run_python("import konig, sys; print({'polars', 'scipy'} & {*sys.modules})") == "set()\n"
