"""Writes an answer to a file, a pipe or a terminal. Commands import this only when they run."""

from konig._output.destination import Destination

__all__ = ["Destination"]
