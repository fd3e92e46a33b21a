"""A decomposition as a Gantt chart: `chart` lays it out, and `views` shows it."""
