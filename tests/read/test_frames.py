"""Tables go in as frames, and come back with their other columns."""

from datetime import date

import polars as pl
import pytest

import konig
from konig import BipartiteGraph

pd, pa = pytest.importorskip("pandas"), pytest.importorskip("pyarrow")

LESSONS = {"teacher": ["A", "A", "B"], "class": [7, 8, 7], "hours": [2, 1, 1]}
KINDS = [pd.DataFrame, pl.DataFrame, pa.table]


@pytest.mark.parametrize("kind", KINDS)
def test_a_frame_reads_as_its_file_does_but_keeps_its_types(save, kind):
    graph = BipartiteGraph.from_frame(kind(LESSONS))
    columns = graph.left, graph.right, graph.weights
    assert [column.tolist() for column in columns] == list(LESSONS.values())
    from_file = konig.read(save(pl.DataFrame(LESSONS).write_csv()))
    for name, given in ("frame.csv", kind(LESSONS)), ("file.csv", from_file):
        konig.schedule(given).write(name)
    assert pl.read_csv("frame.csv").equals(pl.read_csv("file.csv"))
    rows = konig.color_edges(kind(LESSONS)).to_frame()
    assert type(rows) is (pd.DataFrame if kind is pd.DataFrame else pl.DataFrame)
    assert list(rows["class"]) == LESSONS["class"]


def test_pandas_keeps_its_index_and_types_and_is_not_changed():
    frame = pd.DataFrame(LESSONS, ["p", "q", "r"]).astype({"teacher": "category", "hours": "Int8"})
    frame["since"] = pd.to_datetime([date(2020, 1, 1)] * 3)
    before = frame.copy()
    graph = BipartiteGraph.from_frame(frame, left="teacher", right="class")
    pd.testing.assert_frame_equal(konig.color_edges(graph).to_frame().drop(columns="color"), before)
    week = konig.schedule(graph, days=["Mon"], periods=3).to_frame()
    assert (list(week.index), set(week["day"])) == ([*"ppqr"], {"Mon"})
    pd.testing.assert_frame_equal(frame, before)
    assert sorted(set(konig.decompose(graph).to_frame()["right"])) == [7, 8]


def test_an_index_may_hold_the_labels():
    counts = pd.DataFrame(LESSONS).groupby(["teacher", "class"]).sum()
    assert BipartiteGraph.from_frame(counts).weights.tolist() == [2, 1, 1]
    matrix = counts["hours"].unstack(fill_value=0)
    graph = BipartiteGraph.from_frame(matrix, format="matrix")
    assert set(konig.color_edges(graph).to_dict()) == {("A", 7), ("A", 8), ("B", 7)}
    assert konig.color_edges(graph).to_matrix().shape == (2, 2)


@pytest.mark.parametrize("kind", KINDS)
def test_absences_and_pins_may_be_frames(kind):
    pytest.importorskip("ortools")
    away = kind({"teacher": ["A"], "day": ["Mon"]})
    pins = kind({"teacher": ["B"], "class": [7], "day": ["Mon"], "period": [2]})
    week = konig.schedule(kind(LESSONS), days="Mon,Tue", periods=3, unavailable=away, pinned=pins)
    assert sorted(week.slots.tolist()) == [1, 3, 4, 5]


def test_a_colouring_is_verified_by_its_column():
    rows = konig.color_edges(pd.DataFrame(LESSONS)).to_frame()
    assert konig.verify(rows, "color").optimal
    assert not konig.verify(rows.assign(color=0), "color")


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (pl.LazyFrame(LESSONS), "Collect"),
        (LESSONS, "must be a pandas, Polars or Arrow table"),
        (pd.DataFrame({"teacher": ["A", None], "class": ["x", "y"]}), 'row 1: "teacher" is empty'),
    ],
    ids=["lazy", "dict", "blank"],
)
def test_bad_frames(frame, message):
    with pytest.raises(konig.InputError, match=message):
        BipartiteGraph.from_frame(frame)


@pytest.mark.filterwarnings("error")
def test_frames_that_are_matrices_need_no_option():
    rows = pd.DataFrame({"u": [1, 1, 2, 3], "v": [7, 8, 7, 8], "n": [2, 1, 1, 3]})
    for frame in (
        rows.pivot(index="u", columns="v", values="n"),
        rows.pivot(index="u", columns="v", values="n").reset_index(),
        pd.crosstab(rows.u, rows.v, rows.n, aggfunc="sum", margins=True),
        rows.set_index(["u", "v"]),
        rows.rename(columns={"n": "w"}).iloc[[0, 1, 2, 3]].set_axis([9, 4, 2, 7]),
    ):
        graph = BipartiteGraph.from_frame(frame)
        columns = graph.left, graph.right, graph.weights
        assert [list(map(int, column)) for column in columns] == rows.T.to_numpy().tolist()
    for square in [[9, 8], [1, 2]], [[1, 2, 3], [4, 5, 6], [7, 8, 9]], [[0.5, 0.5], [0.5, 0.5]]:
        for frame in pd.DataFrame(square), pl.DataFrame(square, orient="row"):
            assert konig.decompose(frame).total == konig.decompose(square).total


def test_a_named_index_is_written(save):
    frame = pd.DataFrame(LESSONS, [5, 3, 8])
    konig.color_edges(frame).write("plain.csv")
    konig.color_edges(frame.rename_axis("id")).write("named.csv")
    konig.color_edges(frame.assign(subject="Art").set_index("teacher")).write("side.csv")
    assert pl.read_csv("named.csv").drop("id").equals(pl.read_csv("plain.csv"))
    assert pl.read_csv("side.csv").drop("subject").equals(pl.read_csv("plain.csv"))
