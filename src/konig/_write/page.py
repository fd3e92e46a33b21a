"""HTML: whole pages, which extend `base.html`, and the parts that a notebook shows."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from konig._wording import counted
from konig._write.palette import paint, tint
from konig._write.text import LETTER, visible

_MAX_BANDS = 64
MAX_ROWS = 10_000
"""The most rows of a table that a page lists; browsers crawl beyond that."""


def render(template: str, **values: Any) -> str:
    """Fill a template, named by its path in konig. Values are escaped, with controls spelt out.

    `base.html` needs `title` and `summary`, a list of sentences.
    """
    return str(_environment().get_template(template).render(values))


def bands(sizes: Sequence[float], tip: Callable[[int], str]) -> str:
    """Return a bar that shows the sizes of a few colours. `tip` describes one by its number."""
    return render("_write/bands.html", sizes=sizes, tip=tip) if 0 < len(sizes) <= _MAX_BANDS else ""


@cache
def _environment() -> Any:
    from jinja2 import Environment, FileSystemLoader, StrictUndefined, Undefined

    def as_text(value: object) -> object:
        is_ready = isinstance(value, Undefined) or hasattr(value, "__html__")
        return value if is_ready else visible(value)

    environment = Environment(
        # In an editable install the package has two folders, and only this one has templates.
        loader=FileSystemLoader(Path(__file__).parents[1]),
        autoescape=True,
        finalize=as_text,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(paint=paint, tint=tint, counted=counted)
    environment.globals.update(MAX_ROWS=MAX_ROWS, LETTER=LETTER)
    return environment
