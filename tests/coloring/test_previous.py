"""`previous`: how little moves, and how earlier edges are recognised."""

from itertools import product

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import milp

from konig import BipartiteGraph, InputError, color_edges
from tests.support import assert_optimal_coloring, max_degree, multigraphs


def shortest_path(left, right, colors, u, v, count):
    """The fewest edges that König's step moves to join u and v, over all pairs of free colours."""
    step = {}
    for a, b, color in zip(left, right, colors, strict=True):
        step[0, a, color], step[1, b, color] = b, a

    def length(side, vertex, taken, free):
        edges = 0
        while (side, vertex, taken) in step:
            side, vertex, taken, free = 1 - side, step[side, vertex, taken], free, taken
            edges += 1
        return edges

    free = ([c for c in range(count) if (*end, c) not in step] for end in ((0, u), (1, v)))
    return min(min(length(0, u, b, a), length(1, v, a, b)) for a, b in product(*free))


@given(multigraphs(), st.integers(0, 2**32))
def test_one_new_edge_moves_no_more_than_the_shortest_path(ends, seed):
    rng = np.random.default_rng(seed)
    kept = rng.permutation(len(ends[0]))
    left, right = (np.array(side, int)[kept].tolist() for side in ends)
    colors = color_edges(BipartiteGraph(left, right), seed=seed).colors.tolist()
    # Joining the ends of two removed edges seldom finds a colour that is free at both.
    for gone in range(2, min(len(left), 6)):
        old = left[gone:], right[gone:], colors[gone:]
        new = [*old[0], left[0]], [*old[1], right[1]]
        if max_degree(*new) <= max(colors):
            continue
        found = color_edges(BipartiteGraph(*new), previous=[*old[2], -1])
        assert_optimal_coloring(*new, found)
        assert found.moved.tolist() == np.flatnonzero(found.colors[:-1] != old[2]).tolist()
        assert len(found.moved) <= shortest_path(*old, left[0], right[1], found.num_colors)


@given(multigraphs(), st.integers(0, 2**32))
def test_removing_edges_moves_nothing_unless_a_colour_goes(ends, seed):
    earlier = color_edges(BipartiteGraph(*ends), seed=seed)
    kept = np.random.default_rng(seed).random(len(ends[0])) < 0.9
    left, right = (np.array(side, int)[kept].tolist() for side in ends)
    found = color_edges(BipartiteGraph(left, right), previous=earlier.colors[kept])
    assert_optimal_coloring(left, right, found)
    assert (len(found.moved) > 0) == (found.num_colors <= earlier.colors[kept].max(initial=-1))


@pytest.mark.parametrize("capacity", [1, 2])
def test_a_few_changes_move_about_as_few_as_can_be(capacity):
    rng, moved, fewest = np.random.default_rng(0), 0, 0
    left, asked = np.tile(np.arange(8), 4), {"capacity": {"right": capacity}}
    edge, color = np.divmod(np.arange(32 * 4), 4)
    for seed in range(12):
        right = np.concatenate([rng.permutation(8) for _ in range(4)]) // capacity
        old = color_edges(BipartiteGraph(left, right), seed=seed, **asked).colors.copy()
        changed = rng.choice(32, 4, replace=False)
        right[changed], old[changed] = right[np.roll(changed, 1)], -1
        moved += len(color_edges(BipartiteGraph(left, right), previous=old, **asked).moved)
        groups = edge, left[edge] * 4 + color, right[edge] * 4 + color
        rules = [
            (np.unique(group)[:, None] == group, count, count)
            for group, count in zip(groups, (1, 1, capacity), strict=True)
        ]
        best = milp(-1.0 * (old[edge] == color), integrality=1, bounds=(0, 1), constraints=rules)
        fewest += 28 + round(best.fun)
    assert fewest <= moved <= 1.2 * fewest


@pytest.mark.parametrize("clash", [False, True])
def test_a_hub_among_many_small_vertices_keeps_its_colours(clash):
    left, right = np.r_[[0] * 500, 1:501, 1:501], np.r_[0:500, 0:1000]
    old = color_edges(BipartiteGraph(left, right), seed=1).colors.copy()
    old[3:500:50] = old[1003:1500:50] = -1
    old[1400] = old[900] if clash else old[1400]
    found = color_edges(BipartiteGraph(left, right), previous=old)
    assert_optimal_coloring(left.tolist(), right.tolist(), found)
    assert len(found.moved) == clash


def test_of_colours_that_clash_the_most_are_kept():
    path = [("b", "x"), ("a", "x"), ("b", "y")]
    assert color_edges(path, previous=[0, 0, 0]).colors.tolist() == [1, 0, 0]
    found = color_edges([("a", "x"), ("a", "y"), ("b", "y")], previous=[2**70, 0, -1])
    assert found.colors.tolist() == [1, 0, 1]
    assert "Moved 1 of the 2 edges that had a colour; 1 had none." in found.summary()


