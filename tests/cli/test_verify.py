import pytest


def test_a_proper_colouring_lists_no_clash(konig):
    result = konig("verify", "-", stdin="from,to,color\nA,x,0\nA,y,7\n")
    assert len(result.rows) == 1
    assert "Proper: 2 edges in 2 colours" in result.stderr
    assert "Optimal" in result.stderr


def test_a_wasteful_colouring_is_proper_but_not_optimal(konig):
    result = konig("verify", "-", stdin="from,to,color\nA,x,0\nB,y,1\n")
    assert "Not proven optimal" in result.stderr


def test_a_clash_is_named_by_its_lines(konig):
    result = konig("verify", "-", stdin="color,from,to\n4,A,x\n\n1,B,y\n4,C,x\n", status=1)
    assert "line 2 and line 5 both have colour 4 at to 'x'" in result.stderr
    assert result.rows[1:] == [["right", "x", "4", "0", "2"]]


def test_many_clashes_make_a_short_summary(konig):
    text = "from,to,color\n" + "".join(f"A,x{n},0\n" for n in range(500))
    result = konig("verify", "-", stdin=text, status=1)
    assert len(result.rows) == 500
    assert len(result.stderr.splitlines()) < 15


@pytest.mark.parametrize("flag", ["--general", "--one-set"])
def test_one_set_finds_clashes_between_the_columns(konig, flag):
    text = "from,to,color\na,b,0\nb,c,0\nc,a,1\n"
    konig("verify", "-", "--no-one-set", stdin=text)
    assert "vertex 'b'" in konig("verify", "-", flag, stdin=text, status=1).stderr


@pytest.mark.parametrize("cell", ["red", "-1", "1.5", "", "1" * 30])
def test_a_bad_colour_is_bad_input(konig, cell):
    error = konig("verify", "-", stdin=f"from,to,color\nA,x,0\nA,y,{cell}\n", status=2).stderr
    assert "line 3" in error


def test_colours_saved_as_floats_are_compared_as_numbers(konig):
    konig("verify", "-", stdin="from,to,color\nA,x,1\nA,y, 1.0\n", status=1)


def test_the_column_must_be_there(konig):
    assert "color" in konig("verify", "lessons.csv", status=2).stderr


@pytest.mark.parametrize(
    "kind", ["csv", "csv.gz", "tsv", "json", "parquet", "xlsx", "mtx.gz", "npz"]
)
def test_it_reads_what_color_writes(konig, kind):
    konig("color", "lessons.csv", "-o", f"out.{kind}")
    assert "Proper: 5 edges in 3 colours" in konig("verify", f"out.{kind}").stderr
