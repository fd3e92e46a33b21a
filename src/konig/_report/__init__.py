"""Views for people: pages, plots and terminal tables. A label is always drawn as text.

Each kind of result has a folder. The modules here serve them all.
"""