def test_a_large_change_with_hubs_and_threads():
    rng = np.random.default_rng(0)
    left, right = (20_000 * rng.random((2, 140_000)) ** 2).astype(int)
    graph, earlier = BipartiteGraph(left, right), BipartiteGraph(left[9000:], right[9000:])
    previous = color_edges(earlier)
    one, two = (color_edges(graph, previous=previous, threads=count) for count in (1, 2))
    assert_optimal_coloring(left.tolist(), right.tolist(), one)
    assert np.array_equal(one.colors, two.colors)
    assert len(one.moved) < 9000


@pytest.mark.parametrize("name", [int, str, lambda label: label * 10**12])
@pytest.mark.parametrize("form", ["coloring", "dict", "frame", "csv"])
def test_edges_are_matched_by_name_in_any_order_and_either_way_round(name, form, tmp_path):
    pairs = [(name(u), name(v)) for u in range(5) for v in range(5, 10)]
    earlier = color_edges(pairs, seed=3)
    earlier.write(tmp_path / "old.csv")
    forms = earlier, earlier.to_dict(), earlier.to_frame(), tmp_path / "old.csv"
    previous = forms[["coloring", "dict", "frame", "csv"].index(form)]
    later = [(name(-1), name(20)), *(pair[::-1] for pair in pairs[:2:-1])]
    assert color_edges(later, previous=previous).colors[1:].tolist() == [*earlier.colors[:2:-1]]


def test_blocks_of_edges_may_go_come_and_change_places():
    left, right = np.divmod(np.random.default_rng(0).permutation(900), 30)
    earlier = color_edges(BipartiteGraph(left[:800], right[:800]))
    now = np.r_[150:300, 800:900, 500:800, 300:499]
    found = color_edges(BipartiteGraph(left[now], right[now]), previous=earlier)
    expected = np.r_[earlier.colors, [-1] * 100][now]
    assert found._conditions.previous.tolist() == expected.tolist()


def test_a_matrix_of_colours_counts_from_1():
    matrix = np.ones((4, 4))
    earlier = color_edges(matrix, seed=1)
    matrix[0, 0] = 0
    for previous in earlier.to_matrix(), earlier.to_matrix().toarray():
        assert color_edges(matrix, previous=previous).colors.tolist() == earlier.colors[1:].tolist()


@pytest.mark.parametrize("sided", [True, False])
def test_numbered_vertices_may_come_and_go(sided):
    make = BipartiteGraph.from_edges if sided else list
    small, large = ([(2 * u, 2 * v + 1) for u in range(n) for v in range(3)] for n in (2, 3))
    for then, now in (small, large), (large, small):
        earlier = color_edges(make(then), seed=1)
        found = color_edges(make(now), previous=earlier)
        assert found.colors[:6].tolist() == earlier.colors[:6].tolist()


def test_parallel_rows_are_told_apart_by_their_other_cells():
    old = pl.DataFrame({"left": ["A"] * 3, "right": ["x"] * 3, "subject": ["art", "bio", "law"]})
    new = old.with_columns(subject=pl.Series(["law", "Latin", "art"]))
    earlier = color_edges(old, previous=[0, 1, 2])
    for previous in earlier, earlier.to_frame():
        assert color_edges(new, previous=previous).colors.tolist() == [2, 1, 0]


def test_parallel_edges_are_told_apart_by_their_keys():
    nx = pytest.importorskip("networkx")
    earlier = color_edges(nx.MultiGraph([(0, 1, "a"), (0, 1, "b")]), previous=[0, 1])
    later = nx.MultiGraph([(0, 1, "b"), (0, 1, "c")])
    for previous in earlier, earlier.to_dict():
        assert color_edges(later, previous=previous).to_dict() == {(0, 1, "b"): 1, (0, 1, "c"): 0}


def test_an_unrelated_colouring_draws_a_warning():
    with pytest.warns(UserWarning, match="None of the graph's edges"):
        color_edges([("a", "x")], previous={("b", "y"): 0})


@pytest.mark.parametrize(
    ("previous", "message"),
    [
        ([0], r"previous has shape \(1,\); give one colour for each of the 2 edges"),
        (3, r"previous has shape \(\)"),
        (np.array([0, -2]), r"previous\[1\] is -2"),
        ([0.5, 0], r"previous\[0\] is 0.5"),
        ({(0, 1): "red"}, r"previous\[\(0, 1\)\] is 'red'"),
        ({0: 0}, "the key 0"),
    ],
)
def test_a_bad_previous_is_named(previous, message):
    with pytest.raises(InputError, match=message):
        color_edges([(0, 1), (1, 2)], previous=previous)
