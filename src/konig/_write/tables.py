"""Writes a table as CSV, TSV, JSON or Parquet."""

from collections import deque
from collections.abc import Iterator
from io import BytesIO
from typing import IO

from konig._late import Frame, pl

_BATCH_CELLS = 1 << 20


def write_delimited(table: Frame, headers: list[str], file: IO[bytes], separator: str) -> None:
    """Write UTF-8 with a header, quoting only the cells that need it."""
    from concurrent.futures import ThreadPoolExecutor

    header = pl.DataFrame([[name or None for name in headers]], orient="row")

    def as_text(batch: Frame) -> memoryview:
        buffer = BytesIO()
        batch.write_csv(buffer, separator=separator, include_header=False)
        return buffer.getbuffer()

    with ThreadPoolExecutor(2) as pool:  # Two batches are formatted while a third is written.
        pending = deque([pool.submit(as_text, header)])
        for batch in _batches(table):
            pending.append(pool.submit(as_text, batch))
            if len(pending) > 2:
                file.write(pending.popleft().result())
        file.writelines(text.result() for text in pending)


def write_json(table: Frame, file: IO[bytes]) -> None:
    """Write an array that holds an object for each row, one to a line."""
    file.write(b"[")
    for number, batch in enumerate(_batches(table)):
        buffer = BytesIO()
        batch.write_ndjson(buffer)
        file.write(b",\n" if number else b"\n")
        # JSON escapes the line ends within a string, so each one here ends a row.
        file.write(buffer.getvalue().rstrip().replace(b"\n", b",\n"))
    file.write(b"\n]\n")


def write_parquet(table: Frame, file: IO[bytes]) -> None:
    """Write Parquet, whose bytes do not depend on how the table lies in memory."""
    buffer = BytesIO()
    table.rechunk().write_parquet(buffer, row_group_size=1 << 18)
    file.write(buffer.getbuffer())


def _batches(table: Frame) -> Iterator[Frame]:
    """Cut a table up, so that Python does the writing: Ctrl-C works, and errors keep their kind."""
    return table.iter_slices(max(1, _BATCH_CELLS // table.width))
