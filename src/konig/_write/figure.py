"""Makes and saves Matplotlib figures. Matplotlib is an extra, so it is imported only on use."""

import re
import warnings
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import IO, TYPE_CHECKING, Any, TypeAlias

from konig._errors import warn
from konig._late import Axes, Figure
from konig._write.palette import FAINT, INK

if TYPE_CHECKING:
    from matplotlib.layout_engine import LayoutEngine

FigureMaker: TypeAlias = Callable[[float, float], Figure]
PIXELS_AN_INCH = 96

_STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # A label such as "$x^$" is text.
    "text.usetex": False,
    "font.size": 9,
    "text.color": INK,
    "axes.labelcolor": INK,
    "axes.edgecolor": FAINT,
    "axes.titlesize": 12,
    "axes.titleweight": "bold",
    "xtick.color": FAINT,
    "ytick.color": FAINT,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "legend.frameon": False,
    "svg.hashsalt": "konig",  # Or else an SVG's ids are random.
    "svg.fonttype": "none",  # Text stays text, in any script that the viewer has a font for.
    "pdf.fonttype": 42,
}
_NO_GLYPH = "The font lacks letters of some labels. Write .svg or .html to see them."
_UNDATED: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def require_matplotlib() -> None:
    """Raise an `ImportError` that says how to install Matplotlib, if it is absent."""
    from importlib.util import find_spec

    if find_spec("matplotlib") is None:
        raise ImportError(
            'Plots need Matplotlib. Install it with pip install ".[plot]" in a clone of konig.'
        )


def plot_style() -> AbstractContextManager[None]:
    """Return the context in which to draw, so that labels stay text and all plots look alike."""
    require_matplotlib()
    import matplotlib

    return matplotlib.rc_context(_STYLE)


def new_figure(width: float, height: float) -> Figure:
    """Return a figure of this size in inches, which needs no display and no pyplot."""
    from matplotlib import figure

    return figure.Figure((width, height), layout=_padded_layout())


def in_pyplot(draw: Callable[..., Figure], axes: Axes | None) -> Figure:
    """Call `draw(axes, make_figure)`, so that a new figure is one that `plt.show()` shows."""
    require_matplotlib()
    from matplotlib import get_backend, pyplot

    figure = draw(axes, lambda *size: pyplot.figure(None, size, layout=_padded_layout()))
    if axes is None and "inline" in get_backend():
        pyplot.close(figure)  # Or else a notebook shows it twice: as open, and as returned.
    return figure


def _padded_layout() -> "LayoutEngine":
    """Return a layout that fits every label in, with a margin around them."""
    from matplotlib.layout_engine import ConstrainedLayoutEngine

    return ConstrainedLayoutEngine(w_pad=0.15, h_pad=0.15)


def save_figure(figure: Figure, file: IO[bytes], kind: str) -> None:
    """Save as `png`, `svg` or `pdf`. The same figure gives the same bytes."""
    with plot_style(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        figure.savefig(file, format=kind, dpi=160, metadata=_UNDATED.get(kind))
    # Matplotlib warns of each letter that its font lacks, even where it leaves text to the viewer.
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        if not re.match(r"Glyph \d+|Matplotlib currently does not support", message):
            warn(message)
        elif kind != "svg":
            warn(_NO_GLYPH)
