"""The final check must catch each kind of fault."""

import numpy as np
import pytest

from konig._timetable.check import check_schedule, check_spread
from konig._timetable.lessons import Lessons
from konig._timetable.rules import Rules

# Ax twice, By and Bx.
LESSONS = Lessons(np.array([0, 1, 1]), np.array([0, 1, 0]), np.array([2, 1, 1]))


@pytest.mark.parametrize(
    ("slots", "rules", "fault"),
    [
        ([0, 1, 0], Rules(), "wrong number"),
        ([0, 1, 0, 4], Rules(), "runs over"),
        ([0, 1, -1, 2], Rules(), "runs over"),
        ([0, 1, 2, 2], Rules(), "two places"),
        ([0, 1, 2, 1], Rules(), "two places"),
        ([0, 1, 0, 2], Rules(rooms=1), "more rooms"),
        ([0, 1, 0, 2], Rules(day=2, max_per_day=1), "overfills"),
        ([0, 1, 0, 2], Rules(away={(1, 0): frozenset([2])}), "absence"),
        ([0, 1, 0, 2], Rules(pins=((1, 1),)), "pin"),
    ],
)
def test_a_broken_rule_is_caught(slots, rules, fault):
    with pytest.raises(AssertionError, match=fault):
        check_schedule(LESSONS, rules, np.array(slots), 4)


@pytest.mark.parametrize(
    ("shares", "parts"), [([0, 0, 1, 1], 2), ([0, 1, 0, 0], 2), ([0, 1, 0, 2], 4)]
)
def test_an_uneven_share_is_caught(shares, parts):
    with pytest.raises(AssertionError, match="uneven"):
        check_spread(LESSONS, np.array(shares), parts)


def test_an_empty_part_is_caught():
    with pytest.raises(AssertionError, match="uneven"):
        check_spread(LESSONS.with_counts(np.array([9, 0, 0])), np.arange(9) % 3, 4)
