"""The short summary that a result shows in a notebook."""

from collections.abc import Callable, Sequence

from konig._report.page import render

_MAX_BANDS = 64


def summary_html(
    kind: str,
    headline: str,
    lines: Sequence[str],
    sizes: Sequence[float] = (),
    tip: Callable[[int], str] | None = None,
) -> str:
    """Return a headline, lines of detail and, for a few colours, a bar that shows their sizes.

    `tip` describes a band, given its number, if it is not a colour with that many edges.
    """
    bands = sizes if len(sizes) <= _MAX_BANDS else ()
    return render("notebook.html", kind=kind, headline=headline, lines=lines, sizes=bands, tip=tip)
