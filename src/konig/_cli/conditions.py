"""The flags for conditions, which `color`, `verify` and `decompose` spell alike."""

from typing import Annotated

import typer

import konig
from konig._wording import quote

Capacity = Annotated[
    list[str] | None,
    typer.Option(
        metavar="SIDE[:LABEL]=N",
        help="A whole side, or one vertex, takes N edges at once, as in `right=2` or "
        "`machine:lathe=2`. Repeat it for more.",
        show_default=False,
    ),
]


def capacity_of(flags: list[str] | None) -> dict[str | tuple[str, str], int] | None:
    """Return the `capacity` argument. The first colon ends the side; a label may hold more."""
    capacity: dict[str | tuple[str, str], int] = {}
    for flag in flags or ():
        name, _, number = flag.rpartition("=")
        side, colon, label = name.partition(":")
        digits = number.strip().removeprefix("-")
        if not name or not digits.isdecimal() or len(digits) > 100:
            raise konig.InputError(
                f"--capacity is {quote(flag)}; it must be a side and a whole number, as in "
                "right=2, or for one vertex right:LABEL=2."
            )
        if capacity.setdefault((side, label) if colon else side, int(number)) != int(number):
            raise konig.InputError(f"--capacity gives {quote(name)} two numbers; drop one.")
    return capacity or None
