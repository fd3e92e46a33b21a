"""Writes a sparse matrix as Matrix Market or SciPy's npz."""

from io import BytesIO
from typing import IO, Any


def write_matrix(matrix: Any, file: IO[bytes], kind: str) -> None:
    """Write `npz`, or `mtx` with every entry listed, even if the matrix happens to be symmetric."""
    from scipy import io, sparse

    buffer = BytesIO()
    if kind == "mtx":
        io.mmwrite(buffer, matrix, symmetry="general")
    else:
        sparse.save_npz(buffer, matrix)
    file.write(buffer.getbuffer())
