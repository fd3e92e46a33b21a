"""Weighted graphs as sums of few matchings: the call, its result and its Gantt chart."""
