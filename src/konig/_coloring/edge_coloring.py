"""The result of a colouring, in the terms of the graph's owner."""

from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from konig._arrays import Ids, frozen
from konig._errors import InputError
from konig._graph import EdgeList, Vertex
from konig._wording import counted, show

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from scipy.sparse import csr_array


class EdgeColoring:
    """A colour for each edge, with its proof. `color_edges` makes one.

    Attributes:
        colors: Each edge's colour, from 0, in edge order. Read-only.
        num_colors: How many colours are used.
        optimal: True if it is proven that no fewer will do.
        witness: `(side, label)` of a vertex of degree Δ, whose edges all need different colours;
            None without edges.
    """

    __slots__ = ("_edges", "colors", "num_colors", "optimal", "witness")

    def __init__(
        self, edges: EdgeList, colors: Ids, num_colors: int, optimal: bool, witness: Vertex | None
    ) -> None:
        self._edges = edges
        self.colors = frozen(colors)
        self.num_colors = num_colors
        self.optimal = optimal
        self.witness = witness

    def layers(self) -> list[list[Any]]:
        """Return a list of edges for each colour, in edge order. O(E log E)."""
        names = self._edges.name_edges(np.argsort(self.colors, kind="stable"))
        stops = np.bincount(self.colors, minlength=self.num_colors).cumsum().tolist()
        return [names[start:stop] for start, stop in pairwise([0, *stops])]

    def to_dict(self) -> dict[Any, int]:
        """Return each edge's colour. Raises `InputError` rather than lose a parallel edge. O(E)."""
        names = self._edges.name_edges(np.arange(len(self.colors)))
        result = dict(zip(names, self.colors.tolist(), strict=True))
        if len(result) < len(names):
            last = {name: edge for edge, name in enumerate(names)}
            edge = next(edge for edge, name in enumerate(names) if last[name] != edge)
            raise self._parallel_edges_error(edge, last[names[edge]], "a dict")
        return result

    def to_matrix(self) -> "csr_array[np.int32]":
        """Return the colours, counted from 1, as a SciPy CSR array. O(E log E).

        It has the shape of the matrix that was coloured. For any other graph the rows are the left
        labels and the columns the right: whole numbers from 0 stand for themselves, and other
        labels come in order of first appearance. Raises `InputError` rather than lose a parallel
        edge.
        """
        from scipy.sparse import csr_array

        edges = self._edges
        rows, columns = edges.matrix_places()
        shape = edges.shape or (int(rows.max(initial=-1)) + 1, int(columns.max(initial=-1)) + 1)
        if shape[0] >= 2**31:  # CSR stores a number for every row.
            raise InputError(
                f"The matrix would have {shape[0]:,} rows, too many to store. "
                "Use colors, layers() or to_dict() instead."
            )
        matrix = csr_array((self.colors + 1, (rows, columns)), shape=shape)
        if matrix.nnz < len(rows):
            order = np.lexsort((columns, rows))
            at = int(np.argmax((np.diff(rows[order]) == 0) & (np.diff(columns[order]) == 0)))
            raise self._parallel_edges_error(order[at], order[at + 1], "a matrix")
        return matrix

    def plot(self, ax: "Axes | None" = None) -> "Figure":
        """Draw a small graph as coloured edges, and a larger one as a coloured matrix. O(E).

        It draws in `ax`, or else in a new pyplot figure, and returns the figure. Beyond 320 rows
        or columns, a cell stands for several. Needs the `plot` extra.

        >>> from konig import color_edges
        >>> color_edges([(0, 1), (1, 2)]).plot().savefig("path.png")  # doctest: +SKIP
        """
        from konig._report.figure import in_pyplot, require_matplotlib

        require_matplotlib()
        from konig._report.graph.picture import Picture
        from konig._report.graph.plot import graph_figure

        sides = ("left", "right") if self._edges.shape is None else ("row", "column")
        picture = Picture(self._edges, self.colors, self._headline(), sides)
        return in_pyplot(partial(graph_figure, picture), ax)

    def _parallel_edges_error(self, edge: int, twin: int, container: str) -> InputError:
        name = self._edges.name_edges(np.array([edge]))[0]
        return InputError(
            f"Edges {edge} and {twin} are parallel, at {show(name)}, and {container} has room "
            "for only one colour there. Use colors or layers() instead."
        )

    def __repr__(self) -> str:
        return f"<EdgeColoring: {self._headline()}>"

    def _repr_html_(self) -> str:
        from konig._report.notebook import summary_html

        busiest = [f"Busiest vertex: {show(self.witness)}"] if self.witness else []
        sizes = np.bincount(self.colors).tolist()
        return summary_html("EdgeColoring", self._headline(), busiest, sizes)

    def _headline(self) -> str:
        size = f"{counted(len(self.colors), 'edge')} in {counted(self.num_colors, 'colour')}"
        return f"{size}, optimal" if self.optimal else size
