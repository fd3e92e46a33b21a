import pickle
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import konig
from tests.timetable.obvious import graph_of, is_even, lessons_of, random_rows, tallies


def assert_spread(rows, parts):
    result = konig.spread(graph_of(rows), parts)
    assert result.edges.tolist() == [e for e, row in enumerate(rows) for _ in range(row[2])]
    assert (result.num_slots, result.optimal) == (parts, True)
    assert all(0 <= part < parts for part in result.slots.tolist())
    assert all(is_even(counts, parts) for counts in tallies(rows, lessons_of(result)).values())


@pytest.mark.parametrize(("people", "rows", "heaviest"), [(2, 6, 9), (5, 40, 12), (40, 60, 2)])
def test_vertices_edges_and_totals_are_even_at_once(people, rows, heaviest):
    rng = random.Random(people)
    for _ in range(200):
        assert_spread(random_rows(rng, people, rows, heaviest), rng.randint(1, 3 * heaviest + 9))


@pytest.mark.parametrize("parts", [6, 7, 8, 10**15, 10**18])
def test_more_parts_than_lessons_cost_nothing(parts):
    assert_spread([("A", "x", 4), ("B", "x", 3)], parts)


def test_no_lessons():
    assert len(konig.spread([], 3)) == 0
    assert_spread([("A", "x", 0)], 2)


def test_a_two_column_array_is_a_matrix_of_lessons():
    assert konig.spread(np.array([[2, 0], [3, 1.0]]), 2).edges.tolist() == [0, 0, 1, 1, 1, 2]


@pytest.mark.parametrize("weight", [2.0, np.uint8(2), Fraction(2), Decimal(2), 2 + 0j])
def test_whole_weights_of_any_type(weight):
    assert len(konig.spread(graph_of([("A", "x", weight)]), 2)) == 2


@pytest.mark.parametrize("weight", [-1, 1.5, np.nan, np.inf, 1j, Fraction(1, 2), -(10**400)])
def test_a_bad_weight_is_named(weight):
    with pytest.raises(konig.InputError, match=r"B with y \(edge 1\) is .*whole number of 0 or"):
        konig.spread(graph_of([("A", "x", 1), ("B", "y", weight)]), 2)


@pytest.mark.parametrize("weights", [[10**15], [2**63 - 1] * 2, [10**400], [30_000_000] * 2])
@pytest.mark.parametrize("call", [konig.schedule, lambda graph: konig.spread(graph, 5)])
def test_too_many_lessons_are_refused_before_any_work(weights, call):
    with pytest.raises(konig.InputError, match="at most 50,000,000"):
        call(graph_of([("A", "x", weight) for weight in weights]))


@pytest.mark.parametrize("parts", [0, -1, 10**30, 2.5, "3", None, True])
def test_bad_parts(parts):
    with pytest.raises(konig.InputError, match="parts is"):
        konig.spread([("A", "x")], parts)


def test_the_result_is_read_only_and_survives_pickle():
    result = konig.spread(graph_of("Ax3 Ay2"), 2)
    copy = pickle.loads(pickle.dumps(result))
    assert (lessons_of(copy), repr(copy)) == (lessons_of(result), repr(result))
    assert not copy.slots.flags.writeable
    assert not copy.edges.flags.writeable
