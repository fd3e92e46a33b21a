import os

import numpy as np
import pytest
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st

import konig
from benchmarks import families
from tests.support import assert_optimal_coloring, multigraphs, run_python, tiny_multigraphs

both_methods = pytest.mark.parametrize("method", ["auto", "cole-hopcroft"])


def check(left, right, **options):
    coloring = konig.color_edges(konig.BipartiteGraph(left, right), **options)
    assert_optimal_coloring(left, right, coloring)
    return coloring


@both_methods
@pytest.mark.unsanitized
def test_every_tiny_multigraph(method):
    for left, right in tiny_multigraphs():
        check(left, right, method=method)


@both_methods
@given(graph=multigraphs(), seed=st.none() | st.integers())
def test_larger_multigraphs(method, graph, seed):
    check(*graph, method=method, seed=seed)


@both_methods
@pytest.mark.parametrize("family", [*families.FAMILIES, *families.HARD])
def test_benchmark_families(method, family):
    check(*(ends.tolist() for ends in families.make(family, 20_000)), method=method)


HEAVY_HEX = [(0, 8), (0, 9), (1, 4), (2, 4), (2, 6), (2, 10), (3, 5), (5, 8), (6, 7), (8, 10)]
REPEATED_ENTRIES = ([1, 1, 1] + [1] * 5000, [0, 2, 1] + [0] * 5000, [0, 2, 3, 5003])


@both_methods
@pytest.mark.parametrize(
    ("graph", "edges", "colors"),
    [
        (np.array([[1, 0, 1], [0, 1, 1]]), 4, 2),
        (np.array([[1], [1]]), 2, 2),
        (np.ones((5, 5)), 25, 5),
        (konig.BipartiteGraph([0, 2, 1, 1], [0, 1, 0, 1]), 4, 2),
        (HEAVY_HEX, 10, 3),
        ([(0, 1), (1, 2), (2, 3)], 3, 2),
        ([(0, 2), (1, 3)], 2, 1),
        (np.zeros((0, 0)), 0, 0),
        (np.zeros((3, 4)), 0, 0),
        (scipy.sparse.csr_array((3, 4)), 0, 0),
        ([], 0, 0),
        (scipy.sparse.csr_array(([1, 0, 1], [0, 1, 1], [0, 2, 3])), 2, 1),
        (scipy.sparse.csr_matrix(REPEATED_ENTRIES), 4, 2),
    ],
)
def test_inputs_that_trip_other_tools(method, graph, edges, colors):
    for seed in None, 1:
        coloring = konig.color_edges(graph, method=method, seed=seed)
        assert (len(coloring.colors), coloring.num_colors) == (edges, colors)
        assert konig.verify(graph, coloring.colors).optimal


def test_the_answer_is_the_same_in_every_process():
    code = """
import konig
pairs = [(u, v) for u in "abcde" for v in "vwxyz"]
print([konig.color_edges(graph, seed=5).to_dict() for graph in (pairs, set(pairs))])
"""
    answers = {run_python(code, env=os.environ | {"PYTHONHASHSEED": seed}) for seed in "012"}
    assert len(answers) == 1


@both_methods
@pytest.mark.parametrize("family", ["regular3", "torus", "ring", "star", "complete"])
def test_each_seed_gives_its_own_classes(method, family):
    graph = konig.BipartiteGraph(*families.make(family, 200))
    seeds = [None, 0, 1, 2, -1, 2**64 - 1, 2**64, 2**200]

    def classes(seed):
        colors = konig.color_edges(graph, method=method, seed=seed).colors
        return frozenset(tuple(np.flatnonzero(colors == color)) for color in set(colors))

    assert len(set(map(classes, seeds))) == len(seeds)
    assert classes(2**200) == classes(2**200)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "greedy"}, "method is 'greedy'; it must be one of 'auto', 'cole-hopcroft'"),
        ({"seed": 1.5}, "seed is 1.5; it must be a whole number"),
        ({"threads": 0}, "threads is 0; it must be a whole number of 1 or more"),
        ({"progress": True}, "progress is True; it must be a function"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(konig.InputError, match=message):
        konig.color_edges([(0, 1)], **options)
