"""Array types and helpers that every layer uses."""

from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Ids: TypeAlias = NDArray[np.int32]
"""Numbers of vertices, edges or colours."""

Mask: TypeAlias = NDArray[np.bool_]
Array: TypeAlias = NDArray[Any]

_A = TypeVar("_A", bound=Array)


def frozen(array: _A) -> _A:
    """Make an array that konig owns read-only, and return it."""
    array.setflags(write=False)
    return array


def where(mask: Array) -> Ids:
    """Return the positions of the non-zeros."""
    return np.flatnonzero(mask).astype(np.int32)
