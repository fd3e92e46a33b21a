"""A timetable as a grid for each person, on a page, in a workbook or in a terminal."""
