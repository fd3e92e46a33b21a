"""Turns each way in which a command can end into a message and an exit status."""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

import typer

from konig._cli.console import complain, showing_warnings, summarize
from konig._errors import InfeasibleError, InputError, KonigError

ANSWER_IS_NO = 1
BAD_INPUT = 2


@contextmanager
def exit_status() -> Iterator[None]:
    """Run a command so that the user sees one line for each warning or error, and no traceback."""
    try:
        with showing_warnings():
            yield
    except InfeasibleError as error:
        _fail(ANSWER_IS_NO, "\n".join([str(error), *getattr(error, "__notes__", ())]), "Impossible")
    except (InputError, ImportError) as error:
        _fail(BAD_INPUT, error)
    except KonigError as error:
        _fail(ANSWER_IS_NO, error)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        _fail(BAD_INPUT, f"{place}{error.strerror or error}.")
    except MemoryError:
        _fail(
            BAD_INPUT, "There is not enough memory for this input. Free some, or split the input."
        )
    except KeyboardInterrupt:
        summarize("Interrupted.")
        raise typer.Exit(128 + signal.SIGINT) from None


@contextmanager
def prompt_stops() -> Iterator[None]:
    """Make `kill` and a closed terminal unwind as Ctrl-C does, so that no draft file is left.

    After any of the three, the process waits neither for threads nor for a pipe's reader. It never
    unloads its libraries, which takes longer than a small problem does.
    """

    def leave(number: int, _frame: object) -> NoReturn:
        raise SystemExit(128 + number)

    for name in ("SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)
        if number and signal.getsignal(number) is signal.SIG_DFL:  # `nohup` ignores SIGHUP.
            signal.signal(number, leave)
    try:
        yield
    except SystemExit as stop:
        if not isinstance(stop.code, int):
            raise
        if stop.code <= 128:
            for stream in filter(None, (sys.stdout, sys.stderr)):
                stream.flush()
        os._exit(stop.code)


def let_ctrl_c_end_waiting() -> None:
    """Undo what loading Polars does: its handler makes a wait on a pipe resume after Ctrl-C."""
    import polars  # noqa: F401

    if hasattr(signal, "siginterrupt"):
        signal.siginterrupt(signal.SIGINT, True)


def _fail(status: int, message: object, kind: str = "Error") -> NoReturn:
    complain(message, kind)
    raise typer.Exit(status) from None
