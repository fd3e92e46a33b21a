"""The short summary that a result shows in a notebook."""

from collections.abc import Sequence

from konig._report.page import render

_MAX_BANDS = 64


def summary_html(kind: str, headline: str, lines: Sequence[str], sizes: Sequence[int] = ()) -> str:
    """Return a headline, lines of detail and, for a few colours, a bar that shows their sizes."""
    bands = sizes if len(sizes) <= _MAX_BANDS else ()
    return render("notebook.html", kind=kind, headline=headline, lines=lines, sizes=bands)
