"""`capacity` and `max_colors`, against counting and against SciPy's flow."""

import pickle
from collections import Counter
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

import konig
from konig import BipartiteGraph, InputError, color_edges, verify
from tests.support import degrees, multigraphs, tiny_multigraphs

STAR = BipartiteGraph(list("abcde"), ["lab"] * 5)


def seats(capacity, vertex):
    return (capacity or {}).get(vertex, (capacity or {}).get(vertex[0], 1))


def fits(left, right, colors, capacity):
    counts = Counter(
        (vertex, color)
        for u, v, color in zip(left, right, colors, strict=True)
        for vertex in (("left", u), ("right", v))
        if color >= 0
    )
    return all(count <= seats(capacity, vertex) for (vertex, _), count in counts.items())


def most_edges(left, right, capacity, count):
    place = {vertex: 2 + at for at, vertex in enumerate(degrees(left, right))}
    arcs = np.zeros((len(place) + 2,) * 2, np.int32)
    for u, v in zip(left, right, strict=True):
        arcs[place["left", u], place["right", v]] += 1
    for vertex, at in place.items():
        arcs[(0, at) if vertex[0] == "left" else (at, 1)] = count * seats(capacity, vertex)
    return maximum_flow(csr_array(arcs), 0, 1).flow_value


def some_capacity(left, right, rng):
    vertices = [vertex for vertex in degrees(left, right) if rng.random() < 0.3]
    return {key: int(rng.integers(1, 5)) for key in ["left", "right", *vertices]}


