import pytest
from hypothesis import given

import konig
from tests.support import assert_matching_covers, busiest, multigraphs, tiny_multigraphs

every_method = pytest.mark.parametrize("method", ["auto", "partition", "sparsify"])


def check(left, right, method):
    matching = konig.covering_matching(konig.BipartiteGraph(left, right), method=method)
    assert_matching_covers(left, right, matching.edges, busiest(left, right))
    assert matching.pairs() == [(left[e], right[e]) for e in matching.edges]
    assert len(matching) == len(matching.edges)


@every_method
@pytest.mark.unsanitized
def test_every_tiny_multigraph(method):
    for left, right in tiny_multigraphs():
        check(left, right, method)


@every_method
@given(graph=multigraphs())
def test_larger_multigraphs(method, graph):
    check(*graph, method)


def test_an_unknown_method_lists_the_known_ones():
    with pytest.raises(konig.InputError, match="'auto', 'partition', 'sparsify'"):
        konig.covering_matching([(0, 1)], method="cole-hopcroft")
