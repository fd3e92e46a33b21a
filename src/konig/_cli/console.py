"""All that a command says on standard error: its summary, notes, errors and progress."""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import typer

from konig._report.text import visible

_PATIENCE = 0.5
"""The seconds that a step may take before it gets a progress bar."""


def summarize(*sentences: str) -> None:
    """Say how the file was read, the result or its proof, a line each."""
    for sentence in sentences:
        _say(visible(sentence))


def note(message: object, kind: str = "Note") -> None:
    """Say something that the user may want to act on."""
    _say(f"{typer.style(f'{kind}:', 'yellow', bold=True)} {visible(message)}")


def complain(message: object, kind: str = "Error") -> None:
    """Say why the command failed."""
    lines = "\n".join(map(visible, str(message).split("\n")))
    _say(f"{typer.style(f'{kind}:', 'red', bold=True)} {lines}")


def _say(line: str) -> None:
    try:
        typer.echo(line, err=True, color=False if os.environ.get("NO_COLOR") else None)
    except BrokenPipeError:  # Nobody is listening, as after `2>&1 | head`.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())


@contextmanager
def working(step: str, *, show: bool = True) -> Iterator[Callable[[float], None] | None]:
    """Show a bar in a terminal if the block takes long, and clear it afterwards.

    This gives a `progress` function, or None if there is no terminal. The bar pulses until the
    function is called.
    """
    if not (show and sys.stderr and sys.stderr.isatty()):
        yield None
        return
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        progress.TextColumn(visible(step), markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    task = bar.add_task("", total=None)
    timer = threading.Timer(_PATIENCE, bar.start)
    try:
        timer.start()
        yield lambda fraction: bar.update(task, total=1.0, completed=fraction)
    finally:
        timer.cancel()
        timer.join()
        if bar.live.is_started:
            bar.stop()
