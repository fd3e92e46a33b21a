import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from konig import decompose
from tests.decompose.checks import assert_decomposes, either_kernel, planted, stochastic


def test_noise_is_left_over_and_reported():
    result = decompose([[0.5 + 1e-12, 0.5], [0.5, 0.5]])
    assert len(result) == 2
    assert result.residual == pytest.approx(1e-12, rel=1e-3, abs=0)


@pytest.mark.parametrize("dtype", [np.float16, np.float32, np.float64, np.longdouble])
def test_tenths_give_no_dust_in_any_dtype(dtype):
    matrix = np.array([[0.1, 0.2, 0.7], [0.3, 0.6, 0.1], [0.6, 0.2, 0.2]], dtype)
    result = decompose(matrix)
    assert len(result) <= 5
    assert result.weights.min() > 0.099
    assert result.residual <= 8 * max(np.finfo(dtype).eps, 2**-52)


def test_decimals_come_back_as_decimals():
    result = decompose([[0.1 + 0.2, 0.7], [0.7, 0.3]])
    assert (result.weights.tolist(), result.total) == ([0.7, 0.3], 1.0)
    assert decompose([[0.1, 0.9], [0.9, 0.1]]).weights.tolist() == [0.9, 0.1]
    assert decompose([[1 / 3, 2 / 3], [2 / 3, 1 / 3]]).weights.tolist() == [2 / 3, 1 / 3]


def test_whole_floats_are_exact_whatever_their_range():
    assert decompose([[1e15, 1.0], [1.0, 1e15]]).weights.tolist() == [1e15, 1.0]


@either_kernel
@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
@pytest.mark.parametrize("seed", range(8))
def test_rounding_does_not_hide_that_entries_are_equal(grow, scale, seed):
    rng = np.random.default_rng(seed)
    weights = rng.integers(1, 1000, 5)
    matrix = planted(8, weights / 997 * scale, rng)
    result = decompose(grow(matrix))
    assert_decomposes(grow(matrix), result, 1e-13 * scale)
    assert result.weights.min() > scale / 1000


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_effort_finds_float_weights(dtype):
    rng = np.random.default_rng(3)
    weights = rng.dirichlet(np.ones(10))
    result = decompose(planted(12, weights, rng).astype(dtype), effort=100)
    assert result.weights == pytest.approx(np.sort(weights)[::-1], abs=1e-6)


@either_kernel
@pytest.mark.parametrize(
    ("dtype", "tolerance", "bound"),
    [
        (np.float64, None, 1e-10),
        (np.float32, None, 1e-6),
        (np.float64, 1e-4, 1e-4),
        (float, 0, 2e-15),
    ],
)
def test_dense_floats_stop_at_the_tolerance(grow, dtype, tolerance, bound):
    graph = grow(stochastic(20, np.random.default_rng(0)).astype(dtype))
    result = decompose(graph, tolerance=tolerance)
    assert_decomposes(graph, result, bound)
    assert result.weights.min() > result.residual / 10


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("size", [3, 10, 40])
def test_a_doubly_stochastic_matrix_gives_full_permutations(dtype, size):
    matrix = stochastic(size, np.random.default_rng(size)).astype(dtype)
    assert {len(matching) for _, matching in decompose(matrix)} == {size}


def test_a_coarse_dtype_does_not_let_a_hub_swallow_its_edges():
    matrix = np.random.default_rng(0).uniform(0.5, 1, (1, 400)).astype(np.float16)
    assert_decomposes(matrix, decompose(matrix), 0.01)


def test_integers_may_have_a_tolerance_too():
    result = decompose([[100, 2], [2, 100]], tolerance=2)
    assert (len(result), result.residual) == (1, 2)


@either_kernel
@settings(max_examples=40)
@given(
    matrix=arrays(float, array_shapes(min_dims=2, max_dims=2), elements=st.floats(0, 1e307)),
    effort=st.integers(0, 1),
)
def test_any_finite_floats_sum_back(grow, matrix, effort):
    result = decompose(grow(matrix), effort=effort)
    assert_decomposes(grow(matrix), result, 1e-10 * matrix.max())


@pytest.mark.parametrize("unit", [5e-324, 1e-310, 1e308 / 3])
def test_the_ends_of_the_float_range(unit):
    assert decompose(np.array([[2, 1], [1, 2]]) * unit).weights.tolist() == [2 * unit, unit]