@settings(max_examples=50)
@given(multigraphs(), st.integers(0, 2**32))
def test_any_conditions_together_are_met_exactly(ends, seed):
    (left, right), rng = ends, np.random.default_rng(seed)
    graph, degree = BipartiteGraph(left, right), degrees(left, right)
    for has_capacity, has_limit, has_previous in product([False, True], repeat=3):
        capacity = some_capacity(left, right, rng) if has_capacity else None
        needs = {vertex: -(-d // seats(capacity, vertex)) for vertex, d in degree.items()}
        fewest = max(needs.values(), default=0)
        limit = int(rng.integers(fewest + 2)) if has_limit else None
        previous = rng.integers(-1, fewest + 1, len(left)) if has_previous else None
        asked = {"capacity": capacity, "max_colors": limit}
        found = color_edges(graph, previous=previous, seed=seed % 2 or None, **asked)

        colors, count = found.colors.tolist(), fewest if limit is None else min(limit, fewest)
        assert fits(left, right, colors, capacity)
        assert set(colors) - {-1} == set(range(count))
        assert found.num_colors == count
        assert needs.get(found.witness, 0) == fewest
        assert len(left) - colors.count(-1) == most_edges(left, right, capacity, count)
        cover = set(found.bottlenecks)
        met = sum(bool({("left", u), ("right", v)} & cover) for u, v in zip(*ends, strict=True))
        assert met - sum(count * seats(capacity, vertex) for vertex in cover) == colors.count(-1)
        assert "Not proven" not in found.summary()
        assert verify(graph, colors, **asked).optimal
        assert color_edges(graph, previous=found, **asked).colors.tolist() == colors


def test_verify_agrees_with_trying_everything():
    capacity = {"right": 2}
    for left, right in [graph for graph in tiny_multigraphs() if 3 <= len(graph[0]) <= 4][::40]:
        graph = BipartiteGraph(left, right)
        for limit in 1, 2:
            most = most_edges(left, right, capacity, limit)
            fewest = 1 + (most_edges(left, right, capacity, 1) < len(left))
            for colors in product([-1, 0, 5], repeat=len(left)):
                verdict = verify(graph, colors, capacity=capacity, max_colors=limit)
                used, colored = len(set(colors) - {-1}), len(left) - colors.count(-1)
                assert (not verdict.clashes) == fits(left, right, colors, capacity)
                assert verdict.proper == (not verdict.clashes and used <= limit)
                best = colored == most and (colored < len(left) or used == fewest)
                assert verdict.optimal == (verdict.proper and best)


def test_the_summaries_give_the_proofs():
    assert color_edges(STAR, capacity={"right": 2}).summary().splitlines() == [
        "5 edges in 3 colours.",
        "Optimal: right 'lab' has 5 edges and a capacity of 2, so no fewer colours will do.",
    ]
    headline, proof, note = color_edges(STAR, max_colors=2).summary().splitlines()
    assert headline == "2 of 5 edges in 2 colours."
    assert (
        proof == "Optimal: right 'lab' has 5 edges and room for 2, so 3 must go without a colour."
    )
    assert "max_colors=2" in note


def test_a_cover_that_proves_nothing_is_not_believed(monkeypatch):
    answer = np.array([1, 0, 0, 0, 0], np.uint8), np.ones(6, np.uint8)
    monkeypatch.setattr(konig._native, "largest_subgraph", lambda *_: answer)
    assert "Not proven optimal" in color_edges(STAR, max_colors=2).summary()


def test_edges_without_a_colour_are_left_out_of_every_view():
    found = color_edges([(0, 1), (2, 1), (2, 3), (2, 1)], max_colors=1)
    found = pickle.loads(pickle.dumps(found))
    assert found.layers() == [[(0, 1), (2, 3)]]
    assert found.to_dict() == {(0, 1): 0, (2, 3): 0}
    assert found.to_matrix().nnz == 2
    assert found.to_frame()["color"].to_list() == [0, None, 0, None]
    assert "2 of 4 edges" in found._repr_mimebundle_()["text/html"]


def test_a_colour_that_looks_lost_is_an_error_unless_colours_are_capped():
    path = [(0, 1), (1, 2), (2, 3)]
    for graph, colors in (path, [0, 1, -1]), (path, [0, -1, 0]), (STAR, [-1] * 5):
        with pytest.raises(InputError, match="max_colors="):
            verify(graph, colors)
        assert verify(graph, colors, max_colors=2).proper
    assert verify(STAR, color_edges(STAR, max_colors=1)).optimal
    assert len(verify(STAR, [0, 1, 1, -1, -1]).clashes) == 1


def test_verify_takes_edges_that_were_left_out():
    found = color_edges(STAR, max_colors=2)
    for colors in found, found.colors, found.to_dict(), [0, 1, None, float("nan"), -1]:
        assert verify(STAR, colors).optimal
        assert "2 of 5 edges" in repr(verify(STAR, colors, max_colors=2))
        assert "Not optimal" in verify(STAR, colors, max_colors=3).summary()
        assert "At most 1 colour" in verify(STAR, colors, max_colors=1).summary()


def test_a_graph_with_an_odd_cycle_has_capacities_but_no_sides():
    triangle = [(0, 1), (1, 2), (2, 0)]
    assert verify(triangle, [0, 0, 1], capacity={(None, 1): 2})
    assert not verify(triangle, [0, 0, 1], capacity={(None, 2): 2})
    assert not verify(triangle, [0, -1, -1], max_colors=1).optimal
    with pytest.raises(InputError, match="no sides"):
        verify(triangle, [0, 0, 1], capacity={"left": 2})


def test_a_vertex_overrules_its_side_and_an_empty_row_is_known():
    assert color_edges(STAR, capacity={("right", "lab"): 1, "right": 10**30}).num_colors == 5
    matrix = np.array([[1, 1, 1], [0, 0, 0]])
    assert color_edges(matrix, capacity={("row", 0): 3, ("left", 1): 2}).num_colors == 1


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"capacity": {"right": 0}}, r"capacity\['right'\] is 0; .* 1 or more"),
        ({"capacity": {("right", "lab"): 1.5}}, "is 1.5"),
        ({"capacity": {"left": True}}, "is True"),
        ({"capacity": {("right", "gym"): 2}}, "no edge meets right 'gym'"),
        ({"capacity": {("left", "lab"): 2}}, "other side"),
        ({"capacity": {"lab": 2}}, r"use capacity\[\('right', 'lab'\)\]"),
        ({"capacity": {"top": 2}}, "no side is called 'top'"),
        ({"capacity": 2}, "must be a dict"),
        ({"max_colors": -1}, "max_colors is -1"),
        ({"max_colors": 1.5}, "max_colors is 1.5"),
    ],
)
def test_bad_conditions_are_named(asked, message):
    with pytest.raises(InputError, match=message):
        color_edges(STAR, **asked)
    with pytest.raises(InputError, match=message):
        verify(STAR, range(5), **asked)
