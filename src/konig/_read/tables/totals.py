"""Does a row or a column at the edge of a matrix hold the sums of the others?"""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from konig._arrays import Array
from konig._read import vocabulary
from konig._read.request import Request
from konig._read.weighing import Answer, Clue, either, weigh
from konig._wording import quote

SUMS = Answer("the sums of the others", "remove it")
VERTEX = Answer("a vertex", "move it in among the others")


def find_totals(
    indices: list[Array],
    values: Array,
    shape: tuple[int, int],
    names: list[list[str] | None],
    places: Sequence[Callable[[int], str]],
    request: Request,
) -> dict[int, int]:
    """Return the position of the totals along each axis that has any."""
    ends = [(axis, at) for axis, size in enumerate(shape) if size > 1 for at in (size - 1, 0)]
    with np.errstate(all="ignore"):
        whole = 0.0 if values.dtype.kind == "O" else float(values.sum(dtype=np.float64))
    proofs = {
        (axis, at): _sums_shown(indices[axis] == at, indices[1 - axis], values, whole)
        for axis, at in ends
    }
    both = len({axis for axis, at in ends if proofs[axis, at]}) == 2
    totals: dict[int, int] = {}
    for axis, at in ends:
        margin = names[axis]
        subject = f"{places[axis](at)}: {quote(margin[at]) if margin else 'it'}"
        clues = _clues(margin, at, proofs[axis, at], both, request)
        if axis not in totals and weigh(subject, clues, request).answer is SUMS:
            totals[axis] = at
            request.notes.append(f"skipped a {('row', 'column')[axis]} of totals")
    return totals


def has_column_of_sums(values: Array) -> bool:
    """Tell whether the first or the last column of a sample sums two or more others."""
    values = np.nan_to_num(values)
    if len(values) < 2 or values.shape[1] < 3 or not values.any():
        return False
    return any(np.allclose(2 * values[:, at], values.sum(1), 1e-6, 0) for at in (0, -1))


def _sums_shown(own: Array, across: Array, values: Array, whole: float) -> int:
    """Return 0 unless each of the `own` entries is a sum; else how many have several terms."""
    if values.dtype.kind == "O" or not own.any():
        return 0
    with np.errstate(all="ignore"):
        mine = values[own].astype(np.float64)
        if abs(whole - 2 * mine.sum()) > 1e-4 * np.abs(mine).sum():
            return 0
        surplus = np.bincount(across, np.where(own, -1.0, 1.0) * values)
        if not (np.abs(surplus) <= 1e-6 * np.bincount(across, np.abs(values))).all():
            return 0
    return int((np.bincount(across[~own]) > 1).sum())


def _clues(
    names: list[str] | None, at: int, proofs: int, both: bool, request: Request
) -> Iterator[Clue]:
    called = bool(names) and vocabulary.names_total((names or [""])[at])
    if not proofs:
        named = called and at and vocabulary.fold((names or [""])[at]) not in ("all", "")
        yield from either(VERTEX, SUMS, True) if named else [Clue(VERTEX)]
        return
    if names:
        others = set(map(vocabulary.shape, names[:at] + names[at + 1 :]))
        alike = vocabulary.shape(names[at]) in others
        if called or (not alike and (both or proofs > 3 or (at and len(others) == 1))):
            yield Clue(SUMS)
        if not alike and proofs == 3:
            yield from either(SUMS, VERTEX, True)
            return
    # Small numbers add up by chance.
    plausible = proofs > 3 or (at and (both or (names and not alike and proofs > 1)))
    doubt = plausible and request.format != "matrix"
    yield from either(VERTEX, SUMS, True) if doubt else [Clue(VERTEX)]
