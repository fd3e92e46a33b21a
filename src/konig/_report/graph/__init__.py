"""A coloured graph: `picture` lays it out, and `page` and `plot` draw it."""
