from collections import Counter

import pytest
from hypothesis import given

import konig
from tests.support import degrees, multigraphs, tiny_multigraphs


def walk(left, right, trail):
    """Return the two ends of a trail, or None if its edges do not follow on."""
    for start in ("left", left[trail[0]]), ("right", right[trail[0]]):
        at = start
        for e in trail:
            across = {
                ("left", left[e]): ("right", right[e]),
                ("right", right[e]): ("left", left[e]),
            }
            at = across.get(at)
        if at is not None:
            return start, at
    return None


def check(left, right):
    graph, degree = konig.BipartiteGraph(left, right), degrees(left, right)

    trails = [trail.tolist() for trail in konig.euler_partition(graph)]
    assert sorted(e for trail in trails for e in trail) == list(range(len(left)))
    ends = [walk(left, right, trail) for trail in trails]
    open_ends = Counter(end for start, stop in ends if start != stop for end in (start, stop))
    assert open_ends == {vertex: 1 for vertex in degree if degree[vertex] % 2}

    first, second = konig.euler_split(graph)
    assert sorted([*first, *second]) == list(range(len(left)))
    assert abs(len(first) - len(second)) <= 1
    in_first = degrees(left, right, first)
    assert all(abs(2 * in_first[vertex] - degree[vertex]) <= 1 for vertex in degree)


@pytest.mark.unsanitized
def test_every_tiny_multigraph():
    for left, right in tiny_multigraphs():
        check(left, right)


@given(multigraphs())
def test_larger_multigraphs(graph):
    check(*graph)


def test_a_long_path_is_one_trail():
    (trail,) = konig.euler_partition([(v, v + 1) for v in range(200_000)])
    assert trail.tolist() == list(range(200_000))
