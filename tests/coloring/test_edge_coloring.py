import pickle

import numpy as np
import pytest
import scipy.sparse

import konig


def test_edges_come_back_as_given():
    pairs = [("a", "x"), ("y", "a"), ("x", "b"), ("b", "y")]
    coloring = konig.color_edges(pairs)
    assert coloring.to_dict() == dict(zip(pairs, coloring.colors.tolist(), strict=True))
    assert coloring.layers() == [
        [pair for pair, color in coloring.to_dict().items() if color == layer] for layer in (0, 1)
    ]
    assert repr(coloring) == "<EdgeColoring: 4 edges in 2 colours, optimal>"


def test_the_matrix_keeps_its_shape_and_counts_from_one():
    matrix = np.array([[0, 0, 0, 0], [0, 1, 1, 0], [0, 0, 1, 0], [0, 0, 0, 0]])
    coloring = konig.color_edges(matrix)
    result = coloring.to_matrix()
    assert isinstance(result, scipy.sparse.csr_array)
    assert result.shape == (4, 4)
    assert result.toarray()[matrix != 0].tolist() == (coloring.colors + 1).tolist()
    assert result.nnz == 3


def test_other_labels_become_rows_as_they_first_appear():
    coloring = konig.color_edges(konig.BipartiteGraph(["b", "a", "b"], [2, 2, 0]))
    first, second, third = coloring.colors + 1
    assert coloring.to_matrix().toarray().tolist() == [[third, 0, first], [0, 0, second]]


def test_a_matrix_too_tall_to_store_is_refused():
    with pytest.raises(konig.InputError, match="1,000,000,000,001 rows"):
        konig.color_edges(konig.BipartiteGraph([10**12], [0])).to_matrix()


@pytest.mark.parametrize("view", ["to_dict", "to_matrix"])
def test_a_parallel_edge_is_never_lost(view):
    coloring = konig.color_edges([("a", "x"), ("a", "y"), ("a", "x")])
    with pytest.raises(konig.InputError, match=r"Edges 0 and 2 are parallel, at \('a', 'x'\)"):
        getattr(coloring, view)()


def test_no_edges():
    coloring = konig.color_edges(np.zeros((2, 3)))
    assert (coloring.layers(), coloring.to_dict(), coloring.witness) == ([], {}, None)
    assert coloring.to_matrix().shape == (2, 3)


def test_graphs_results_and_errors_cross_process_boundaries():
    graph = konig.BipartiteGraph.from_edges([("a", "x"), ("x", "b")], [3, 4])
    coloring = konig.color_edges(graph)
    error = konig.NotBipartiteError("odd", [1, 2, 3])
    copies = pickle.loads(pickle.dumps((graph, coloring, error)))
    assert (copies[0].left.tolist(), copies[0].weights.tolist()) == (["a", "b"], [3, 4])
    assert copies[1].to_dict() == coloring.to_dict()
    assert copies[2].cycle == [1, 2, 3]
