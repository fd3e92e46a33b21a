"""Self-contained HTML pages. Each template extends `templates/base.html`."""

from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, Undefined

from konig._report.palette import paint, tint
from konig._report.text import visible
from konig._wording import counted

MAX_ROWS = 10_000
"""The most rows of a table that a page lists; browsers crawl beyond that."""


def render(template: str, **values: Any) -> str:
    """Fill a template. Every value is escaped, and has its control characters spelt out.

    `base.html` needs `title` and `summary`, a list of sentences.
    """
    return _environment().get_template(template).render(values)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("konig._report"),
        autoescape=True,
        finalize=_as_text,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(paint=paint, tint=tint, counted=counted)
    environment.globals["MAX_ROWS"] = MAX_ROWS
    return environment


def _as_text(value: object) -> object:
    return value if isinstance(value, Undefined) or hasattr(value, "__html__") else visible(value)
