"""A decomposition as a Gantt chart: `chart` lays it out, and `page` and `plot` draw it."""
