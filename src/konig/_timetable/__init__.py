"""Timetables: the calls, their solvers and checker, their side tables, and their grids."""
