"""Generates timetabling problems that have an answer: schools, and a parents' evening."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
import polars as pl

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


def full_school(size, seed=0):
    """Return `size` teachers, classes and rooms, all always busy, as in OR-Library's hdtt."""
    rng = np.random.default_rng(seed)
    lessons = Counter(
        (f"T{teacher}", f"C{group}", f"R{room}")
        for _ in range(DAYS * PERIODS)
        for teacher, group, room in zip(
            range(size), rng.permutation(size), rng.permutation(size), strict=True
        )
    )
    rows = [(*row, count) for row, count in sorted(lessons.items())]
    return pl.DataFrame(rows, ["teacher", "class", "room", "lessons"], orient="row")


def joint_school(classes, seed=0):
    """Return `school`'s lessons, with doubles, labs, and sport that two classes have together."""
    graph, rows = school(classes, seed).graph, []
    for at, (teacher, group, lessons) in enumerate(
        zip(graph.left, graph.right, graph.weights, strict=True)
    ):
        subject, place = divmod(at, classes)
        if subject == 5 and place % 2:
            rows[-1][1] += f"+{group}"
        else:
            lab = f"Lab {place // 8}" if subject == 3 else ""
            rows.append([teacher, group, lab, int(lessons), 2 if subject in (0, 3, 5) else 1])
    return pl.DataFrame(rows, ["teacher", "class", "room", "lessons", "length"], orient="row")


def parents_evening(seed=0, parents=149, teachers=16, meetings=241, several=68):
    """Return meetings, of which `several` parents have more than one."""
    rng = np.random.default_rng(seed)
    counts = 1 + (np.arange(parents) < several)
    np.add.at(counts, rng.integers(several, size=meetings - parents - several), 1)
    rows = [
        (f"Parent {parent}", f"Teacher {teacher}")
        for parent, count in enumerate(counts)
        for teacher in rng.choice(teachers, count, replace=False)
    ]
    return pl.DataFrame(rows, ["parent", "teacher"], orient="row")
