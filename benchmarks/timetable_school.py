"""Generates a school that has a timetable, with absences."""

from dataclasses import dataclass

import numpy as np

import konig

DAYS, PERIODS = 5, 6
SUBJECTS = [5, 4, 4, 3, 3, 2, 2, 2, 1, 1, 1]
"""Lessons a week for each class: 28 of the 30 slots."""


@dataclass(frozen=True)
class School:
    graph: konig.BipartiteGraph
    unavailable: dict


def school(classes, seed=0, classes_a_teacher=5, absences=3):
    """Return a school in which each subject's teachers take classes drawn at random.

    So it does not fall into separate parts. Absences are drawn from the free slots of one valid
    timetable, which ignores gaps: all of a class's, and `absences` of each teacher's.
    """
    rng = np.random.default_rng(seed)
    rows = [
        (f"Teacher {subject}.{position // classes_a_teacher}", f"Class {group}", lessons)
        for subject, lessons in enumerate(SUBJECTS)
        for position, group in enumerate(rng.permutation(classes))
    ]
    graph = konig.BipartiteGraph(*zip(*rows, strict=True))
    hidden = konig.schedule(
        graph, slots=DAYS * PERIODS, periods_per_day=PERIODS, seed=int(rng.integers(1, 2**32))
    )
    free = {}
    for edge, slot in zip(hidden.edges.tolist(), hidden.slots.tolist(), strict=True):
        for who in ("left", rows[edge][0]), ("right", rows[edge][1]):
            free.setdefault(who, set(range(DAYS * PERIODS))).remove(slot)
    unavailable = {
        who: rng.permutation(sorted(slots))[:absences].tolist() for who, slots in free.items()
    }
    return School(graph, unavailable)
