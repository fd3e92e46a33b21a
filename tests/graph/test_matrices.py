import pickle

import numpy as np
import pytest
import scipy.sparse as sp

from konig import BipartiteGraph, InputError


def entries(matrix):
    graph = BipartiteGraph.from_matrix(matrix)
    return list(zip(graph.left.tolist(), graph.right.tolist(), graph.weights.tolist(), strict=True))


@pytest.mark.parametrize("kind", ["array", "matrix"])
@pytest.mark.parametrize("layout", ["bsr", "coo", "csc", "csr", "dia", "dok", "lil"])
@pytest.mark.parametrize("dtype", [bool, "i1", "u1", "i4", "u8", "f4", "f8", "g", "c16"])
def test_every_sparse_format_gives_row_major_order(kind, layout, dtype):
    dense = np.array([[0, 1, 2], [0, 0, 0], [3, 0, 4]], dtype)
    matrix = getattr(sp, f"{layout}_{kind}")(dense)
    expected = [(r, c, dense[r, c]) for r, c in [(0, 1), (0, 2), (2, 0), (2, 2)]]
    assert entries(matrix) == entries(dense) == expected


def test_duplicates_are_summed_and_zeros_dropped_without_changing_the_input():
    matrix = sp.csr_array(([5, 1, 2, 0, 4, -4], [2, 0, 2, 1, 0, 0], [0, 4, 6]), shape=(2, 3))
    before = pickle.dumps(matrix)
    assert entries(matrix) == [(0, 0, 1), (0, 2, 7)]
    assert pickle.dumps(matrix) == before


@pytest.mark.parametrize(("dtype", "value"), [(np.uint8, 128), (np.uint64, 2**63)])
def test_duplicates_do_not_wrap_round_to_zero(dtype, value):
    matrix = sp.coo_array((np.array([value, value], dtype), ([0, 0], [0, 0])))
    assert entries(matrix) == [(0, 0, 2 * value)]


def test_a_huge_shape_costs_nothing():
    matrix = sp.coo_array(([1, 2], ([0, 10**12], [10**12, 5])), shape=(10**12 + 1,) * 2)
    assert entries(matrix) == [(0, 10**12, 1), (10**12, 5, 2)]


@pytest.mark.parametrize(
    ("part", "value", "message"),
    [("indices", 7, "column 7"), ("indices", -1, "column -1"), ("indptr", 9, "damaged")],
)
def test_a_damaged_sparse_matrix_is_refused(part, value, message):
    matrix = sp.csr_array(np.eye(3))
    getattr(matrix, part)[1] = value
    with pytest.raises(InputError, match=message):
        BipartiteGraph.from_matrix(matrix)


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([1, 2], r"shape \(2,\)"),
        ([[1, 2], [3]], r"Row 1 of the matrix is \[3\]"),
        ([[1, 2], [3, "x"]], "row 1, column 1 is 'x'"),
        ([[1, None]], "row 0, column 1 is None"),
    ],
)
def test_what_is_no_matrix_is_named(matrix, message):
    with pytest.raises(InputError, match=message):
        BipartiteGraph.from_matrix(matrix)
