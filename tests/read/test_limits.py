"""Small files that claim, or unpack to, far more than they should."""

import gzip
import io
import sys
import zipfile

import numpy as np
import polars as pl
import pytest
from numpy.lib import format as npy

from konig import InputError
from konig._read import limits
from tests.read.files import load, ods, parquet, saved, xlsx
from tests.support import run_python

BANNER = "%%MatrixMarket matrix coordinate real general\n"
HUGE, MOST = 10**12, limits.MAX_DIMENSION

capped = pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory")

# Reads each file with only so much more memory than a first, small file has left in use.
UNDER_A_CAP = """
import re, resource, konig
konig.read("small.csv")
used = int(re.search(r"VmData:\\s*(\\d+)", open("/proc/self/status").read())[1]) << 10
resource.setrlimit(resource.RLIMIT_DATA, (used + ({room} << 20), -1))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
for name in {names}:
    try:
        print(konig.color_edges(konig.read(name)).num_colors, "colour")
    except (konig.InputError, MemoryError) as error:
        print("MemoryError" if isinstance(error, MemoryError) else error)
"""


def outcomes(save, files, room):
    save("teacher,class,hours\nA,x,1\n", "small.csv")
    names = [save(content, name) for name, content in files.items()]
    printed = run_python(UNDER_A_CAP.format(names=names, room=room))
    return dict(zip(names, printed.splitlines(), strict=True))


def padded(archive, size, method=zipfile.ZIP_DEFLATED):
    """Return a zip file with one more member, of `size` spaces."""
    file = io.BytesIO(archive)
    with zipfile.ZipFile(file, "a", method) as more:
        more.writestr("xl/padding.xml", b" " * size)
    return file.getvalue()


def npy_header(shape):
    return saved(
        npy.write_array_header_1_0, {"descr": "<i8", "fortran_order": False, "shape": shape}
    )


@capped
@pytest.mark.unsanitized
def test_memory_follows_the_data_and_not_the_header(save):
    corner = {"format": "coo", "data": [1], "row": [MOST - 1], "col": [MOST - 1]}
    cases = {
        "rows.mtx": (f"{BANNER}{HUGE} {HUGE} 1\n1 1 1\n", "rows are too many"),
        "entries.mtx": (f"{BANNER}2 2 {HUGE}\n1 1 1\n", "entries are too many"),
        "fewer.mtx": (f"{BANNER}2 2 {limits.MAX_EDGES}\n1 1 1\n", "cut off"),
        "dense.mtx": (BANNER.replace("coordinate", "array") + "20000 20000\n1\n", "cut off"),
        "index.mtx": (f"{BANNER}2 2 1\n{HUGE} 1 1\n", "from 1 to 2"),
        "corner.mtx": (f"{BANNER}{MOST} {MOST} 1\n{MOST} {MOST} 1\n", "1 colour"),
        "rows.alist": (f"{HUGE} {HUGE}\n1 1\n1\n1\n", "rows are too many"),
        "fewer.alist": (f"{MOST} {MOST}\n1 1\n1\n", "cut off"),
        "entries.alist": (f"1 1\n{HUGE} {HUGE}\n{HUGE}\n{HUGE}\n1\n1\n", "at most 1"),
        "index.txt": (f"1 {HUGE}\n2 3\n4 5\n", "1 colour"),
        "size.txt": (f"{HUGE} 3\n1 0 1\n", "ends after 1 row"),
        "weight.csv": (f"A,x,{10**15}\n", "1 colour"),
        "claim.npy": (npy_header((10**6, 10**6)) + bytes(8), "promises 8,000,000,000,000 bytes"),
        "flat.npy": (npy_header((MOST, 0)), "0 colour"),
        "corner.npz": (saved(np.savez, shape=[MOST, MOST], **corner), "1 colour"),
        "rows.npz": (saved(np.savez, shape=[HUGE, HUGE], **corner), "rows are too many"),
        "ragged.csv": ("a,b\n" * 50_000 + "a," * 50_000, "the row has 50,001 cells"),
        "8GiB.csv.gz": (gzip.compress(b"a,b\n" * 2**20) * 2048, "unpacks to more than 256 MiB"),
    }
    found = outcomes(save, {name: content for name, (content, _) in cases.items()}, room=500)
    assert {name: text for name, text in found.items() if cases[name][1] not in text} == {}


@capped
@pytest.mark.unsanitized
def test_a_table_too_large_for_the_memory_raises_memory_error(save):
    lines = {"csv": b"a,b\n", "txt": b"a  b\n", "quoted": b'"a\n",b\n', "blank": b"\n\n\n,\n"}
    files = {name: gzip.compress(line * 2**20, 1) * 8 for name, line in lines.items()}
    assert set(outcomes(save, files, room=300).values()) == {"MemoryError"}


def test_no_packing_hides_a_bomb(save, monkeypatch):
    monkeypatch.setattr(limits, "ALWAYS_UNPACKED_BYTES", 2**20)
    book = xlsx(S=[["a", "b"]])
    twice = gzip.compress(padded(book, 2**22) + bytes(60_000))
    for content in (padded(book, 2**22), twice, saved(np.savez_compressed, np.zeros((999, 999)))):
        with pytest.raises(InputError, match="unpacks to more than 1 MiB"):
            load(save(content))
    with pytest.raises(InputError, match="not deflate"):
        load(save(padded(book, 1, zipfile.ZIP_BZIP2)))


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        ({"a": np.ones(10**5), "b": np.ones(10**5)}, "100,000 rows of 2 columns are too many"),
        ({"a": pl.Series(["a" * 10**4] * 200, dtype=pl.Categorical)}, "text unpacks to more"),
    ],
)
def test_parquet_that_repeats_itself(save, monkeypatch, frame, message):
    monkeypatch.setattr(limits, "ALWAYS_UNPACKED_BYTES", 2**20)
    with pytest.raises(InputError, match=message):
        load(save(parquet(pl.DataFrame(frame))))


@capped
def test_a_sheet_that_spans_too_much(save, monkeypatch):
    monkeypatch.setattr(limits, "workbook_memory", lambda unpacked: 2**28)
    for content in (
        xlsx(lambda sheet: sheet.write(2**20 - 1, 2**14 - 1, "x"), S=[["a", "b"]]),
        xlsx(lambda sheet: sheet.write(2**20 - 1, 4, "x"), S=[["a", "b"]]),
        ods([["a", "b"]], times=3000),
    ):
        with pytest.raises(InputError, match="stray cell"):
            load(save(content))


@pytest.mark.parametrize(
    ("limit", "value", "message"),
    [
        ("MAX_FILE_BYTES", 20, "22 bytes are too many"),
        ("MAX_LINE_BYTES", 8, "line 3: the line is longer"),
        ("MAX_COLUMNS", 2, "3 columns are too many"),
        ("MAX_EDGES", 2, "3 edges are too many"),
    ],
)
def test_each_limit_is_named(save, monkeypatch, limit, value, message):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match=message):
        load(save("a,x,1\nb,y,2\nc,z,30000\n"))
