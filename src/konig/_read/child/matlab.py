"""MATLAB files, through SciPy."""

import io
import json
import sys
from typing import Any

import numpy as np


def parse(data: bytes, wanted: str | None) -> bytes:
    """Return a line with the names of the matrices, then the one chosen as an .npz file."""
    from scipy import sparse
    from scipy.io import loadmat

    if data.startswith(b"MATLAB 7.3"):
        sys.exit("Refused: it is a MATLAB 7.3 file, which SciPy cannot read. Save it with -v7.")
    file: Any = io.BytesIO(data)
    found, pending = {}, list(loadmat(file).items())
    for name, value in pending:
        if not hasattr(value, "dtype"):
            continue
        if value.dtype.names and value.size == 1:  # A struct, such as SuiteSparse's Problem.
            pending += [(f"{name}.{field}", value[field].item()) for field in value.dtype.names]
        elif value.dtype.kind in "biufc" and value.ndim == 2:
            found[name] = value
    # Numbers and vectors beside a matrix only describe it.
    names = [name for name in found if min(found[name].shape) > 1] or list(found)
    numbered = {str(at): name for at, name in enumerate(names, 1)}
    chosen = numbered.get(wanted or "", wanted) or (names[0] if len(names) == 1 else "")
    if chosen not in found:
        return json.dumps(names).encode()
    result = io.BytesIO()
    if sparse.issparse(found[chosen]):
        sparse.save_npz(result, found[chosen], compressed=False)
    else:
        np.savez(result, found[chosen])
    return json.dumps([chosen]).encode() + b"\n" + result.getvalue()
