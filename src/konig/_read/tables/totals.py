"""Does a row or a column of a matrix hold the sums of the others?"""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from konig._arrays import Array
from konig._read import vocabulary
from konig._read.request import Request
from konig._read.weighing import Answer, Clue, either, weigh
from konig._wording import quote

SUMS = Answer("the sums of the others", "remove it")
VERTEX = Answer("a vertex", "move it in among the others")
_DETAIL = Answer("a total or a limit", "remove it")


def find_totals(
    indices: list[Array],
    values: Array,
    shape: tuple[int, int],
    names: list[list[str] | None],
    places: Sequence[Callable[[int], str]],
    request: Request,
) -> dict[int, int]:
    """Return the position of the totals along each axis that ends in any, and warn of others."""
    if values.dtype.kind == "O":
        return {}
    values = np.clip(values.astype(np.float64), -1e150, 1e150)
    sums = [np.bincount(index, values, size) for index, size in zip(indices, shape, strict=True)]
    proofs = {
        (axis, at): sums_shown(indices[axis], at, indices[1 - axis], values) if fits else None
        for axis in (0, 1)
        for at, fits in _suspects(sums[axis]).items()
    }
    both = len({axis for (axis, _), count in proofs.items() if count}) == 2
    totals: dict[int, int] = {}
    for (axis, at), count in proofs.items():
        margin = names[axis]
        subject = f"{places[axis](at)}: {quote(margin[at]) if margin else 'it'}"
        clues = _clues(margin, at, sums[axis], count, both, request)
        if axis not in totals and weigh(subject, clues, request).answer is SUMS:
            totals[axis] = at
            request.notes.append(f"skipped a {('row', 'column')[axis]} of totals")
    return totals


def _suspects(sums: Array) -> dict[int, bool]:
    """Say of the last, the first, the largest and a subtotal whether it is as large as a total."""
    halves, running = (
        np.isclose(2 * sums, whole, 1e-4, 0) for whole in (sums.sum(), sums.cumsum())
    )
    subtotals = (np.flatnonzero(running[2:])[:1] + 2).tolist()
    lines = [len(sums) - 1, 0, int(sums.argmax()), *subtotals] if len(sums) > 1 else []
    return {at: bool(halves[at] or running[at]) for at in lines}


def has_column_of_sums(values: Array) -> bool:
    """Tell whether the first or the last column of a sample sums two or more others."""
    values = np.nan_to_num(values)
    if len(values) < 2 or values.shape[1] < 3 or not values.any():
        return False
    return any(np.allclose(2 * values[:, at], values.sum(1), 1e-6, 0) for at in (0, -1))


def sums_shown(index: Array, at: int, across: Array, values: Array) -> int | None:
    """Return None unless line `at` sums the others or those before; else its sums of several."""
    own = index == at
    for terms in (~own, index < at) if at > 1 else (~own,):
        signed = values * (terms.astype(np.int8) - own)
        surplus, sizes = np.bincount(across, signed), np.bincount(across, abs(signed))
        if own.any() and (abs(surplus) <= 1e-6 * sizes).all():
            return int((np.bincount(across[terms]) > 1).sum())
    return None


def _clues(
    names: list[str] | None, at: int, sums: Array, proofs: int | None, both: bool, request: Request
) -> Iterator[Clue]:
    """`proofs` is what `sums_shown` gave. Only a line at either end is ever skipped."""
    last, edge = at == len(sums) - 1, at in (0, len(sums) - 1)
    called = bool(names and vocabulary.names_total(names[at]))
    # A subtotal is unlike the names before it, though like the next subtotal.
    peers = (names[:at] if proofs and at else names[:at] + names[at + 1 :]) if names else []
    others = set(map(vocabulary.shape, peers))
    unlike = bool(names and vocabulary.shape(names[at]) not in others)
    odd = unlike and len(others) == 1 and len(sums) > 2  # The others are a series.
    if proofs is None:
        rest = np.delete(sums, at)
        if odd and len(rest) > 2 and sums[at] > 2 * rest.sum() > 0 and request.format != "matrix":
            yield from either(VERTEX, _DETAIL, True)
            return
        doubt = called and len(rest) > 1 and sums[at] > rest.max() and sums[at] >= rest.sum() / 2
    elif (
        edge
        and (proofs or len(sums) > 2)
        and (called or (unlike and proofs and (both or proofs > 3 or (last and odd))))
    ):
        yield Clue(SUMS)
        return
    elif edge and unlike and proofs == 3:
        yield from either(SUMS, VERTEX, True)
        return
    else:  # Small numbers add up by chance.
        plausible = (
            proofs > 3
            or (unlike and proofs > 2 - last)
            or (last and (odd or (both and proofs > 0)))
        )
        doubt = called or (plausible and request.format != "matrix")
    yield from either(VERTEX, SUMS, True) if doubt else [Clue(VERTEX)]
