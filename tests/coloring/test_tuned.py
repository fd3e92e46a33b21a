import numpy as np
import pytest
from hypothesis import given

import konig
from benchmarks import families
from konig import _native
from konig._coloring import tuned
from konig.cole_hopcroft import _algorithm2
from tests.support import assert_matching_covers, assert_optimal_coloring, busiest, multigraphs, spy


def color(left, right):
    coloring = konig.color_edges(konig.BipartiteGraph(left, right))
    assert_optimal_coloring(np.asarray(left).tolist(), np.asarray(right).tolist(), coloring)


@pytest.mark.parametrize("family", ["regular3", "regular6", "regular63", "sparse", "regular33"])
def test_past_its_budget_the_matcher_hands_over_to_algorithm_2(monkeypatch, family):
    monkeypatch.setattr(tuned, "_budget", lambda graph: 0)
    calls = spy(monkeypatch, _algorithm2, "covering_matching")
    left, right = families.make(family, 20_000)
    color(left, right)
    assert calls

    calls.clear()
    matching = konig.covering_matching(konig.BipartiteGraph(left, right))
    assert_matching_covers(left, right, matching.edges, busiest(left, right))
    assert len(calls) == 1


@given(multigraphs())
def test_a_search_cut_short_leaves_the_graph_whole(graph):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tuned, "_budget", lambda graph: 1)
        color(*graph)


@pytest.mark.parametrize("family", [*families.FAMILIES, *families.HARD])
def test_the_quick_matcher_stays_within_its_budget(monkeypatch, family):
    calls = spy(monkeypatch, _algorithm2, "covering_matching")
    konig.color_edges(konig.BipartiteGraph(*families.make(family, 50_000)))
    assert not calls


def test_every_degree():
    rng = np.random.default_rng(0)
    for degree in [*range(1, 140), 255, 256, 257]:
        color(*families.regular(24 * degree, rng, degree))


def test_at_most_log_d_matchings_are_peeled():
    for degree in [*range(2, 3000), 2**20 + 500]:
        assert tuned._matchings_to_peel(degree) < 2 * degree.bit_length()
    assert (tuned._matchings_to_peel(1024), tuned._matchings_to_peel(1030)) == (0, 6)


@pytest.mark.parametrize("size", [1, 2, 5, 63, 64, 65])
def test_bundles_of_parallel_edges_are_coloured_as_counts(monkeypatch, size):
    calls = spy(monkeypatch, _native, "color_bundles")
    rng = np.random.default_rng(size)
    color(*rng.integers(size, size=(2, 17 * size * size)))
    color(*(ends.repeat(7 * size) for ends in families.ring(3 * size, rng)))
    assert len(calls) == 2


@pytest.mark.parametrize("method", ["auto", "cole-hopcroft"])
@pytest.mark.parametrize(
    ("vertices", "degree"), [(2**16, 4), (2**16 + 1, 3), (140_000, 2), (2, 2**17)]
)
def test_sizes_at_which_the_kernels_change_their_types(method, vertices, degree):
    graph = konig.BipartiteGraph(*families.band(vertices * degree, None, degree))
    assert konig.verify(graph, konig.color_edges(graph, method=method, seed=0)).optimal
