"""Runs the command line, for `python -m konig`."""

from konig._cli import main

if __name__ == "__main__":
    main()
