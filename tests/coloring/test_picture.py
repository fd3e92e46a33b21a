from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from scipy import sparse

from konig import BipartiteGraph, color_edges
from konig._coloring.picture.diagram import Diagram
from konig._coloring.picture.grid import EMPTY, Grid, grid_of
from konig._coloring.picture.painting import Painting
from konig._input import as_bipartite, as_edge_list
from konig._write.palette import CYCLE, paint
from tests.support import multigraphs

pytestmark = pytest.mark.unsanitized


def lay_out(edges):
    return Painting(edges, np.arange(len(edges)), "").lay_out()


def lattice(n):
    across = [((x, y), (x + 1, y)) for x in range(n - 1) for y in range(n)]
    return across + [(u[::-1], v[::-1]) for u, v in across]


def test_paints_are_distinct():
    assert len(set(map(paint, range(CYCLE)))) == CYCLE


@pytest.mark.parametrize("convert", [as_edge_list, as_bipartite])
@pytest.mark.parametrize(
    "pairs",
    [[("a", "x")], [("a", "b"), ("b", "a")], [(0, 1), (1, 2), (5, 6)], lattice(3), lattice(11)],
)
def test_each_line_joins_its_own_two_labels(convert, pairs):
    diagram = lay_out(convert(pairs))
    label = {(point.x, point.y): point.label for point in diagram.points}
    drawn = [{label[tuple(start)], label[tuple(stop)]} for start, _, stop in diagram.curves]
    assert drawn == [set(map(str, pair)) for pair in pairs]
    assert len({tuple(control) for _, control, _ in diagram.curves}) == len(pairs)
    for one, other in combinations(label, 2):
        assert np.hypot(*np.subtract(one, other)) > 24
    assert all(0 < x < diagram.width and 0 < y < diagram.height for x, y in label)


def test_a_crowded_graph_is_a_matrix():
    assert isinstance(lay_out(as_edge_list(np.ones((5, 5)))), Diagram)
    assert isinstance(lay_out(as_edge_list(list(combinations(range(8), 2)))), Diagram)
    assert isinstance(lay_out(as_edge_list(np.ones((15, 15)))), Grid)
    assert isinstance(lay_out(as_edge_list([("a", "x")] * 30)), Grid)


@given(multigraphs())
def test_each_cell_shows_an_edge_that_is_there(ends):
    graph = BipartiteGraph(*ends)
    if not graph.num_edges:
        return
    colors = color_edges(graph).colors
    grid = grid_of(as_edge_list(graph), colors)
    rows, columns = (np.unique(side, return_inverse=True)[1].tolist() for side in ends)
    shown = {(*at, grid.cells[tuple(at)]) for at in np.argwhere(grid.cells != EMPTY).tolist()}
    assert shown <= set(zip(rows, columns, colors.tolist(), strict=True))
    assert len(shown) == len(set(zip(*ends, strict=True)))
    assert ("parallel" in grid.caption) == (len(shown) < graph.num_edges)


def test_a_huge_matrix_has_a_small_grid_that_says_so():
    far = 10**12 - 1
    matrix = sparse.coo_array(([1, 1, 1], ([0, 0, far], [0, 1, far])))
    grid = grid_of(as_edge_list(matrix), np.array([0, -1, 1]))
    assert grid.cells.shape == (320, 320)
    assert (grid.cells[0, 0], grid.cells[-1, -1]) == (0, 1)  # Context never hides a colour.
    assert "one of their edges" in grid.caption
    assert len(grid.rows.ticks) < 25
