"""Files and frames to graphs, in one pass: bytes, cells, a reading, a graph. It needs Polars."""

from typing import TYPE_CHECKING

from konig._late import on_use

if TYPE_CHECKING:
    from konig._read.loading import load, load_frame, read_table
else:
    __getattr__ = on_use(__name__, {"loading": "load load_frame read_table"})

__all__ = ["load", "load_frame", "read_table"]
