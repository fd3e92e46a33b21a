"""Tells a file's format: by the caller's word, else by its content, else by its extension."""

import re
from pathlib import PurePath

from konig._errors import InputError
from konig._read import limits
from konig._read.opening import open_zip
from konig._read.request import LAYOUTS, Request

BINARY_FORMATS = ("xlsx", "ods", "parquet", "npy", "npz")

_SIGNATURES = {b"PAR1": "parquet", b"\x93NUMPY": "npy", b"\xd0\xcf\x11\xe0": "xlsx"}
_OTHER_PACKING = re.compile(rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf")
_DATA_LINE = re.compile(rb"(?m)^[ \t]*+[^#%\s].*")
_JSON = re.compile(rb'(\[\s*(\{|\[|"|\]\s*$)|\{\s*"[^"\n]*"\s*:)')


def extension(name: str) -> str:
    """Return the extension, in lower case and without its dot or a final ".gz"."""
    return PurePath(name.lower().removesuffix(".gz")).suffix[1:]


def stated_format(request: Request) -> str | None:
    """Return the container that the caller named, if any."""
    return None if request.format in LAYOUTS else request.format


def binary_format(data: bytes, request: Request) -> str | None:
    """Return the format of a file that is not text, or None for text."""
    if stated := stated_format(request):
        return stated if stated in BINARY_FORMATS else None
    if data.startswith(b"PK\x03\x04"):
        return _zip_format(data, request)
    if _OTHER_PACKING.match(data):
        raise InputError(f"{request.name} is compressed, but not with gzip. Unpack it first.")
    for signature, format in _SIGNATURES.items():
        if data.startswith(signature) and b"\0" in data[:4096]:
            return format
    # Programs do save text under a workbook's extension, but not under these.
    named = extension(request.name)
    return named if named in ("parquet", "npy", "npz") else None


def text_format(text: bytes, request: Request) -> str | None:
    """Return the format of decoded text, or None for a table whose separator is to be found."""
    if stated := stated_format(request):
        return stated
    named = extension(request.name)
    start = text[:4096].lstrip()
    if re.match(rb"%%?\s?MatrixMarket", start, re.IGNORECASE):
        return "mtx"
    if named in ("mtx", "alist", "json"):
        return named
    if named in ("jsonl", "ndjson") or _JSON.match(start):
        return "json"
    if re.match(rb"<(!doctype|html|\?xml|table)", start, re.IGNORECASE):
        raise InputError(f"{request.name} is an HTML or XML page. Save the data itself, as CSV.")
    if re.match(rb"\S+ \S+ \{('.*)?\}(\n|\Z)", start):
        raise InputError(
            f"{request.name} is a NetworkX edge list with attributes. Write it with data=False, or "
            "with write_weighted_edgelist."
        )
    return "alist" if request.format is None and _looks_like_alist(text) else None


def _zip_format(data: bytes, request: Request) -> str:
    with open_zip(data, request, "a workbook or an .npz file") as archive:
        members = archive.namelist()
    if any(member.endswith(".npy") for member in members):
        return "npz"
    if "content.xml" in members:
        return "ods"
    if any(member.startswith("xl/") for member in members):
        return "xlsx"
    raise InputError(f"{request.name} is a zip archive, but no workbook or .npz file. Unpack it.")


def _looks_like_alist(text: bytes) -> bool:
    """Look for two sizes and two degrees, then a line of degrees for each size."""
    lines = (line[0] for line in _DATA_LINE.finditer(text, 0, 2 * limits.MAX_LINE_BYTES))
    sizes, degrees = next(lines, b""), next(lines, b"")
    if not all(re.fullmatch(rb"\s*\d{1,12}\s+\d{1,12}\s*", line) for line in (sizes, degrees)):
        return False
    lengths = [len(next(lines, b"").split()) for _ in range(2)]
    return lengths == [int(size) for size in sizes.split()] and lengths != [2, 2]
