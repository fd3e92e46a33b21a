import html
import json
import re
import shutil
import subprocess
from dataclasses import replace

import numpy as np
import polars as pl
import pytest

from konig import BipartiteGraph, color_edges
from konig._coloring.picture.painting import Painting
from konig._graph import Source
from konig._input import as_edge_list

pytestmark = pytest.mark.unsanitized

BROWSER = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
MARKUP = ["<script>a()</script>", '"><img src=x>', "</text></svg>&amp;", "{{ 7 * 7 }}"]

# The pages run no script, so they are loaded into frames and inspected from outside.
INSPECTOR = """<!doctype html><pre></pre>FRAMES<script>
onload = () => document.querySelector("pre").textContent = JSON.stringify(
  [...document.querySelectorAll("iframe")].map(({contentDocument: page}) => {
    const all = selector => [...page.querySelectorAll(selector)];
    const lit = () => all("path").filter(path => getComputedStyle(path).opacity == 1).length;
    const frame = page.querySelector("svg").getBoundingClientRect();
    const cutOff = all("text, path").map(item => item.getBoundingClientRect()).filter(box =>
      box.left < frame.left || box.right > frame.right ||
      box.top < frame.top || box.bottom > frame.bottom);
    const before = lit();
    all(".legend label")[2].click();
    return {
      lit: [before, lit()],
      cutOff: cutOff.length,
      overflows: page.documentElement.scrollWidth > page.documentElement.clientWidth,
      active: all("script, img, link, [src], [href]").length,
      labels: all("svg text").map(text => text.textContent),
      cells: all("td:first-child").map(cell => cell.textContent),
    };
  }));
</script>"""


def page_of(left, right):
    graph = BipartiteGraph(left, right)
    colors = color_edges(graph).colors
    edges = replace(as_edge_list(graph), source=Source(left_name=MARKUP[3]))
    table = pl.DataFrame({MARKUP[1]: left, "right": right, "color": colors})
    return Painting(edges, colors, MARKUP[0], painted="color").page(MARKUP, table)


@pytest.mark.skipif(BROWSER is None, reason="there is no Chromium")
def test_pages_in_a_browser(tmp_path):
    sizes = [(4, 1000), (40, 1000), (4, 360), (40, 360)]  # Lines and a matrix; a desk and a phone.
    frames = ""
    for number, (size, width) in enumerate(sizes):
        page = page_of(MARKUP * size, [f"class {n // 4}" for n in range(4 * size)])
        (tmp_path / f"{number}.html").write_text(page, encoding="utf-8")
        frames += f'<iframe src="{number}.html" width="{width}" height="800"></iframe>'
    (inspector := tmp_path / "inspector.html").write_text(INSPECTOR.replace("FRAMES", frames))
    flags = (
        "headless no-sandbox disable-background-networking allow-file-access-from-files dump-dom"
    )
    command = [
        BROWSER,
        *(f"--{flag}" for flag in flags.split()),
        f"--user-data-dir={tmp_path}/user",
    ]
    done = subprocess.run([*command, inspector.as_uri()], capture_output=True, timeout=120)
    found = json.loads(html.unescape(re.search("<pre>(.*)</pre>", done.stdout.decode())[1]))
    for (size, _), seen in zip(sizes, found, strict=True):
        assert seen["lit"] == [size, 1]
        assert (seen["cutOff"], seen["overflows"], seen["active"]) == (0, False, 0)
        assert set(MARKUP) <= set(seen["labels"])
        assert seen["cells"] == MARKUP * size


def test_labels_are_escaped():
    page = page_of([*MARKUP, "nul\x00 \u202e"], ["x"] * 5)
    assert not re.search("<script|<img|\x00|\u202e", page)
    assert "&lt;script&gt;" in page


def test_a_large_page_is_bounded_and_says_what_it_leaves_out():
    left, right = np.random.default_rng(0).integers(2000, size=(2, 300_000))
    page = page_of(left, right)
    assert len(page) < 3_000_000
    assert "first 10,000 rows of 300,000" in page
    assert "Each cell stands for 7 × 7 entries" in page
