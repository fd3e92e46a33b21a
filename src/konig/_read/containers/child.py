"""The script that `isolation` runs: a file on standard input, its content on standard output.

It imports nothing of konig, so that it starts quickly.
"""

import contextlib
import datetime
import io
import json
import re
import sys
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree


def parquet(data: bytes, max_rows: int, max_bytes: int) -> bytes:
    """Return a Parquet file in Arrow's format, with the index that pandas saved moved first."""
    import polars as pl

    scan = pl.scan_parquet(io.BytesIO(data))
    rows, names = scan.select(pl.len()).collect().item(), scan.collect_schema().names()
    # Runs of equal cells, and copies of a long text, take almost no room in the file.
    max_rows = min(max_rows, max_bytes // 8 // max(len(names), 1))
    if rows > max_rows:
        sys.exit(
            f"Refused: {rows:,} rows of {len(names):,} columns are too many; konig reads at most "
            f"{max_rows:,} from a file of this size. Save it as CSV."
        )
    frame = scan.collect()
    texts = [column.str for column in frame if column.dtype == pl.String]
    coded = [column.cat for column in frame if column.dtype in (pl.Categorical, pl.Enum)]
    lengths = [text.len_bytes() for text in texts] + [text.len_bytes() for text in coded]
    if sum(length.cast(pl.Int64).sum() for length in lengths) > max_bytes:
        sys.exit(
            f"Refused: its text unpacks to more than {max_bytes >> 20:,} MiB, the limit for a file "
            "of this size. Save it as CSV."
        )
    pandas = json.loads(pl.read_parquet_metadata(io.BytesIO(data)).get("pandas", "{}"))
    index = [name for name in pandas.get("index_columns", []) if name in names]
    result = io.BytesIO()
    order = [*index, *(name for name in names if name not in index)]
    frame[order].write_ipc(result)
    return result.getvalue()


def workbook(data: bytes, sheet: str | int | None, max_cells: int) -> bytes:
    """Return, in JSON, the sheets' names and the cells of `sheet`, or of every visible one."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    every = [about for about in book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet]
    names = [about.name for about in every]
    if sheet is None:
        chosen = [about.name for about in every if about.visible == SheetVisibleEnum.Visible]
    else:
        wanted = str(sheet).strip().casefold()
        by_name = [name for name in names if name.strip().casefold() == wanted]
        by_number = [name for at, name in enumerate(names, 1) if str(at) == wanted]
        chosen = (by_name or by_number) if isinstance(sheet, str) else by_number
    sheets = {name: _sheet(book.get_sheet_by_name(name), data, max_cells) for name in chosen}
    return json.dumps({"names": names, "sheets": sheets}).encode()


def _sheet(sheet: Any, data: bytes, max_cells: int) -> dict[str, Any]:
    if sheet.height * sheet.width > max_cells:
        sys.exit(
            f"Refused: sheet {sheet.name!r} reaches to row {sheet.end[0] + 1:,}, column "
            f"{sheet.end[1] + 1:,}; konig reads at most {max_cells:,} cells. Remove any stray cell "
            "far from the table, or save the sheet as CSV."
        )
    rows, (top, left) = sheet.to_python(), sheet.start or (0, 0)

    def inside(row: int, column: int) -> bool:
        return 0 <= row - top < len(rows) and 0 <= column - left < sheet.width

    for row, column, text in _cells_without_value(data, sheet.name):
        if inside(row, column) and rows[row - top][column - left] == "":
            rows[row - top][column - left] = text
    # A cell that is merged downwards belongs to each row that it spans.
    for (first, column), (last, _) in getattr(sheet, "merged_cell_ranges", None) or ():
        for cells in rows[first - top + 1 : last - top + 1] if inside(first, column) else ():
            if any(cell != "" for cell in cells):
                cells[column - left] = rows[first - top][column - left]
    cells = [cell for row in rows for cell in row]
    kinds = "".join(_KINDS.get(type(cell), "s") for cell in cells)
    return {"top": top, "width": sheet.width, "cells": list(map(_text, cells)), "kinds": kinds}


_KINDS = {int: "n", float: "n", datetime.date: "d", datetime.time: "t", datetime.datetime: "m"}


def _text(cell: Any) -> str:
    """Return a cell much as a spreadsheet shows it."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() and abs(cell) < 1e18 else repr(cell)
    if isinstance(cell, datetime.datetime):
        return f"{cell.date()} {_text(cell.time())}"
    if isinstance(cell, datetime.time):
        cell = datetime.datetime.combine(datetime.date.min, cell) - datetime.datetime.min
    if isinstance(cell, datetime.timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    return str(cell)


def _cells_without_value(data: bytes, name: str) -> Iterator[tuple[int, int, str]]:
    """Yield the errors and the uncomputed formulas of an .xlsx sheet, which calamine blanks."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        keys = next(sheet.attrib for sheet in sheets if sheet.get("name") == name)
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        key = next(value for attribute, value in keys.items() if attribute.endswith("}id"))
        target = next(link.attrib["Target"] for link in links if link.get("Id") == key)
        xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
    except (zipfile.BadZipFile, KeyError, StopIteration):  # Some other kind of workbook.
        return
    if b't="e"' not in xml and b"<f" not in xml:
        return
    error = rb'[^>]* t="e"[^>]*>(?:<f[^<]*(?:</f>)?)?<v>([^<]*)'
    formula = rb'(?![^>]* t="str")[^>]*><f[^>]*>([^<]*)</f>(?:<v ?/>|<v></v>|</c>)'
    for cell in re.finditer(rb'<c r="([A-Z]{1,3})(\d{1,7})"(?:%b|%b)' % (error, formula), xml):
        column = sum((letter - 64) * 26**at for at, letter in enumerate(reversed(cell[1])))
        yield int(cell[2]) - 1, column - 1, (cell[3] or b"=" + (cell[4] or b"")).decode()


def _main(parser: str, memory: str, arguments: str) -> None:
    with contextlib.suppress(ImportError, ValueError, OSError):  # Windows has no such limits.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (int(memory), int(memory)))
    parse: Any = {"parquet": parquet, "workbook": workbook}[parser]
    try:
        sys.stdout.buffer.write(parse(sys.stdin.buffer.read(), **json.loads(arguments)))
    except SystemExit:
        raise
    except BaseException as error:  # A panic in Rust is no Exception.
        sys.exit(f"{type(error).__name__}: {error}".partition("\n")[0])


if __name__ == "__main__":
    _main(*sys.argv[1:])
