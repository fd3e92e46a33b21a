from itertools import combinations, compress, pairwise, product

import numpy as np
import pytest

import konig
from konig import BipartiteGraph, InputError, NotBipartiteError


def test_every_graph_on_five_vertices_gets_sides_or_an_odd_cycle():
    possible, bipartite = list(combinations(range(5), 2)), 0
    for chosen in product([False, True], repeat=len(possible)):
        pairs = list(compress(possible, chosen))
        try:
            graph = BipartiteGraph.from_edges(pairs)
        except NotBipartiteError as error:
            cycle = error.cycle
        else:
            bipartite += 1
            assert not set(graph.left) & set(graph.right)
            assert [
                tuple(sorted(ends)) for ends in zip(graph.left, graph.right, strict=True)
            ] == pairs
            continue
        assert len(set(cycle)) == len(cycle) in (3, 5)
        assert {tuple(sorted(step)) for step in pairwise([*cycle, cycle[0]])} <= set(pairs)
    assert bipartite == 376  # The number of labelled bipartite graphs on five vertices.


def test_the_error_shows_the_cycle():
    with pytest.raises(NotBipartiteError, match="0 – 1 – 2 – 0 is a cycle of 3 edges"):
        konig.color_edges([(0, 1), (1, 2), (2, 0)])


def test_a_self_loop_is_a_cycle_of_one():
    with pytest.raises(NotBipartiteError, match="'b' is joined to itself") as caught:
        konig.color_edges([("a", "b"), ("b", "b")])
    assert caught.value.cycle == ["b"]


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ([(0, 1), (1, 2, 3)], r"pairs\[1\] is \(1, 2, 3\)"),
        ([(0, 1), 5], r"pairs\[1\] is 5"),
        (["ab"], r"pairs\[0\] is 'ab'"),
        ([(0, 1), (2, None)], r"pairs\[1\]\[1\] is None"),
        (np.array([[0, 1], [1, 2]]), r"from_edges\(array\) or BipartiteGraph.from_matrix"),
        ("graph.csv", "konig.read"),
        (None, "The graph is None"),
    ],
)
def test_what_is_no_graph_is_named(graph, message):
    with pytest.raises(InputError, match=message):
        konig.color_edges(graph)


def test_an_array_of_pairs_is_taken_when_said_to_be_one():
    assert BipartiteGraph.from_edges(np.array([[0, 1], [1, 2]])).right.tolist() == [1, 1]
