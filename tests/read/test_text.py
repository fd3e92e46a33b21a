"""Tables in text, as people save them."""

import csv
import gzip
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from konig import InputError
from konig._read.containers.splitting import split_cells
from tests.read.files import load

CLEAN = "teacher,class,hours\nJosé,007,2\nNA,7,1200\nJosé,x,3\n"
EDGES = [("José", "007", 2), ("NA", "7", 1200), ("José", "x", 3)]
BODY = CLEAN.partition("\n")[2]

SAVED = {
    "clean": CLEAN,
    "gzip": gzip.compress(CLEAN.encode()),
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    **{f"ends {end!r}": CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "\n\n")},
    **{f"split {mark!r}": CLEAN.replace(",", mark) for mark in (";", "\t", "|", " ", "   ", " , ")},
    "no last line end": CLEAN.strip(),
    "ctrl-z": CLEAN + "\x1a",
    "no header": BODY,
    "title": "Lessons\n" + CLEAN,
    "padded title": "Lessons,,\n,,\n" + CLEAN + ",,\n",
    "title with a comma": "Lessons, autumn\nExported,today\n" + CLEAN,
    "title apart, no header": "Lessons\n\n" + BODY,
    "comments": "# One\n% Two, three, four\n" + CLEAN.replace("NA", "# Later\nNA"),
    "excel hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "trailing commas": CLEAN.replace("\n", ",\n"),
    "trailing commas below": "teacher,class,hours\n" + BODY.replace("\n", ",\n"),
    "blank first column": "".join(f",{line}\n" for line in CLEAN.splitlines()),
    "quoted": '"teacher","class","hours"\n"José", "007",2\n"NA","7","1,200"\n"José" ,x,3\n',
    "no-break spaces": CLEAN.replace("x", "\u00a0x\u00a0").replace("1200", "1\u202f200"),
    "weight first": "hours,teacher,class\n2,José,007\n1200,NA,7\n3,José,x\n",
    "pandas index": ",teacher,class,hours\n0,José,007,2\n1,NA,7,1200\n2,José,x,3\n",
    "R row names": '"teacher" "class" "hours"\n"1" José 007 2\n"2" NA 7 1200\n"3" José x 3\n',
    "json": '[{"a":"José","b":"007","n":2},{"a":"NA","b":7,"n":1200},{"a":"José","b":"x","n":3}]',
    "json lines": '["José","007",2]\n["NA",7,1200]\n["José","x",3]\n',
}


@pytest.mark.parametrize("name", ["in.csv", "in"])
@pytest.mark.parametrize("how", SAVED)
def test_every_way_of_saving_gives_the_same_edges(edges, how, name):
    assert edges(SAVED[how], name) == EDGES


def test_tabs_and_spaces_may_mix(edges):
    assert edges("teacher class\thours\nJosé\t007 2\n NA  7 1200\nJosé\tx\t3 \n", "in") == EDGES


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", ["Математика", "Русский язык", "История"]),
        ("cp1250", ["Język polski", "Wychowanie książkowe", "Przedsiębiorczość"]),
        ("cp1253", ["Μαθηματικά", "Ιστορία", "Φυσική αγωγή"]),
        ("cp932", ["数学の授業", "こくご", "れきしと地理"]),
    ],
)
def test_other_code_pages_are_guessed_aloud(edges, encoding, names):
    text = "subject,class\n" + "".join(f"{name},x\n" for name in names)
    assert edges(text.encode(encoding), warns=encoding) == [(name, "x") for name in names]


