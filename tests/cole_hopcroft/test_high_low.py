import pytest
from hypothesis import given

import konig
from tests.support import assert_matching_covers, degrees, multigraphs, tiny_multigraphs


def check(left, right):
    degree, graph = degrees(left, right), konig.BipartiteGraph(left, right)
    sides = [[vertex for vertex in degree if vertex[0] == side] for side in ("left", "right")]
    for high, low in sides, sides[::-1]:
        if all(degree[u] >= degree[v] for u in high for v in low):
            assert_matching_covers(left, right, konig.high_low_matching(graph).edges, high)
            return
    with pytest.raises(konig.InputError, match="not high-low"):
        konig.high_low_matching(graph)


@pytest.mark.unsanitized
def test_every_tiny_multigraph():
    for left, right in tiny_multigraphs():
        check(left, right)


@given(multigraphs())
def test_larger_multigraphs(graph):
    check(*graph)


def test_a_refusal_names_the_vertices_that_show_why():
    graph = konig.BipartiteGraph(["a", "b", "c", "c"], ["x", "x", "y", "z"])
    with pytest.raises(konig.InputError) as caught:
        konig.high_low_matching(graph)
    assert "left 'a' (degree 1) has fewer edges than right 'x' (degree 2)" in str(caught.value)
    assert "right 'y' (degree 1) has fewer edges than left 'c' (degree 2)" in str(caught.value)


def test_unused_ids_are_not_vertices():
    assert len(konig.high_low_matching(konig.BipartiteGraph([0, 0, 9, 9, 9], [0, 1, 1, 2, 3]))) == 2
