"""Dicts, triples and arrays follow the rules for files."""

from collections import Counter

import numpy as np
import pytest

import konig
from konig import BipartiteGraph, InputError, compat

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    "graph",
    [
        Counter({("Ann", "7a"): 2, ("Ann", "7b"): 3}),
        {("Ann", "7a"): 2, ("Ann", "7b"): 3},
        [("Ann", "7a", 2), ("Ann", 7, 3)],
        [(0, 1, {"weight": 2}), (0, 2, {"weight": 3})],
        {"Ann": {"7a": 2, "7b": 3, "8a": 0}},
        {"Ann": ["7a", "7a", "7b", "7b", "7b"], "Bob": []},
        {"teacher": ["Ann", "Ann"], "class": ["7a", "7b"], "lessons": [2, 3]},
    ],
    ids=repr,
)
def test_values_are_weights(graph):
    assert konig.schedule(graph).num_slots == konig.decompose(graph).total == 5


def test_a_series_of_counts():
    rows = pytest.importorskip("pandas").DataFrame({"t": [*"AAA"], "c": [*"xxy"]})
    assert konig.schedule(rows.value_counts()).num_slots == 3


def test_a_dict_of_neighbours():
    assert len(konig.color_edges({"Ann": ["x", "y"], "Bob": ["x", "z"]}).colors) == 4
    assert konig.color_edges({0: {0, 1}, 1: {1}}).num_colors == 2
    triangle = {0: [1, 2], 1: [0, 2], 2: [0, 1]}
    assert set(konig.color_general_edges(triangle).to_dict()) == {(0, 1), (0, 2), (1, 2)}
    assert konig.color_general_edges({0: [1], 1: [2]}).num_colors == 2
    with pytest.warns(UserWarning, match="1 is both a key and a neighbour"):
        assert konig.color_edges({0: [1], 1: [2]}).num_colors == 1


def test_a_masked_weight_is_refused():
    weights = np.ma.masked_array([1, 999, 2], [0, 1, 0])
    with pytest.raises(InputError, match=r"weights\[1\] is masked"):
        BipartiteGraph([0, 1, 2], [0, 1, 2], weights)
    assert BipartiteGraph([0, 1, 2], [0, 1, 2], weights.filled(0)).weights.tolist() == [1, 0, 2]


@pytest.mark.parametrize("color", [konig.color_edges, konig.color_general_edges])
def test_pairs_in_both_directions_are_told(color):
    pairs = [[0, 1], [1, 0], [1, 2], [2, 1]]
    with pytest.warns(UserWarning, match="both directions"):
        assert color(pairs).num_colors == 4
    assert color([(u, v) for u, v in pairs if u < v]).num_colors == 2
    assert color(pairs[1:]).num_colors == 3
    assert len(set(compat.auto_color_edges(pairs).values())) == 4


def test_arrays_that_may_be_no_matrix_are_told():
    edge_index = np.array([[0, 0, 1, 2], [3, 4, 3, 5]])
    with pytest.warns(UserWarning, match=r"array\.T\.tolist\(\)"):
        konig.color_edges(edge_index)
    for graph in edge_index.T.tolist(), BipartiteGraph(*edge_index):
        assert konig.color_edges(graph).num_colors == 2
    with pytest.warns(UserWarning, match="nan_to_num"):
        konig.color_edges(np.array([[1, np.nan, 0]]))


def test_the_drop_ins_take_what_the_originals_take():
    assert sorted(compat.bipartite_edge_coloring([1, 1, 0]).toarray().ravel()) == [0, 1, 2]
    assert compat.bipartite_edge_coloring(np.array([1, 1, 0])).shape == (1, 3)
    terms = compat.birkhoff_von_neumann_decomposition([[2, 1], [1, 2]])
    assert [repr(weight) for weight, _ in terms] == ["2.0", "1.0"]


@pytest.mark.parametrize(
    "graph",
    [
        {"Ann": [("7a", 2), ("7b", 3)]},
        [{"teacher": "Ann", "class": name, "hours": n} for name, n in (("7a", 2), ("7b", 3))],
    ],
)
def test_weighted_neighbours_and_records(graph):
    assert konig.schedule(graph).num_slots == 5


def test_a_key_of_a_multigraph_is_no_weight():
    edges = pytest.importorskip("networkx").MultiGraph([("Ann", "7a")] * 2).edges
    assert konig.schedule(edges).num_slots == 2


def test_columns_of_any_kind():
    columns = {"teacher": ["Ann", "Bob"], "class": ["7a", "7a"]}
    arrays = {key: pytest.importorskip("pandas").array(cells) for key, cells in columns.items()}
    assert konig.color_edges(arrays).num_colors == 2


def test_what_may_be_meant_otherwise_is_told():
    with pytest.warns(UserWarning, match="pass a dict of them"):
        konig.schedule(Counter({("Ann", "7a"): 2}).most_common())
    base = np.array([[0, -1, 3, -1], [-1, 2, 0, -1]])
    with pytest.warns(UserWarning, match="pass array >= 0"):
        konig.color_edges(base)
    assert konig.color_edges(base >= 0).num_colors == 2


def test_the_margins_of_a_cross_table_are_told():
    pd = pytest.importorskip("pandas")
    table = pd.crosstab(pd.Series([*"AAB"]), pd.Series([*"xyx"]), margins=True)
    with pytest.warns(UserWarning, match="'All' was read as a vertex.*from_frame"):
        BipartiteGraph.from_matrix(table)
    assert BipartiteGraph.from_frame(table).num_edges == 3
