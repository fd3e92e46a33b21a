"""Bytes to a grid of text cells, a module for each kind of container."""
