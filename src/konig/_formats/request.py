"""What the caller said about a file, and how to name an option back to them."""

from dataclasses import dataclass, field

FORMATS = (
    *("csv", "tsv", "txt", "xlsx", "ods", "parquet", "json"),
    *("mtx", "alist", "npy", "npz", "edges", "matrix"),
)


@dataclass
class Request:
    """The options of one call to `load`, and the remarks that reading gathers."""

    format: str | None = None
    left: str | int | None = None
    right: str | int | None = None
    weight: str | int | None = None
    sheet: str | int | None = None
    header: bool | None = None
    one_set: bool | None = None
    weighted: bool | None = None
    reserve: str | None = None
    flags: bool = False
    warnings: list[str] = field(default_factory=list)
