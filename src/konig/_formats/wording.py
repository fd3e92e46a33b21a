"""Small pieces of the messages about files."""

from collections.abc import Sequence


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
