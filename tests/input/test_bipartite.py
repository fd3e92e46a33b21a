import numpy as np
import polars as pl
import pytest

import konig
from konig import BipartiteGraph, InputError


def test_the_sides_have_separate_labels():
    graph = BipartiteGraph([0, 1, 0], [1, 0, 1], weights=[1.5, 2, 3])
    assert (graph.num_edges, graph.max_degree) == (3, 2)
    assert (graph.left.tolist(), graph.right.tolist()) == ([0, 1, 0], [1, 0, 1])
    assert graph.weights.tolist() == [1.5, 2, 3]


@pytest.mark.parametrize(
    "labels",
    [
        [10**18, -5, 10**18, 3],
        [-(2**63), 2**63 - 1, -(2**63), 0],
        [2**70, 1, 2**70, 2],
        ["7", 7, "7", 7.5],
        [(1, 2), (1, 3), (1, 2), frozenset([1])],
        [-1, -2, -1, "the first two share a hash"],
        np.array([2**64 - 1, 0, 2**64 - 1, 5], np.uint64),
        np.array([-128, 127, -128, 0], np.int8),
        np.array([-(2**31), 2**31 - 1, -(2**31), 0], np.int32),
        np.array([1, 9, 2, 9, 1, 9, 3, 9], ">i4")[::2],
        np.array([0.0, 1.5, -0.0, np.inf]),
        np.array(["ab", "a", "ab", ""]),
        np.array([b"ab", b"a", b"ab", b"b"]),
        np.array(["2020-01-01", "2021-01-01", "2020-01-01", "2022-01-01"], "datetime64[ns]"),
        pl.Series(["x", "y", "x", "z"]),
        pl.Series(["x", "y", "x", "z"], dtype=pl.Categorical),
    ],
    ids=repr,
)
def test_labels_of_any_kind_come_back(labels):
    graph = BipartiteGraph(labels, range(4))
    assert list(graph.left) == list(labels)
    assert graph.max_degree == 2
    assert konig.color_edges(graph).witness == ("left", labels[0])


@pytest.mark.parametrize("kind", [int, str, lambda label: label * 10**15])
def test_the_container_does_not_change_the_result(kind):
    ends = [
        list(map(kind, side))
        for side in np.random.default_rng(0).integers(900, size=(2, 5000)).tolist()
    ]
    containers = list, tuple, iter, np.array, pl.Series, lambda side: np.array(side, object)
    results = {
        konig.color_edges(BipartiteGraph(*map(hold, ends))).colors.tobytes() for hold in containers
    }
    assert len(results) == 1


@pytest.mark.parametrize(
    ("labels", "message"),
    [
        (["a", None], r"left\[1\] is None; every edge needs a label"),
        (["a", float("nan")], r"left\[1\] is nan"),
        (np.array([1, np.nan]), r"left\[1\] is NaN"),
        (np.array(["2020", "NaT"], "datetime64[Y]"), r"left\[1\] is NaT"),
        (np.ma.array([1, 2], mask=[False, True]), r"left\[1\] is masked"),
        (pl.Series(["a", None]), r"left\[1\] is null"),
        (["a", ["b"]], r"left\[1\] is \['b'\], which cannot be a label"),
        (np.zeros((2, 2)), r"left has shape \(2, 2\)"),
        ("ab", "left is 'ab'; it must be a list"),
        ({1, 2}, "it must be a list"),
        ([1, 2, 3], "left has 3 labels and right has 2"),
    ],
)
def test_bad_labels_are_named(labels, message):
    with pytest.raises(InputError, match=message):
        BipartiteGraph(labels, [0, 1])


@pytest.mark.parametrize(
    ("weights", "message"),
    [([1], "each of the 2 edges"), ([1, "2"], r"weights\[1\] is '2'"), ([1, [2]], r"weights\[1\]")],
)
def test_bad_weights_are_named(weights, message):
    with pytest.raises(InputError, match=message):
        BipartiteGraph([0, 1], [0, 1], weights)


def test_a_graph_is_immutable_and_leaves_its_input_alone():
    left, weights = np.array([0, 1], np.int32), np.array([1, 2])
    graph = BipartiteGraph(left, left, weights)
    left[1] = weights[1] = 0
    assert (graph.left.tolist(), graph.weights.tolist(), graph.max_degree) == ([0, 1], [1, 2], 1)
    for array in graph.left, graph.right, graph.weights:
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1
    with pytest.raises(AttributeError):
        graph.num_edges = 5
