import pytest

from konig import color_edges, covering_matching, verify


@pytest.mark.parametrize("size", [2, 5000])
def test_summaries_are_short_and_escaped(size):
    star = [("<img>", n) for n in range(size)]
    results = {
        f"{size:,} edges in {size:,} colours, optimal": color_edges(star),
        f"1 of {size:,} edges": covering_matching(star),
        f"not proper, with {size - 1:,} clash": verify(star, [0] * size),
    }
    for headline, result in results.items():
        summary = result._repr_html_()
        assert headline in summary
        assert "&lt;img&gt;" in summary
        assert "<img>" not in summary
        assert len(summary) < 1000


def test_results_without_edges():
    assert "0 edges in 0 colours" in color_edges([])._repr_html_()
    assert "0 of 0 edges" in covering_matching([])._repr_html_()
    assert "proper and optimal" in verify([], [])._repr_html_()
