"""Matrix Market, alist, .npy and .npz."""

import gzip

import numpy as np
import pytest
import scipy.io
from scipy import sparse

from konig import InputError
from tests.read.files import load, saved

MATRIX = np.array([[1, 0, 2, 0], [0, 0, 3, 0]])
BANNER = "%%MatrixMarket matrix coordinate real general\n"
ALIST = "4 2\n2 2\n1 0 2 0\n2 1\n1 0\n0 0\n1 2\n0 0\n1 3\n3 0\n"


def entries(matrix):
    return [(*at, value) for at, value in np.ndenumerate(matrix) if value]


@pytest.mark.parametrize("layout", [np.array, sparse.coo_array])
@pytest.mark.parametrize("unit", [1, 0.25, 1 + 2j])
@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric", "hermitian"])
def test_matrix_market_as_scipy_writes_it(edges, layout, unit, symmetry):
    lower = np.tril(np.random.default_rng(1).integers(0, 3, (5, 5)), -1) * unit
    matrix = {
        "general": lower[:, :3],
        "symmetric": lower + lower.T + np.eye(5, dtype=int),
        "skew-symmetric": lower - lower.T,
        "hermitian": lower + lower.T.conj(),
    }[symmetry]
    content = saved(scipy.io.mmwrite, layout(matrix), symmetry=symmetry)
    assert edges(content, "in") == entries(matrix)


def test_matrix_market_by_hand(save, edges):
    text = BANNER.upper() + "% Note\n\n 2 2  4\n2 2 1.5D+1\n% Note\n1\t1 0\n1 2 1\n1 2 2 \n"
    assert edges(text.replace("\n", "\r\n").encode("utf-16")) == [(0, 1, 3), (1, 1, 15)]
    pattern = "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n3 3\n2 1\n"
    assert edges(gzip.compress(pattern.encode())) == [(0, 1, 1), (1, 0, 1), (2, 2, 1)]
    places = [load(save(pattern)).place(edge) for edge in range(3)]
    assert places == ["in.csv, line 4", "in.csv, line 4", "in.csv, line 3"]
    assert load(save(BANNER + "3 4 0\n")).edges.shape == (3, 4)
    assert edges(BANNER.replace("real", "pattern") + "1 1 1\n1 1 5\n") == [(0, 0, 1)]


@pytest.mark.parametrize("name", ["in.alist", "in"])
@pytest.mark.parametrize("text", [ALIST, "# Note\n4 2\n2 2\n1 0 2 0\n2 1\n1\n\n1 2\n\n1 3\n3\n"])
def test_alist_padded_or_not(edges, text, name):
    assert edges(text, name) == entries(MATRIX != 0)


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "bsr", "dia"])
def test_scipy_npz(edges, layout):
    matrix = sparse.coo_array(MATRIX)
    matrix = matrix.tobsr((2, 2)) if layout == "bsr" else matrix.asformat(layout)
    assert edges(saved(sparse.save_npz, matrix), "in") == entries(MATRIX)


@pytest.mark.parametrize("kind", ["u1", ">i4", "f2", "c16", "?"])
@pytest.mark.parametrize("order", "CF")
def test_npy(edges, kind, order):
    matrix = MATRIX.astype(kind, order)
    assert edges(saved(np.save, matrix), "in") == entries(matrix)


def test_npz_of_dense_arrays(save, edges):
    assert edges(saved(np.savez, MATRIX)) == entries(MATRIX)
    both = saved(np.savez_compressed, hx=MATRIX, hz=MATRIX[::-1])
    assert edges(both, sheet="hz") == entries(MATRIX[::-1])
    with pytest.raises(InputError, match=r'"hx" and "hz".*--sheet'):
        load(save(both), flags=True)


def csr(**changes):
    parts = {"format": "csr", "shape": [2, 2], "data": [1], "indices": [0], "indptr": [0, 1, 1]}
    return saved(np.savez, **parts | changes)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("in.mtx", "1 1 1\n", "line 1.*not a Matrix Market banner"),
        ("in.mtx", BANNER, "the size is missing"),
        ("in.mtx", BANNER + "2 2 2\n1 1 1\n", "line 3: the file has 1 entry.*cut off"),
        ("in.mtx", BANNER + "2 2 1\n1 1 1\n2 2 1\n", "line 4: the file has 2 entries"),
        ("in.mtx", BANNER + "2 2 2\n1 1 1\n2 2", "line 4: the line has 2 numbers"),
        ("in.mtx", BANNER + "2 2 1\n0 1 1\n", 'line 3: the row is "0".*from 1 to 2'),
        ("in.mtx", BANNER + "2 2 1\n1 3 1\n", 'line 3: the column is "3"'),
        ("in.mtx", BANNER + "2 2 1\n1 1 one\n", 'line 3: the value is "one"'),
        ("in.mtx", BANNER.replace("general", "symmetric") + "2 3 0\n", "must be square"),
        ("in.alist", ALIST[:-4], "line 9: the file ends within the rows' lists"),
        ("in.alist", ALIST + "1\n", "line 11: the lists go on"),
        ("in.alist", ALIST.replace("1 3", "1 4"), "line 7: row 1, column 3 must be listed"),
        ("in.alist", ALIST.replace("1 3", "1 5"), "line 9: 5 is among"),
        ("in.alist", "4 two\n", 'line 1: "two"'),
        ("in.npy", saved(np.save, MATRIX)[:-1], "promises 64 bytes, and 63 follow"),
        ("in.npy", saved(np.save, np.ones(3)), r"shape \(3,\)"),
        ("in.npy", saved(np.save, np.array([["a"]])), "must hold numbers"),
        ("in.npy", "a,b\n", "not a NumPy array"),
        ("in.npz", csr()[:-30], "cut off"),
        ("in.npz", csr(indices=[2]), "outside its shape"),
        ("in.npz", csr(indptr=[0, 10**12, 1]), "indptr must rise"),
        ("in.npz", csr(format="lil"), "its format is 'lil'"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_faults(save, name, content, message):
    with pytest.raises(InputError, match=f"^{name}.*{message}"):
        load(save(content, name))


class Trap:
    def __reduce__(self):
        return open, ("sprung", "w")


@pytest.mark.parametrize("write", [np.save, np.savez])
def test_nothing_is_unpickled(save, tmp_path, write):
    with pytest.raises(InputError, match="pickled"):
        load(save(saved(write, np.array([[Trap()]]))))
    assert not (tmp_path / "sprung").exists()
