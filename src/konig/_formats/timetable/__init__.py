"""What a timetable is given besides its lessons: days, periods, absences and pins."""
