"""Files to graphs and tables. Importing this package loads Polars."""

from konig._formats.loading import load, read_table
from konig._formats.source import Source

__all__ = ["Source", "load", "read_table"]
