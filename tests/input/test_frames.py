from datetime import datetime

import numpy as np
import pytest

import konig
from konig import BipartiteGraph

pd = pytest.importorskip("pandas")
pa = pytest.importorskip("pyarrow")
pl = pytest.importorskip("polars")

NUMBERS, WORDS = [3, 1, 3, 2], ["c", "a", "c", "b"]
TIMES = [datetime(2024, 1, day) for day in NUMBERS]
PANDAS_NUMBERS = ["int8", "uint64", "Int64", "UInt8", "int64[pyarrow]", "Sparse[int]", "category"]
PANDAS_NUMBERS += ["float32", "Float64", "double[pyarrow]", "object"]
POLARS_NUMBERS = [pl.Int8, pl.UInt64, pl.Int128, pl.Float32, pl.Decimal(10, 2)]

NUMERIC = [
    *(pd.Series(NUMBERS, index=[9, 8, 7, 6]).astype(dtype) for dtype in PANDAS_NUMBERS),
    *(pl.Series(NUMBERS).cast(dtype) for dtype in POLARS_NUMBERS),
]
OTHERS = [
    *(pd.Series(WORDS, dtype=t) for t in [str, "string", "string[pyarrow]", "category", object]),
    *(pd.Series(TIMES, dtype=t) for t in ["M8[s]", "M8[ns]", "datetime64[ns, UTC]", "period[D]"]),
    pd.Series(NUMBERS, dtype="m8[ns]"),
    pd.Series([2**63 + number for number in NUMBERS], dtype="UInt64"),
    pd.Series([True, False, True, False], dtype="boolean"),
    pd.cut(pd.Series(NUMBERS), 3),
    pd.Index(WORDS),
    pd.MultiIndex.from_arrays([NUMBERS, WORDS]),
    *(pl.Series(WORDS).cast(t) for t in [pl.String, pl.Categorical, pl.Enum([*"abcd"]), pl.Binary]),
    *(pl.Series(TIMES).cast(t) for t in [pl.Date, pl.Datetime("ns"), pl.Datetime("us", "UTC")]),
    pl.Series([True, False, True, False]),
]


def described(column):
    return f"{type(column).__module__.partition('.')[0]}-{column.dtype}"


@pytest.mark.parametrize("column", NUMERIC + OTHERS, ids=described)
def test_labels_come_back_as_the_column_gives_them(column):
    coloring = konig.color_edges(BipartiteGraph(column, range(4)))
    from_list = konig.color_edges(BipartiteGraph(column.to_list(), range(4)))
    assert coloring.num_colors == 2
    assert coloring.to_dict() == from_list.to_dict()
    assert set(coloring.to_dict()) == set(zip(column.to_list(), range(4), strict=True))


@pytest.mark.parametrize("column", NUMERIC, ids=described)
def test_numeric_columns_serve_as_weights_and_in_matrices(column):
    assert BipartiteGraph(WORDS, WORDS, column).weights.tolist() == NUMBERS
    assert BipartiteGraph.from_matrix(column.to_frame()).weights.tolist() == NUMBERS


@pytest.mark.parametrize("dtype", [pl.Datetime("ns"), pl.Duration("ns")])
def test_times_a_nanosecond_apart_are_two_labels(dtype):
    graph = BipartiteGraph(pl.Series(NUMBERS).cast(dtype), range(4))
    assert graph.left.astype(np.int64).tolist() == NUMBERS


@pytest.mark.parametrize(
    "column",
    [
        *(pd.Series([1, None], dtype=t) for t in ["Int64", "float64", "int64[pyarrow]", object]),
        *(pd.Series(["a", None], dtype=t) for t in ["string", "category"]),
        pd.Series([TIMES[0], None]),
        *(pl.Series([value, None]) for value in [1, "a", TIMES[0]]),
        pl.Series([1.0, np.nan]),
    ],
    ids=described,
)
def test_a_missing_label_is_located(column):
    with pytest.raises(konig.InputError, match=r"right\[1\] is .* needs a label"):
        BipartiteGraph([0, 1], column)


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame, pa.table])
def test_a_frame_of_pairs_keeps_each_columns_type(frame):
    pairs = frame({"u": ["a", "b"], "v": [10**18 + 1, 10**18 + 1]})
    coloring = konig.color_edges(BipartiteGraph.from_edges(pairs))
    assert list(coloring.to_dict()) == [("a", 10**18 + 1), ("b", 10**18 + 1)]
    assert konig.color_edges(pairs).to_dict() == coloring.to_dict()


@pytest.mark.parametrize("blank", [None, np.nan])
@pytest.mark.parametrize(
    "frame",
    [pd.DataFrame, pl.DataFrame, pa.table, lambda cells: pd.DataFrame(cells, dtype="Int64")],
)
def test_a_blank_in_a_matrix_is_no_edge(frame, blank):
    graph = BipartiteGraph.from_matrix(frame({"x": [2.0, blank], "y": [blank, 1.0]}))
    assert (graph.right.tolist(), graph.weights.tolist(), graph.max_degree) == ([0, 1], [2, 1], 1)


def test_a_lazy_frame_is_refused():
    with pytest.raises(konig.InputError, match="list of"):
        BipartiteGraph.from_edges(pl.LazyFrame({"u": [0], "v": [1]}))
