import numpy as np
import pytest
from scipy.sparse import csr_array

from konig import InputError
from konig.compat import birkhoff_von_neumann_decomposition as birkhoff
from tests.decompose.checks import planted, stochastic


def error_of(matrix, terms):
    for weight, permutation in terms:
        assert weight > 0
        assert (permutation @ permutation.T == np.eye(len(matrix))).all()
        assert set(permutation.flat) <= {0, 1}
    assert [w for w, _ in terms] == sorted((w for w, _ in terms), reverse=True)
    return np.abs(sum(weight * permutation for weight, permutation in terms) - matrix).max()


@pytest.mark.parametrize(
    ("matrix", "most", "error"),
    [
        (np.array([[0.5 + 1e-12, 0.5], [0.5, 0.5]]), 2, 2e-12),
        (np.array([[0.1, 0.2, 0.7], [0.3, 0.6, 0.1], [0.6, 0.2, 0.2]], np.float32), 5, 1e-7),
        (np.eye(5), 1, 0),
        (np.ones((3, 3), bool), 3, 0),
        (planted(6, [2**40, 5, 1], np.random.default_rng(0)), 3, 0),
        (stochastic(30, np.random.default_rng(0)), 900, 1e-10),
        (stochastic(30, np.random.default_rng(0)).astype(np.float32), 900, 1e-6),
        (stochastic(30, np.random.default_rng(0)).astype(np.float16), 900, 2e-3),
        (stochastic(30, np.random.default_rng(0)).round(7), 900, 2e-6),
    ],
)
def test_permutation_matrices_sum_back(matrix, most, error):
    terms = birkhoff(matrix)
    assert error_of(matrix, terms) <= error
    assert len(terms) <= most


def test_lists_and_sparse_matrices_serve_too():
    for matrix in ([[1, 3], [3, 1]], csr_array([[1, 3], [3, 1]])):
        assert error_of([[1, 3], [3, 1]], birkhoff(D=matrix)) == 0
    assert birkhoff(np.zeros((2, 2))) == []


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([[1, 1]], "1 × 2; it must be square"),
        ([[3, 1], [0, 2]], "row 0 is 4 and that of row 1 is 2"),
        ([[1.0, 0], [0, 0]], "row 0 is 1.0 and that of row 1 is 0.0"),
        ([[0.5, 0.5], [0.4, 0.6]], "column 1 is 1.1 and that of column 0 is 0.9"),
        ([[10**9 + 1, 0], [0, 10**9]], "must be equal"),
        ([[2, -1], [-1, 2]], "row 0, column 1 is -1"),
        ([[np.nan]], "row 0, column 0 is nan"),
    ],
)
def test_what_has_no_such_sum_is_refused(matrix, message):
    with pytest.raises(InputError, match=message):
        birkhoff(matrix)
