import pickle
import random
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest

from konig import BipartiteGraph, InputError, Matching, decompose
from tests.decompose.checks import assert_decomposes, planted


def test_terms_are_matchings_over_the_owners_edges():
    graph = BipartiteGraph.from_edges([("a", "x"), ("y", "a"), ("a", "x")], [5, 3, 1])
    result = decompose(graph)
    assert [(w, m.pairs()) for w, m in result] == [
        (5, [("a", "x")]),
        (3, [("y", "a")]),
        (1, [("a", "x")]),
    ]
    assert isinstance(result[-1][1], Matching)
    assert result[-1][1].edges.tolist() == [2]
    assert result.witness == ("left", "a")
    assert repr(result) == "<Decomposition: 3 edges in 3 terms, total 9, residual 0>"
    with pytest.raises(IndexError):
        result[3]


def test_it_survives_pickle():
    matrix = np.array([[3, 1], [0, 2]])
    assert_decomposes(matrix, pickle.loads(pickle.dumps(decompose(matrix))))


def test_permutations_sum_back():
    rng = np.random.default_rng(0)
    matrix = planted(7, rng.integers(1, 99, 9), rng)
    weights, columns = decompose(matrix).to_permutations()
    assert (np.tensordot(weights, np.eye(7, dtype=int)[columns], 1) == matrix).all()


def test_permutations_count_labels_as_they_first_appear():
    graph = BipartiteGraph(list("bbaa"), list("yxxy"), [1, 2, 1, 2])
    assert decompose(graph).to_permutations()[1].tolist() == [[1, 0], [0, 1]]


@pytest.mark.parametrize("matrix", [[[3, 1], [0, 2]], [[1, 1]], [[1, 0], [0, 0]]])
def test_partial_matchings_are_not_passed_off_as_permutations(matrix):
    with pytest.raises(InputError, match="not a permutation"):
        decompose(matrix).to_permutations()


def test_no_terms_give_empty_arrays_and_no_sample():
    result = decompose(np.zeros((2, 2)))
    assert result.to_permutations()[1].shape == (0, 2)
    assert [len(array) for array in result.intervals()] == [0, 0, 0]
    with pytest.raises(InputError, match="no term"):
        result.sample(0)


@pytest.mark.parametrize("scale", [1, 0.1, 10**17])
@pytest.mark.parametrize("make", [np.random.default_rng, np.random.RandomState, random.Random])
def test_samples_follow_the_weights(scale, make):
    result, rng = decompose(np.array([[1, 3, 6]]) * scale), make(0)
    drawn = Counter(result.sample(rng).edges[0] for _ in range(3000))
    assert [drawn[e] / 3000 for e in range(3)] == pytest.approx([0.1, 0.3, 0.6], abs=0.03)


def test_a_seed_repeats_its_sample():
    result = decompose(np.ones((1, 50)))
    draws = [[result.sample(seed).edges[0] for seed in range(9)] for _ in range(2)]
    assert draws[0] == draws[1]
    assert len(set(draws[0])) > 1


@pytest.mark.parametrize("seed", range(5))
def test_intervals_are_an_optimal_preemptive_schedule(seed):
    rng = np.random.default_rng(seed)
    left, right, weights = rng.integers(0, [[4], [6], [50]], (3, 30))
    result = decompose(BipartiteGraph(left, right, weights))
    edges, starts, stops = result.intervals()
    assert np.bincount(edges, stops - starts, 30).tolist() == weights.tolist()
    assert (starts.min(), stops.max()) == (0, result.total)
    for side in (left, right):
        for vertex in set(side):
            here = side[edges] == vertex
            for one, other in pairwise(
                sorted(zip(starts[here], stops[here], edges[here], strict=True))
            ):
                assert one[1] < other[0] or (one[1] == other[0] and one[2] != other[2])


def test_a_slice_is_a_list_of_terms():
    result = decompose([[3, 1], [0, 2]])
    assert [(w, m.pairs()) for w, m in result[:0:-1]] == [(w, m.pairs()) for w, m in result][:0:-1]
    with pytest.raises(TypeError, match="whole number or a slice"):
        result["first"]


def test_permutations_advise_max_terms_only_where_it_works():
    with pytest.raises(InputError, match=r"Iterate over the terms"):
        decompose([[3, 1], [0, 2]]).to_permutations()
    rounded = [[0.30001, 0.7], [0.7, 0.3]]
    with pytest.raises(InputError, match="max_terms=2"):
        decompose(rounded).to_permutations()
    assert decompose(rounded, max_terms=2).to_permutations()[0].tolist() == [0.7, 0.3]