@pytest.mark.parametrize(
    ("cells", "separator", "weights", "warns"),
    [
        (["1,5", "2"], ";", [1.5, 2], None),
        (["1,250", "2"], ";", [1.25, 2], None),
        (["1.234,5", "1.000"], ";", [1234.5, 1000], None),
        (["0.125", "1.250"], ";", [0.125, 1.25], None),
        (["1.250", "2"], ";", [1250, 2], "was read as 1250"),
        (["1,250", "2"], "\t", [1250, 2], "was read as 1250"),
        (["0,5", "1,250"], " ", [0.5, 1.25], None),
        (['"1,234.5"', "1.250"], ",", [1234.5, 1.25], None),
        (['"1,5"', "2"], ",", [1.5, 2], None),
        (["1'000", "1 000 000"], ",", [1000, 10**6], None),
        (["1e3", "+2"], ",", [1000, 2], None),
        ([str(2**53 + 1), str(10**20 + 1)], ",", [2**53 + 1, 10**20 + 1], None),
    ],
)
def test_numbers(edges, cells, separator, weights, warns):
    text = "".join(f"a{separator}x{separator}{cell}\n" for cell in cells)
    assert [edge[2] for edge in edges(text, "in", warns)] == weights


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN + "B,y", "line 5: the row has 2 cells.*cut off"),
        (CLEAN + "B\n" + BODY, "line 5: the row has 1 cell"),
        ("teacher,class,note\nA,x,\n\nB,y\nC,z,\n", "line 4: the row has 2 cells"),
        ('teacher,class,note\n"A,1",x,\n"B,2",y\nC,z,\n', "line 3: the row has 2 cells"),
        ("teacher,class,hours\nA,x\nB,y\n", "line 2: the row has 2 cells"),
        ("A,x\nB,y,1\nC,z,2\n", "line 1: the row has 2 cells"),
        ("A\nB,y\nC,z\n", "line 1: the row has 1 cell"),
        ("7\n1 2\n3 4\n", "line 1: the row has 1 cell"),
        ("teacher,class\nA,x\nSmith, J,y\nB,z\n", "line 3: the row has 3 cells"),
        ('teacher,class\n"A\nB",x\nC,\n', 'line 4: "class" is empty'),
        ("teacher,class\n\n  ,x\n", 'line 3: "teacher" is empty'),
        ('teacher,class\nA,"x\nB,y\n', "line 2: a quote is opened and never closed"),
        ("teacher,class,Hours\nA,x,1\nB,y,two\n", 'line 3: "Hours" is "two"; it must be a number'),
        ("teacher,class,Hours\nB,y,two\n", 'line 2: "Hours" is "two"'),
        ("p,q,r\nA,x,1\nB,y,2\nC,z,\n", 'line 4: "r" is empty'),
        ("A,x,two\nA,y,1\nB,x,2\n", 'line 1: column 3 is "two"'),
        ("a,x,1\nb,y,nan\n", 'line 2: column 3 is "nan"'),
        ("a,x,1\nb,y,1e999\n", 'line 2: column 3 is "1e999"'),
        ("a;x;1,5\nb;y;2,5\nc;z;3.5\n", "line 3.*with a decimal comma"),
        ("% bip unweighted\n% 3 2 2\n1 1\n1 2\n", "line 4: the file ends after 2 edges"),
        ("# Nodes: 3 Edges: 3\n1\t2\n", "line 2: the file ends after 1 edge"),
        ("a,é\nb,é\nc,".encode() + b"\xc3", "line 3: the byte 0xC3 is not UTF-8"),
        (CLEAN.encode("utf-16")[:-1], "line 4: the byte"),
        (b"a,x\nb,\0", "line 2: this is not text"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-9], "is cut off"),
        ("1 2 {'weight': 3}\n", "NetworkX"),
        ("name\nA\nB\n", "no column for the right ends"),
        ("<!DOCTYPE html>\n<html>", "HTML"),
        ('[{"a": 1, "b": 2},\n{"a"', "line 2: this is not valid JSON"),
        ('[{"a": 1, "b": 2}, {"a": 3}]', 'item 2: "b" is empty'),
        ('{"nodes": [], "links": []}', "array of rows"),
    ],
)
def test_faults_are_placed(save, content, message):
    with pytest.raises(InputError, match=rf"^in\.csv.*{message}"):
        load(save(content))


def test_snap_and_konect_comments(edges):
    snap = "# Directed graph\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t0\n"
    assert edges(snap, "in.txt", warns="one_set=True") == [("0", "1"), ("1", "0")]
    konect = "% bip posweighted\n1 1 5 1700000000\n% Later\n1 2 3 1700000001\n"
    assert edges(konect, "out.sample") == [("1", "1", 5), ("1", "2", 3)]


def test_a_hash_can_begin_a_label_or_a_header(edges):
    assert edges("#1,x\n#2,y\n") == edges("#1,x\n\n# Note\n#2,y\n") == [("#1", "x"), ("#2", "y")]
    assert edges("#,teacher,class\n1,A,x\n2,B,y\n") == [("A", "x"), ("B", "y")]


def test_a_comment_that_could_be_a_row_is_named(edges):
    assert edges("tag user\nb y\n#1 x\n", "in", 'line 3: "#1 x" was read as a comment') == [
        ("b", "y")
    ]
    assert edges("#1 x\n#2 y\n", "in", "line 1") == []
    assert edges('#source target\n"#1" x\n', "in") == [("#1", "x")]


def test_polars_and_python_agree_on_what_a_space_is(edges):
    assert edges("\x1f \nteacher,class\nA\x1c,x\n\x1e\n") == [("A", "x")]


@pytest.mark.parametrize("name", ["in.csv", "in.json", "in.mtx", "in.xlsx", "in.npy"])
def test_an_empty_file_is_no_graph(save, name):
    with pytest.raises(InputError, match="is empty"):
        load(save("", name))


def test_format_overrules(edges):
    assert edges("a,1 x;1\na,2 x;2\n", format="txt") == [("a,1", "x;1"), ("a,2", "x;2")]
    assert edges("a,1\tx\na,2\ty\n", "in.mtx", format="tsv") == [("a,1", "x"), ("a,2", "y")]


cells = st.text('ab ,;"\né#', max_size=4).filter(lambda cell: cell == cell.lstrip(" "))


@given(st.lists(st.lists(cells, min_size=2, max_size=3), min_size=1, max_size=5), st.booleans())
def test_splitting_undoes_the_csv_module(rows, quote_all):
    text, lines = io.StringIO(), []
    writer = csv.writer(text, lineterminator="\n", quoting=int(quote_all))
    for row in rows:
        lines.append(text.getvalue().count("\n") + 1)
        writer.writerow(row)
    grid = split_cells("in", text.getvalue().encode(), 1, ",", max(map(len, rows)))
    widths = [grid.cells.width] * len(grid) if grid.widths is None else grid.widths
    found = [row[:width] for row, width in zip(grid.cells.rows(), widths, strict=True)]
    assert found == [tuple(cell or None for cell in row) for row in rows]
    assert grid.lines.tolist() == lines
