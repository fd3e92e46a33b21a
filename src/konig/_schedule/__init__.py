"""Timetables: by edge colouring where that is exact, and by CP-SAT for the NP-hard rules."""
