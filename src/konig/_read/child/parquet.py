"""Parquet files, through Polars."""

import io
import json
import sys


def parse(data: bytes, max_rows: int, max_bytes: int) -> bytes:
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
