"""A grid of cells to a table, and a table to edges."""
