"""The result of a colouring, in the terms of the graph's owner."""

from collections.abc import Callable
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from konig._arrays import Ids, frozen
from konig._coloring import picture
from konig._coloring.stored import matrix_of
from konig._errors import InputError
from konig._graph import EdgeList, Vertex
from konig._wording import AS_FLAGS, counted, quote, show
from konig._write.picture import Picture
from konig._write.result import Plottable, Summary
from konig._write.rows import ALL, Rows

if TYPE_CHECKING:
    from scipy.sparse import csr_array


class EdgeColoring(Plottable):
    """A colour for each edge, with its proof. `color_edges` makes one.

    Attributes:
        colors: Each edge's colour, from 0, in edge order. Read-only.
        num_colors: How many colours are used.
        optimal: True if it is proven that no fewer will do.
        witness: `(side, label)` of a vertex of degree Δ, whose edges all need different colours;
            None without edges.
    """

    __slots__ = ("_graph", "colors", "num_colors", "optimal", "witness")
    _VIEWS = ("matrix", "page", "figure")

    def __init__(
        self, edges: EdgeList, colors: Ids, num_colors: int, optimal: bool, witness: Vertex | None
    ) -> None:
        self._graph = edges
        self.colors = frozen(colors)
        self.num_colors = num_colors
        self.optimal = optimal
        self.witness = witness

    def layers(self) -> list[list[Any]]:
        """Return a list of edges for each colour, in edge order. O(E log E)."""
        names = self._graph.name_edges(np.argsort(self.colors, kind="stable"))
        stops = np.bincount(self.colors, minlength=self.num_colors).cumsum().tolist()
        return [names[start:stop] for start, stop in pairwise([0, *stops])]

    def to_dict(self) -> dict[Any, int]:
        """Return each edge's colour. Raises `InputError` rather than lose a parallel edge. O(E)."""
        names = self._graph.name_edges(np.arange(len(self.colors)))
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

        edges = self._graph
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

    def _parallel_edges_error(self, edge: int, twin: int, container: str) -> InputError:
        name = self._graph.name_edges(np.array([edge]))[0]
        return InputError(
            f"Edges {edge} and {twin} are parallel, at {show(name)}, and {container} has room "
            "for only one colour there. Use colors or layers() instead."
        )

    def _size(self) -> str:
        return f"{counted(len(self.colors), 'edge')} in {counted(self.num_colors, 'colour')}"

    def _brief(self) -> str:
        return self._size() + ", optimal" * self.optimal

    def _summary(self) -> Summary:
        return Summary(self._size(), self._proof(), _unused_weights(self._graph))

    def _proof(self) -> list[str]:
        if self.witness is None:
            return []
        degree = self._graph.max_degree
        load = f"{self._graph.name_vertex(self.witness)} has {counted(degree, 'edge')}"
        if self.num_colors == degree:
            return [f"Optimal: {load}, so no fewer colours will do."]
        if self.optimal:
            return [
                f"Optimal: {load}, and an odd set of vertices has too many edges among them for "
                f"{counted(self.num_colors - 1, 'colour')}."
            ]
        return [f"Not proven optimal: {load}, so at least that many colours are needed."]

    def _rows(self) -> Rows:
        return Rows(self._graph.as_given(), ALL, {"color": self.colors})

    def _picture(self) -> Picture:
        return picture.Painting(self._graph, self.colors, self._size(), painted="color")

    def _own_views(self) -> dict[str, Callable[[], Any]]:
        return {"matrix": lambda: matrix_of(self._graph, self.colors + 1)}


def _unused_weights(edges: EdgeList) -> list[str]:
    source, entries = edges.source, edges.weights
    if source.weight_name not in (None, "color"):  # An earlier answer is no weight.
        unused = f"The weights in {quote(source.weight_name)} were not used: each row"
    elif source.table is None and entries is not None and (entries != 1).any():
        unused = f"The {'values in the matrix' if edges.shape else 'weights'} were not used: each "
        unused += "non-zero" if edges.shape else "pair"
    else:
        return []
    others = "konig timetable and konig " if AS_FLAGS.get() else "konig.schedule and konig."
    return [f"{unused} is one edge. To use them, see {others}decompose."]
