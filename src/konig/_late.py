"""Loads what is heavy on first use, so that `import konig` costs little more than NumPy does."""

import sys
from collections.abc import Callable, Mapping
from importlib import import_module
from typing import TYPE_CHECKING, Any

__all__ = ["Axes", "Figure", "Frame", "Renderable", "on_use", "pl"]


def on_use(package: str, homes: Mapping[str, str]) -> Callable[[str], Any]:
    """Return a package's `__getattr__`. It takes each name from its module, or is that module."""

    def find(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        module = import_module(homes[name], package)
        value = module if homes[name] == f".{name}" else getattr(module, name)
        setattr(sys.modules[package], name, value)
        return value

    return find


class _Polars:
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # Tools such as doctest probe every global.
            raise AttributeError(name)
        return getattr(import_module("polars"), name)


if TYPE_CHECKING:
    import polars as pl
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from polars import DataFrame as Frame
    from rich.console import RenderableType as Renderable
else:
    pl = _Polars()
    Axes = Figure = Frame = Renderable = Any  # For annotations.
