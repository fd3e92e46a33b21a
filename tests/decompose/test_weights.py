import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from scipy.sparse import csr_array

from konig import BipartiteGraph, InputError, decompose
from tests.decompose.checks import assert_decomposes, made_large


@pytest.mark.parametrize("kind", [list, np.array, csr_array])
@pytest.mark.parametrize("bad", [-1, -0.5, float("nan"), float("inf"), 1 + 2j])
def test_a_bad_entry_is_named_by_row_and_column(kind, bad):
    with pytest.raises(InputError, match=re.escape(f"row 1, column 0 is {bad};")):
        decompose(kind([[2, 0], [bad, 2]]))


@pytest.mark.parametrize("bad", [-3, -(10**30), 10**30, Decimal("NaN"), Fraction(-1, 3)])
def test_a_bad_weight_is_named_by_its_edge(bad):
    with pytest.raises(InputError, match=re.escape(f"edge 1, from 'b' to 'y', is {bad!r};")):
        decompose(BipartiteGraph(["a", "b"], ["x", "y"], [1, bad]))


def test_complex_weights_are_refused_even_if_they_are_real():
    with pytest.raises(InputError, match=r"row 0, column 1 .* real number"):
        decompose(np.array([[0, 1]], complex))


@pytest.mark.parametrize(
    "matrix",
    [[[1, 2**62], [0, 2**62]], np.array([[0, 2**63 - 1], [0, 1]], np.uint64), [[1, 1e308]] * 2],
)
def test_a_load_that_overflows_is_refused(matrix):
    with pytest.raises(InputError, match=r"row 0, column 1 .* of column 1 it adds up to more"):
        decompose(matrix)


@pytest.mark.parametrize("big", [2**63, 2**64, 10**400], ids=["2**63", "2**64", "10**400"])
def test_a_huge_integer_is_refused_and_never_rounded(big):
    for graph in ([[1, big]], BipartiteGraph([0, 0], [0, 1], [1, big])):
        with pytest.raises(InputError, match=r"below 2\*\*63"):
            decompose(graph)


@pytest.mark.parametrize("matrix", [[[2**63 - 1]], [[2**62, 2**62 - 1], [1, 2**62]]])
def test_the_largest_load_is_exact(matrix):
    for graph in (matrix, made_large(matrix)):
        assert_decomposes(graph, decompose(graph, effort=1))


@pytest.mark.parametrize("dtype", [bool, np.int8, np.uint8, np.uint64, object])
def test_small_dtypes_do_not_wrap_round(dtype):
    matrix = np.full((3, 3), 127).astype(dtype)
    assert decompose(matrix).total == 3 * int(matrix[0, 0])


def test_fractions_and_decimals_are_read_as_floats():
    graph = BipartiteGraph([0, 0], [0, 1], [Fraction(1, 4), Decimal("0.7")])
    assert decompose(graph).weights.tolist() == [0.7, 0.25]


def test_an_edge_of_weight_zero_is_in_no_term():
    (term,) = decompose(BipartiteGraph([0, 1], [0, 1], [0, 4]))
    assert term[1].edges.tolist() == [1]
