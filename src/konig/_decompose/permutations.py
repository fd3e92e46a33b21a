"""A square matrix with equal sums, as a sum of dense permutation matrices."""

from typing import Any

import numpy as np

from konig._arrays import Array
from konig._decompose.split import decompose
from konig._decompose.units import default_tolerance
from konig._decompose.weights import durations
from konig._errors import InputError
from konig._graph.matrices import edges_from_matrix

_UNEVENNESS = 1e-5
"""Float sums count as equal if `numpy.allclose` would say so, or their dtype cannot tell."""
_OTHERWISE = "For any other matrix, use konig.decompose."


def permutation_matrices(matrix: Any) -> list[tuple[float, Array]]:
    """Return the terms that are full permutations, or refuse if the others would matter."""
    edges = edges_from_matrix(matrix)
    size, width = edges.shape or (0, 0)
    if size != width:
        raise InputError(f"The matrix is {size:,} × {width:,}; it must be square. {_OTHERWISE}")
    weights = durations(edges)
    if not len(weights):
        return []
    rows, columns = (side.labels(side.numbers) for side in (edges.left, edges.right))
    sums = np.zeros((2, size), np.promote_types(weights.dtype, np.int64))
    np.add.at(sums[0], rows, weights)
    np.add.at(sums[1], columns, weights)
    load, spread = sums.max().item(), np.ptp(sums).item()
    inexact = weights.dtype.kind == "f"
    if spread > (max(_UNEVENNESS, float(np.finfo(weights.dtype).eps)) * load if inexact else 0):
        most, least = (
            f"{('row', 'column')[at // size]} {at % size} is {sums.flat[at]}"
            for at in (sums.argmax(), sums.argmin())
        )
        raise InputError(f"The sum of {most} and that of {least}; all must be equal. {_OTHERWISE}")

    terms = []
    tolerance = max(default_tolerance(weights, load), spread) if spread else None
    for weight, matching in decompose(edges, tolerance=tolerance):
        if len(matching) == size:
            permutation = np.zeros((size, size))
            permutation[rows[matching.edges], columns[matching.edges]] = 1
            terms.append((weight, permutation))
    return terms
