"""Files to graphs and tables. Importing this package loads Polars."""

from konig._formats.loading import load, read_table
from konig._formats.request import FORMATS
from konig._formats.source import Source
from konig._formats.tables.table import Table

__all__ = ["FORMATS", "Source", "Table", "load", "read_table"]
