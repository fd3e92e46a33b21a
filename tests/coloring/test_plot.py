import io
import sys
from xml.etree import ElementTree

import numpy as np
import pytest

from konig import BipartiteGraph, color_edges
from konig._write.figure import save_figure
from konig._write.palette import paint

pytestmark = pytest.mark.unsanitized

colors = pytest.importorskip("matplotlib.colors")
pyplot = pytest.importorskip("matplotlib.pyplot")


@pytest.fixture(autouse=True)
def _without_a_display():
    pyplot.switch_backend("agg")
    yield
    pyplot.close("all")


def test_a_small_graph_is_lines_in_their_colours():
    coloring = color_edges([("a", "x"), ("a", "y"), ("b", "x")])
    (axes,) = coloring.plot().axes
    lines = [colors.to_hex(patch.get_edgecolor()) for patch in axes.patches if not patch.get_fill()]
    assert lines == [paint(color) for color in coloring.colors]
    assert {"a", "b", "x", "y"} <= {text.get_text() for text in axes.texts}


def test_a_large_graph_is_a_matrix_in_the_given_axes():
    coloring = color_edges(np.tri(30, 40))
    figure, (_, axes) = pyplot.subplots(1, 2)
    assert coloring.plot(axes) is figure
    drawn = [colors.to_hex(cell) for cell in axes.images[0].get_array().reshape(-1, 4)]
    entries = coloring.to_matrix().toarray().flat
    assert drawn == [paint(entry - 1) if entry else "#ffffff" for entry in entries]


@pytest.mark.parametrize("size", [2, 60])
def test_labels_stay_text(size):
    labels = ["$x^$", "<b>&", "bell\x07"]
    figure = color_edges(BipartiteGraph(labels * size, np.arange(3 * size) // 3)).plot()
    figure.savefig(io.BytesIO(), format="png")  # As mathematics, the first label would raise.
    save_figure(figure, svg := io.BytesIO(), "svg")
    assert {"$x^$", "<b>&", r"bell\x07"} <= set(ElementTree.fromstring(svg.getvalue()).itertext())


def test_missing_letters_point_to_a_format_that_has_them():
    figure = color_edges([("名前", "x")]).plot()
    with pytest.warns(UserWarning, match=r"\.svg"):
        save_figure(figure, io.BytesIO(), "png")


def test_without_the_extra_it_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match=r"\.\[plot\]"):
        color_edges([(0, 1)]).plot()
