"""Values and counts as every message writes them."""

import math
import reprlib


class _Repr(reprlib.Repr):
    def repr_int(self, x: int, level: int) -> str:
        if x.bit_length() > 2000:  # Python may refuse to write so many digits.
            return f"about {'-' * (x < 0)}10**{math.log10(abs(x)):.0f}"
        return super().repr_int(x, level)


_repr = _Repr()
_repr.maxstring = _repr.maxother = 80


def show(value: object) -> str:
    """Return a value as an error message should quote it: as Python writes it, but never long.

    >>> show("007"), show([-(10**5000)])
    ("'007'", '[about -10**5000]')
    """
    return _repr.repr(value)


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """Return a number with its noun.

    >>> counted(1, "edge"), counted(5366, "edge"), counted(0, "clash", "clashes")
    ('1 edge', '5,366 edges', '0 clashes')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def amount(number: float) -> str:
    """Return a weight for a person to read: an integer in full, and a float to 12 digits.

    >>> amount(414521), amount(0.1 + 0.2)
    ('414,521', '0.3')
    """
    return f"{number:,}" if isinstance(number, int) else f"{number:,.12g}"
