from itertools import combinations, product

import numpy as np
import pytest

import konig
from tests.support import max_degree, tiny_multigraphs


def test_every_colouring_of_the_smallest_graphs():
    for left, right in [graph for graph in tiny_multigraphs() if len(graph[0]) <= 3][::3]:
        graph = konig.BipartiteGraph(left, right)
        for colors in product([0, 1, 7], repeat=len(left)):
            clashing = {
                ((side, ends[a]), (a, b))
                for side, ends in [("left", left), ("right", right)]
                for a, b in combinations(range(len(left)), 2)
                if ends[a] == ends[b] and colors[a] == colors[b]
            }
            verdict = konig.verify(graph, colors)
            assert bool(verdict) == verdict.proper == (not clashing) == (not verdict.clashes)
            assert {(clash.vertex, clash.edges) for clash in verdict.clashes} <= clashing
            assert verdict.optimal == (not clashing and len(set(colors)) == max_degree(left, right))


def test_a_graph_with_an_odd_cycle():
    triangle = [(0, 1), (1, 2), (2, 0)]
    verdict = konig.verify(triangle, [0, 1, 2])
    assert (verdict.proper, verdict.optimal) == (True, False)
    assert konig.verify(triangle, [5, 1, 5]).clashes == [((None, 0), (0, 2), 5)]


def test_colours_in_every_form():
    path = [("a", "b"), ("c", "b")]
    coloring = konig.color_edges(path)
    for colors in coloring, coloring.to_dict(), np.array([0.0, 1.0]), [2**70, 2**70 + 1]:
        assert konig.verify(path, colors).optimal


@pytest.mark.parametrize(
    ("colors", "message"),
    [
        ([0], r"shape \(1,\); give one colour for each of the 2 edges"),
        (np.array([0, -1]), r"colors\[1\] is -1"),
        ([0.5, 1], r"colors\[0\] is 0.5"),
        ([0, float("nan")], r"colors\[1\] is nan"),
        ([0, None], r"colors\[1\] is None"),
        ({(0, 1): 0}, r"nothing for edge \(1, 2\)"),
    ],
)
def test_bad_colours_are_named(colors, message):
    with pytest.raises(konig.InputError, match=message):
        konig.verify([(0, 1), (1, 2)], colors)


def test_a_matrix_of_colors_is_refused_with_a_remedy_that_works():
    matrix = np.ones((3, 4))
    steps = konig.color_edges(matrix).to_matrix()
    with pytest.raises(konig.InputError, match="from_matrix"):
        konig.verify(matrix, steps)
    assert konig.verify(matrix, konig.BipartiteGraph.from_matrix(steps).weights).optimal
