"""What a result looks like. Each subject overrides the views that it has."""

from collections.abc import Sequence

from konig._late import Axes, Figure, Frame, Renderable
from konig._write.figure import FigureMaker, new_figure
from konig._write.terminal import table_view
from konig._write.workbook import Workbook, add_table


class Picture:
    """Making one costs little; each view does its own layout."""

    def page(self, summary: Sequence[str], table: Frame) -> str:
        """Return a whole HTML page."""
        raise NotImplementedError

    def figure(self, axes: Axes | None = None, make_figure: FigureMaker = new_figure) -> Figure:
        """Draw in `axes`, or else in a new figure of a size to suit."""
        raise NotImplementedError

    def sketch(self) -> str:
        """Return the HTML that always goes with the summary in a notebook."""
        return ""

    def drawing(self) -> str:
        """Return more HTML for a notebook, where there is room."""
        return ""

    def terminal(self, table: Frame) -> Renderable:
        """Return what stands for the rows in a terminal."""
        return table_view(table)

    def sheets(self, book: Workbook, table: Frame, headers: list[str]) -> None:
        """Fill a workbook."""
        add_table(book, table, headers=headers)
