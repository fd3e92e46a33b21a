"""Views for people: pages, plots and terminal tables. A label is always drawn as text."""
