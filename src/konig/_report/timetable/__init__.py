"""A timetable as weekly grids. Its page is `templates/timetable.html`."""
