"""A coloured graph: `diagram` and `grid` lay it out, and `painting` gives its views."""

from typing import TYPE_CHECKING

from konig._late import on_use

if TYPE_CHECKING:
    from konig._coloring.picture.painting import Painting as Painting
else:
    __getattr__ = on_use(__name__, {"painting": "Painting"})
