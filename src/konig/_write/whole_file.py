"""Writes a file whole or not at all, and a pipe for as long as it is read."""

import errno
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO


def is_stream(path: Path) -> bool:
    """Tell a device or a named pipe, which can be written to but not replaced."""
    return path.is_char_device() or path.is_fifo()


def check_writable(path: Path) -> None:
    """Raise the `OSError` that writing would, so that no work is wasted."""
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise OSError(errno.EISDIR, "It is a folder; name a file", str(path))
    if is_stream(path):
        return
    if not target.parent.is_dir():
        raise OSError(errno.ENOENT, "There is no such folder; make it first", str(target.parent))
    for place in (target.parent, target):
        if place.exists() and not os.access(place, os.W_OK):
            raise OSError(errno.EACCES, "It is read-only; write somewhere else", str(place))


@contextmanager
def whole_file(path: Path) -> Iterator[IO[bytes]]:
    """Give a file that takes the place of `path` only if the block ends without an exception.

    A link is followed, and a file that is replaced keeps its permissions.
    """
    try:
        with path.open("wb") if is_stream(path) else _draft_of(path) as file:
            yield file
    except OSError as error:
        if error.errno is None:
            raise
        raise OSError(error.errno, error.strerror, str(path)) from error  # Not the draft's name.


@contextmanager
def _draft_of(path: Path) -> Iterator[IO[bytes]]:
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".konig-{os.urandom(6).hex()}.part")
    try:
        with draft.open("xb") as file:
            with suppress(OSError):  # There may be no old file, or no modes on this file system.
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            yield file
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def unless_closed(stream: IO[str]) -> Iterator[None]:
    """End a block quietly if it writes to a pipe whose reader has left, as `head` does."""
    try:
        yield
    except OSError as error:
        is_pipe = stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
        # What is left in the buffer must go somewhere, or Python complains as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        # Windows reports a closed pipe as an invalid argument.
        if error.errno != errno.EPIPE and not (is_pipe and error.errno == errno.EINVAL):
            raise
