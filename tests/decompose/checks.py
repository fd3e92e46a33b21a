"""A check of decompositions in exact arithmetic, and weighted graphs to try it on."""

from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

import konig
from tests.support import degrees


def assert_decomposes(graph, result, tolerance=0):
    """Assert all that a whole decomposition promises, and return what is left of each edge."""
    if not isinstance(graph, konig.BipartiteGraph):
        graph = konig.BipartiteGraph.from_matrix(graph)
    left, right = graph.left.tolist(), graph.right.tolist()
    exact = Fraction if graph.weights.dtype.kind == "f" else int
    rest = [exact(weight) for weight in graph.weights.tolist()]
    loads, counts = Counter(), Counter()
    for u, v, weight in zip(left, right, rest, strict=True):
        loads.update({("left", u): weight, ("right", v): weight})
        counts.update([("left", u), ("right", v)])
    load = max(loads.values(), default=0)

    weights = [weight for weight, _ in result]
    assert weights == sorted(weights, reverse=True) == result.weights.tolist()
    assert all(
        weight > 0 and type(weight) is (int if exact is int else float) for weight in weights
    )
    for weight, matching in result:
        edges = matching.edges.tolist()
        assert edges == sorted(set(edges))
        assert len({left[e] for e in edges}) == len({right[e] for e in edges}) == len(edges) > 0
        for e in edges:
            rest[e] -= exact(weight)

    rounding = 0 if exact is int else load / 2**50
    worst = max(map(abs, rest), default=0)
    assert worst <= tolerance
    assert abs(exact(result.residual) - worst) <= rounding
    assert abs(exact(result.total) - sum(map(exact, weights))) <= rounding
    assert abs(exact(result.total) - load) <= tolerance * max(counts.values(), default=0)
    assert loads[result.witness] >= load - tolerance if load else result.witness is None
    assert len(result) <= len(rest) + len(loads)
    return rest


def assert_sends(graph, result, delay=0, capacity=None):
    """Assert that the intervals fit the terms and the capacities, and sum back. Return the time."""
    if not isinstance(graph, konig.BipartiteGraph):
        graph = konig.BipartiteGraph.from_matrix(graph)
    left, right, capacity = graph.left.tolist(), graph.right.tolist(), capacity or {}
    time = result.total + delay * len(result)
    slack = 0 if type(time) is int else 1e-9 * time
    weights = result.weights.tolist()
    assert weights == sorted(weights, reverse=True)
    assert min(weights, default=1) > 0
    assert abs(sum(weights) - result.total) <= slack

    now, windows = 0, [[] for _ in left]
    for weight, matching in result:
        edges = matching.edges.tolist()
        assert edges == sorted(set(edges))
        for vertex, degree in degrees(left, right, edges).items():
            assert degree <= capacity.get(vertex, capacity.get(vertex[0], 1))
        for e in edges:
            windows[e].append((now + delay, now + delay + weight))
        now += delay + weight
    sent = [0] * len(left)
    for e, start, stop in zip(*(each.tolist() for each in result.intervals()), strict=True):
        inside = sum(max(0, min(stop, b) - max(start, a)) for a, b in windows[e])
        assert abs(inside - (stop - start)) <= slack
        sent[e] += stop - start
    assert all(abs(a - b) <= slack for a, b in zip(sent, graph.weights.tolist(), strict=True))
    return time


def planted(size, weights, rng):
    """The sum of a random permutation matrix for each weight."""
    return sum(weight * np.eye(size, dtype=int)[rng.permutation(size)] for weight in weights)


def stochastic(size, rng):
    matrix = rng.random((size, size))
    for _ in range(300):
        matrix /= matrix.sum(0)
        matrix /= matrix.sum(1, keepdims=True)
    return matrix


def made_large(graph):
    """The same weights among so many empty edges that the kernel for large graphs takes them."""
    if not isinstance(graph, konig.BipartiteGraph):
        graph = konig.BipartiteGraph.from_matrix(graph)
    padding = np.full(260, -1)
    return konig.BipartiteGraph(
        np.r_[graph.left, padding],
        np.r_[graph.right, -1 - np.arange(260)],
        np.r_[graph.weights, np.zeros(260, graph.weights.dtype)],
    )


either_kernel = pytest.mark.parametrize("grow", [lambda graph: graph, made_large])
