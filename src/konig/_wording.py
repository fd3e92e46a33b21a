"""Values, counts and options as every message writes them."""

import math
import reprlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

AS_FLAGS = ContextVar("as_flags", default=False)
"""Whether the caller is the command line."""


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


def quote(cell: str | None) -> str:
    """Return a cell in quotes, never long, and with nothing in it that a terminal would obey."""
    text = cell or ""
    text = text if len(text) <= 60 else text[:59] + "…"
    return '"' + "".join(c if c.isprintable() else repr(c)[1:-1] for c in text) + '"'


def listed(items: Sequence[str]) -> str:
    """Return "a, b and c", cut short if there are many."""
    if len(items) > 20:
        items = [*items[:16], f"{len(items) - 16:,} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def option(name: str, value: str | float | None = None) -> str:
    """Spell an option as the caller would, with its value if there is one.

    >>> with flag_spelling():
    ...     option("one_set", False)
    '--no-one-set'
    >>> option("one_set", False), option("days")
    ('one_set=False', 'days=…')
    """
    if not AS_FLAGS.get():
        shown = quote(value) if isinstance(value, str) else "…" if value is None else value
        return f"{name}={shown}"
    if name == "weight" and value is False:
        return "--weight none"
    flag = f"--{'no-' if value is False else ''}{name.replace('_', '-')}"
    if isinstance(value, bool | None):
        return flag
    return f"{flag} {quote(value) if isinstance(value, str) and not value.isalnum() else value}"


@contextmanager
def flag_spelling() -> Iterator[None]:
    """Make messages name the command line's flags in place of arguments."""
    token = AS_FLAGS.set(True)
    try:
        yield
    finally:
        AS_FLAGS.reset(token)
