"""Slow, obvious checks and graph generators that share no code with konig."""

import csv
import subprocess
import sys
from collections import Counter
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import strategies as st

ROOT = Path(__file__).parent.parent
DATA = ROOT.parent / "shared" / "data"
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the public data files are absent")


def sources():
    """The rows of the data files' index, each with its expected figures."""
    if not DATA.is_dir():
        return []
    with (DATA / "SOURCES.tsv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def file_of(row):
    """A test's id for a row of `sources`. Without the data, old pytests pass a placeholder."""
    return row["file"] if isinstance(row, dict) else None


def run_python(code, **options):
    """Run code in a fresh interpreter and return what it prints."""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def degrees(left, right, edges=None, weights=None):
    """Each vertex's degree, by (side, label), among the given edge indices."""
    count = Counter()
    for e in range(len(left)) if edges is None else edges:
        weight = 1 if weights is None else int(weights[e])
        count["left", left[e]] += weight
        count["right", right[e]] += weight
    return count


def max_degree(left, right, edges=None):
    return max(degrees(left, right, edges).values(), default=0)


def busiest(left, right):
    most = max_degree(left, right)
    return {vertex for vertex, degree in degrees(left, right).items() if degree == most}


def assert_optimal_coloring(left, right, coloring):
    left, right, colors = list(left), list(right), coloring.colors.tolist()
    degree = degrees(left, right)
    most = max(degree.values(), default=0)
    assert len(set(zip(left, colors, strict=True))) == len(left)
    assert len(set(zip(right, colors, strict=True))) == len(left)
    assert set(colors) == set(range(most))
    assert (coloring.num_colors, coloring.optimal) == (most, True)
    assert degree[coloring.witness] == most if left else coloring.witness is None


def assert_matching_covers(left, right, edges, vertices):
    edges = list(edges)
    assert edges == sorted(set(edges))
    assert max_degree(left, right, edges) <= 1
    assert set(vertices) <= set(degrees(left, right, edges))


@cache
def tiny_multigraphs():
    """Every 3×3 graph, every 2×3 with up to 2 copies of an edge, and every 2×2 with up to 4."""
    graphs = []
    for rows, columns, copies in [(3, 3, 1), (2, 3, 2), (3, 2, 2), (2, 2, 4)]:
        cells = list(product(range(rows), range(columns)))
        for counts in product(range(copies + 1), repeat=len(cells)):
            edges = [cell for cell, count in zip(cells, counts, strict=True) for _ in range(count)]
            graphs.append(([u for u, _ in edges], [v for _, v in edges]))
    return graphs


@st.composite
def multigraphs(draw, max_edges=400):
    """`(left, right)` lists: regular, nearly regular, uniform or with hubs."""
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    size, edges = draw(st.integers(1, 40)), draw(st.integers(0, max_edges))
    if draw(st.booleans()):
        degree = max(1, edges // size)
        left = np.tile(np.arange(size), degree)
        right = np.concatenate([rng.permutation(size) for _ in range(degree)])
        kept = rng.permutation(len(left))[draw(st.integers(0, 3)) :]
        return left[kept].tolist(), right[kept].tolist()
    skew, other = draw(st.sampled_from([1, 3])), draw(st.integers(1, 60))
    left, right = size * rng.random(edges) ** skew, other * rng.random(edges) ** skew
    return left.astype(int).tolist(), right.astype(int).tolist()


def spy(monkeypatch, owner, name):
    """Record `(arguments, result)` for each call of `owner.name`."""
    calls, original = [], getattr(owner, name)

    def record(*args, **options):
        result = original(*args, **options)
        calls.append((args, result))
        return result

    monkeypatch.setattr(owner, name, record)
    return calls
