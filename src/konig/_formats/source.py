"""A graph, with all that is known of the file that it came from."""

from collections.abc import Callable
from dataclasses import dataclass, field

import polars as pl

from konig._graph import EdgeList


@dataclass(frozen=True, eq=False)
class Source:
    """What `load` makes of a file."""

    edges: EdgeList
    """Without sides if `one_set` was true."""
    description: str
    """One line that says how the file was read."""
    place: Callable[[int], str]
    """Says where an edge is, as in "lessons.csv, line 14"."""
    table: pl.DataFrame | None = None
    """Every cell of an edge table as text, one row an edge; empty cells are null. Column names are
    the headers, made distinct. Without a header they are left, right, weight, "column 4", …"""
    headers: list[str] = field(default_factory=list)
    """The header of each column of `table` as the file has it, even if blank or repeated."""
    typed: pl.DataFrame | None = None
    """`table` with the types that a Parquet file or a workbook gave its columns."""
    left_name: str = "left"
    right_name: str = "right"
    weight_name: str | None = None
    """The column of `table` that holds weights, even if `weighted=False` left it unread."""
    reserved_name: str | None = None
    """The column of `table` that `reserve` named."""
    warnings: list[str] = field(default_factory=list)
