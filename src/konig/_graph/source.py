"""What a graph remembers of the file or the frame that it came from."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from konig._late import Frame


@dataclass(frozen=True, eq=False)
class Source:
    """The defaults are those of a graph that was not read."""

    description: str = ""
    """One line that says how it was read."""
    place: Callable[[int], str] = "edge {}".format
    """Says where an edge is, as in "lessons.csv, line 14"."""
    path: str | None = None
    """The file, which no result overwrites."""
    table: Frame | None = None
    """Every cell of an edge table as text, one row an edge; empty cells are null. Column names are
    the headers, made distinct. Without a header they are left, right, weight, "column 4", …"""
    headers: Sequence[str] = ()
    """The header of each column of `table` as the file has it, even if blank or repeated."""
    typed: Frame | None = None
    """`table` with the types that a frame, a Parquet file or a workbook gave its columns."""
    pandas: Any = None
    """The frame, if it was a pandas one."""
    left_name: str = "left"
    right_name: str = "right"
    weight_name: str | None = None
    """The column of `table` that holds weights, even if `weighted=False` left it unread."""
    reserved_name: str | None = None
    """The column of `table` that was set aside, as it holds an answer."""
    kept: Mapping[str | int, str] = field(default_factory=dict)
    """The column of `table` for each key of `keep`."""
    one_set: bool | None = None
    """What the caller said of labels that are in both columns."""
    symmetric: bool = False
    """It is a matrix that lists each edge twice."""
    warnings: Sequence[str] = ()

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "place"}  # A closure.
