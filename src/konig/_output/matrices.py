"""Writes a sparse matrix as Matrix Market or SciPy's npz."""

from io import BytesIO
from typing import IO, Any


def write_matrix_market(matrix: Any, file: IO[bytes]) -> None:
    """Write every entry, in coordinate form, even if the matrix happens to be symmetric."""
    from scipy.io import mmwrite

    buffer = BytesIO()
    mmwrite(buffer, matrix, symmetry="general")
    file.write(buffer.getbuffer())


def write_npz(matrix: Any, file: IO[bytes]) -> None:
    """Write what `scipy.sparse.load_npz` reads."""
    from scipy.sparse import save_npz

    buffer = BytesIO()
    save_npz(buffer, matrix)
    file.write(buffer.getbuffer())
