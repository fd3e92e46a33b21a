"""What a timetable is given besides its lessons: tables of absences and of pins."""
