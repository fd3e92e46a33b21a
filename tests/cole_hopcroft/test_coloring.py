from math import log2

import numpy as np
import pytest

import konig
from benchmarks import families
from konig import _native
from konig.cole_hopcroft import _algorithm2
from tests.support import spy


def color(left, right):
    return konig.color_edges(konig.BipartiteGraph(left, right), method="cole-hopcroft")


@pytest.mark.parametrize("degree", [2, 3, 6, 7, 12, 16, 17, 31, 45, 63, 64, 65, 127])
def test_only_the_first_chain_needs_matchings(monkeypatch, degree):
    matchings = spy(monkeypatch, _algorithm2, "covering_matching")
    color(*families.regular(30 * degree, np.random.default_rng(0), degree))
    assert len(matchings) == degree.bit_count() - 1


def test_no_other_matcher_stands_in(monkeypatch):
    monkeypatch.delattr(_native, "match_regular")
    monkeypatch.delattr(_native, "color_bundles")
    calls = spy(monkeypatch, _native, "color_regular")
    color(*families.make("skewed", 5_000))
    assert calls
    for arguments, _ in calls:
        assert len(arguments) == 1  # So no matchings are peeled.
        assert arguments[0].max_degree.bit_count() == 1


def test_the_smallest_classes_are_lent(monkeypatch):
    from konig.cole_hopcroft import _coloring

    calls = spy(monkeypatch, _coloring, "color")
    left, right = families.regular(10, np.random.default_rng(0), 10)
    loose = np.arange(1, 46)  # Isolated edges, which make the classes uneven.
    graph = konig.BipartiteGraph(np.r_[left, loose], np.r_[right, loose])._edges.native()
    _coloring.color(graph, 1, _coloring.Progress(None))
    first = next(colors for (part, *_), colors in calls if part.max_degree == 5)
    second = next(colors for (part, *_), colors in calls if part.max_degree == 8)
    sizes = sorted(np.bincount(first))
    assert sum(sizes[:3]) < sum(sizes[-3:])
    assert len(second) == graph.edges - len(first) + sum(sizes[:3])


def total_work(monkeypatch, edges):
    """Every kernel call's edges and vertices, and the halving kernel's own count of its steps."""
    kernels = "euler_split weighted_degrees merge_small_vertices cancel_cycles edge_subgraph"
    with monkeypatch.context() as patch:
        linear = [spy(patch, _native, name) for name in kernels.split()]
        halving = spy(patch, _native, "color_regular")
        color(*families.make("star", edges))
    graphs = [arguments[0] for calls in [*linear, halving] for arguments, _ in calls]
    return sum(g.edges + g.vertices for g in graphs) + sum(work for _, (_, work) in halving)


def test_work_on_a_star_grows_as_e_log_e(monkeypatch):
    small, large = 2**13, 2**17
    per_step = [total_work(monkeypatch, edges) / (edges * log2(edges)) for edges in (small, large)]
    assert per_step[0] < 8
    assert per_step[1] < 1.1 * per_step[0]
