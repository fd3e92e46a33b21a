"""Each drop-in, beside the function that it replaces."""

import pickle
from importlib import import_module

import numpy as np
import pytest
from hypothesis import given, settings
from scipy import sparse

import konig
from konig import compat
from tests.support import multigraphs


def assert_proper(colored_pairs):
    ends = [(end, color) for pair, color in colored_pairs for end in set(pair)]
    assert len(set(ends)) == len(ends)


@pytest.fixture(scope="module")
def rx():
    return pytest.importorskip("rustworkx")


@pytest.fixture(scope="module")
def nx():
    return pytest.importorskip("networkx")


@pytest.fixture(scope="module")
def ldpc():
    return pytest.importorskip("ldpc.ckt_noise.bipartite_edge_coloring")


@pytest.fixture(scope="module")
def quits():
    return pytest.importorskip("quits.qldpc_code.circuit_construction")


@pytest.fixture(scope="module")
def qiskit():
    return pytest.importorskip("qiskit_addon_utils.coloring")


@settings(max_examples=30)
@given(multigraphs(100))
def test_rustworkx_gives_the_same_edges_and_colors(rx, ends):
    graph = rx.PyGraph()
    graph.extend_from_edge_list([(2 * u, 2 * v + 1) for u, v in zip(*ends, strict=True)])
    graph.remove_nodes_from([1, 2])
    ours, theirs = compat.graph_bipartite_edge_color(graph), rx.graph_bipartite_edge_color(graph)
    assert (type(ours), set(ours), set(ours.values())) == (dict, set(theirs), set(theirs.values()))
    assert_proper((graph.get_edge_endpoints_by_index(edge), ours[edge]) for edge in ours)


@pytest.mark.parametrize("cycle", [[0], [0, 1, 2]])
def test_rustworkx_catches_an_odd_cycle(rx, cycle):
    graph = rx.PyGraph()
    graph.extend_from_edge_list([(v, (v + 1) % len(cycle)) for v in cycle])
    with pytest.raises(rx.GraphNotBipartite) as caught:
        compat.graph_bipartite_edge_color(graph)
    error = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(error, konig.NotBipartiteError)
    assert sorted(error.cycle) == cycle


@pytest.mark.parametrize("name", ["graph_bipartite_edge_color", "edge_coloration"])
def test_another_librarys_graph_is_refused(name):
    with pytest.raises(konig.InputError, match=r"use konig\.color_edges"):
        getattr(compat, name)([(0, 1)])


@pytest.mark.parametrize("kind", [np.array, sparse.csr_matrix, sparse.csc_array, sparse.coo_matrix])
@pytest.mark.parametrize("seed", range(3))
def test_ldpc_accepts_the_matrix(ldpc, kind, seed):
    checks = (np.random.default_rng(seed).random((9, 14)) < 0.3).astype(np.uint8)
    checks[-1] = checks[:, -1] = 0
    ours = compat.bipartite_edge_coloring(biadjacency_matrix=kind(checks))
    theirs = ldpc.bipartite_edge_coloring(biadjacency_matrix=kind(checks))
    assert (type(ours), ours.dtype, ours.shape) == (type(theirs), theirs.dtype, theirs.shape)
    assert ldpc.is_valid_bipartite_edge_coloring(checks, ours)


@pytest.mark.parametrize(
    ("matrix", "most"),
    [([[1, 0, 1], [0, 1, 1]], 2), ([[1], [1]], 2), ([[2, 3], [0, 1]], 2), ([[0]], 0)],
)
def test_every_entry_gets_a_color(matrix, most):
    colors = compat.bipartite_edge_coloring(np.array(matrix)).toarray()
    assert np.array_equal(colors > 0, np.array(matrix) > 0)
    assert colors.max() == most


@settings(max_examples=15)
@given(multigraphs(40))
def test_quits_gives_the_same_oriented_edges(nx, quits, ends):
    graph = nx.Graph()
    for edge, (u, v) in enumerate(zip(*ends, strict=True)):
        pair = f"c{u}", ("q", v)
        graph.add_edge(*pair, orientation=[pair, pair[::-1], None][edge % 3])
    ours, theirs = compat.edge_coloration(graph), quits.edge_coloration(graph)
    assert list(ours) == sorted(theirs)
    flat = [[edge for layer in each.values() for edge in layer] for each in (ours, theirs)]
    assert sorted(flat[0], key=repr) == sorted(flat[1], key=repr)
    assert_proper((edge, color) for color, layer in ours.items() for edge in layer)


def test_quits_builds_a_circuit_with_it(quits, monkeypatch):
    module = import_module(f"{quits.__name__}.zxcoloration")
    monkeypatch.setattr(module, "edge_coloration", compat.edge_coloration)
    ring = np.eye(3, dtype=int) + np.roll(np.eye(3, dtype=int), 1, 1)
    code = import_module("quits.qldpc_code").HgpCode(ring, ring)
    circuit = code.build_circuit(strategy="zxcoloration", num_rounds=2)
    assert code.depth == 8
    assert circuit.detector_error_model().num_observables == 2


def test_edge_coloration_beyond_quits(nx):
    graph = nx.MultiDiGraph([(0, 1), (1, 0), (2, 1)])
    assert sorted(compat.edge_coloration(graph).values()) == [[(1, 0)], [(1, 0)], [(1, 2)]]
    with pytest.raises(ValueError, match="not bipartite"):
        compat.edge_coloration(nx.cycle_graph(3))
    with pytest.raises(ValueError, match=r"orientation of edge \(0, 1\) is 'up'"):
        compat.edge_coloration(nx.Graph([(0, 1, {"orientation": "up"})]))


@pytest.mark.parametrize(
    ("edges", "count"),
    [
        ([], 0),
        ([(0, 1), (1, 0)], 2),
        ([(0, 1), (0, 1), (1, 2)], 2),
        ([(0, 0), (0, 1)], 2),
        ([(0, 1), (1, 2), (2, 0), (1, 0), (2, 1), (0, 2)], 6),
        ([(u, v) for u in range(6) for v in range(u)], 5),
    ],
)
def test_qiskit_gives_the_same_keys_and_konig_uses_no_more_colors(qiskit, edges, count):
    ours, theirs = compat.auto_color_edges(edges), qiskit.auto_color_edges(edges)
    assert set(ours) == set(theirs)
    assert set(ours.values()) == set(range(count))
    assert count <= len(set(theirs.values()))
    assert_proper(ours.items())


@pytest.mark.filterwarnings("ignore:Every pair is listed in both directions")
def test_a_qiskit_coupling_map_is_taken_as_it_is(qiskit):
    chip = import_module("qiskit.transpiler").CouplingMap.from_heavy_hex(5)
    for edges in (chip, chip.get_edges(), np.array(chip.get_edges()), map(list, chip)):
        colors = compat.auto_color_edges(edges)
        assert (list(colors), max(colors.values()) + 1) == (list(chip), 6)
        assert_proper(colors.items())
    assert konig.color_edges(chip).num_colors == 6
