"""Picks the writer for `-o`, and checks all that can be checked before the work starts."""

import gzip
import os
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, Literal, TypeAlias, cast

import polars as pl

from konig._errors import InputError
from konig._output import matrices, tables
from konig._output.whole_file import check_writable, is_stream, whole_file
from konig._report.figure import plot_style, require_matplotlib, save_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from rich.console import RenderableType

    from konig._output.workbook import Workbook

View: TypeAlias = Literal["table", "matrix", "page", "figure"]

_VIEWS: dict[str, View] = {
    **dict.fromkeys(("csv", "tsv", "json", "parquet", "xlsx"), "table"),
    **dict.fromkeys(("mtx", "npz"), "matrix"),
    "html": "page",
    **dict.fromkeys(("png", "svg", "pdf"), "figure"),
}
_SEPARATORS = {"csv": ",", "tsv": "\t"}
_TEXT = ("csv", "tsv", "json", "mtx", "html", "svg")


class Destination:
    """Where an answer goes: the file `output`, or standard output for None and `-`.

    Make one before the work starts. `views` are those that the command can give besides its table,
    and `inputs` are the files that it reads, which are never overwritten.
    """

    def __init__(
        self, output: str | None, views: Collection[View] = (), inputs: Iterable[str | Path] = ()
    ) -> None:
        self.path = None if output in (None, "-") else Path(output)
        self.kind, self._zipped = "csv", False
        if self.path is None:
            return
        check_writable(self.path)
        if self.path.suffix or not is_stream(self.path):
            self.kind, self._zipped = _kind_of(self.path, {"table", *views})
        if self.path.is_file() and any(_is_same_file(self.path, source) for source in inputs):
            raise InputError(f"-o {self.path} would overwrite the input; choose another name.")
        if self.view == "figure":
            require_matplotlib()

    @property
    def view(self) -> View:
        """Which view of the answer will be written."""
        return _VIEWS[self.kind]

    def write(
        self,
        table: pl.DataFrame,
        *,
        headers: list[str] | None = None,
        terminal: "Callable[[], RenderableType] | None" = None,
        workbook: "Callable[[Workbook], object] | None" = None,
        matrix: Callable[[], Any] | None = None,
        page: Callable[[], str] | None = None,
        figure: "Callable[[], Figure] | None" = None,
    ) -> None:
        """Write the one view that is wanted; the other functions are not called.

        `headers` stand for the column names in the formats that allow blank or repeated ones.
        `terminal` and `workbook` replace the plain table there. `figure` is called in `plot_style`.
        """
        if self.path is None and sys.stdout.isatty():
            _show(table, terminal)
            return
        with self._open() as file:
            match self.kind:
                case "csv" | "tsv":
                    tables.write_delimited(
                        table, headers or table.columns, file, _SEPARATORS[self.kind]
                    )
                case "json":
                    tables.write_json(table, file)
                case "parquet":
                    tables.write_parquet(table, file)
                case "xlsx":
                    from konig._output.workbook import add_table, write_workbook

                    write_workbook(
                        workbook or partial(add_table, table=table, headers=headers), file
                    )
                case "mtx" if matrix:
                    matrices.write_matrix_market(matrix(), file)
                case "npz" if matrix:
                    matrices.write_npz(matrix(), file)
                case "html" if page:
                    file.write(page().encode())
                case "png" | "svg" | "pdf" if figure:
                    with plot_style():
                        save_figure(figure(), file, self.kind)
                case _:
                    raise TypeError(f"The command offered a {self.view} but gave none.")

    @contextmanager
    def _open(self) -> Iterator[IO[bytes]]:
        with _standard_output() if self.path is None else whole_file(self.path) as file:
            if not self._zipped:
                yield file
                return
            # With no name and no time in its header, the same text gives the same bytes.
            with gzip.GzipFile("", "wb", 4, file, mtime=0) as zipped:
                yield cast(IO[bytes], zipped)


def _kind_of(path: Path, views: Collection[View]) -> tuple[str, bool]:
    name = path.name.lower()
    zipped = name.endswith(".gz")
    _, dot, kind = name.removesuffix(".gz").rpartition(".")
    kind = "html" if kind == "htm" else kind
    kinds = [kind for kind, view in _VIEWS.items() if view in views]
    if not dot or kind not in kinds or (zipped and kind not in _TEXT):
        raise InputError(
            f"-o {path} does not end in a format that this command writes. "
            f"Use {', '.join(f'.{kind}' for kind in kinds)}; text formats may add .gz."
        )
    return kind, zipped


def _is_same_file(path: Path, source: str | Path) -> bool:
    try:
        return os.path.samestat(path.stat(), os.fstat(0) if source == "-" else Path(source).stat())
    except OSError:  # The reader will say what is wrong with it.
        return False


@contextmanager
def _standard_output() -> Iterator[IO[bytes]]:
    """Give standard output. A reader that leaves early, as `head` does, has all that it wants."""
    try:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    except OSError as error:
        # What is left in the buffer must go somewhere, or Python complains as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(error, BrokenPipeError):
            raise


def _show(table: pl.DataFrame, terminal: "Callable[[], RenderableType] | None") -> None:
    from rich.console import Console

    from konig._report.terminal import table_view

    if terminal or table.height:
        view = terminal() if terminal else table_view(table)
        Console(markup=False, emoji=False, highlight=False).print(view, "")
