"""The public way to read a file."""

import os
from collections.abc import Sequence
from typing import IO, Any, Literal, TypeAlias, overload

from konig import _read
from konig._graph.pairs import find_sides
from konig._input.graphs import BipartiteGraph, Graph, warned

_File: TypeAlias = str | os.PathLike[str] | IO[str] | IO[bytes]


@overload
def read(path: _File, *, general: Literal[False] = False, **options: Any) -> BipartiteGraph: ...
@overload
def read(path: _File, *, general: bool, **options: Any) -> Graph: ...
def read(  # type: ignore[misc]
    path: _File,
    *,
    format: str | None = None,
    left: str | int | None = None,
    right: str | int | None = None,
    weight: str | int | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    one_set: bool | None = None,
    general: bool = False,
    weighted: bool | None = None,
    colors: str | None = None,
    keep: Sequence[str | int] | None = None,
    encoding: str | None = None,
    transpose: bool = False,
) -> Graph:
    """Read an edge table or a matrix from a path, an open file, or standard input ("-").

    It takes CSV, TSV, whitespace-separated text, Excel, ODS, Parquet, JSON, Matrix Market, alist,
    NumPy and MATLAB files, and with NetworkX GraphML, GEXF, GML and Pajek, plain or gzipped. Labels
    in a table stay text, and results keep its other columns. What cannot be known raises
    `InputError`, and a doubt gives a warning; both name the argument that settles it. O(size of the
    file), which may be up to 4 GiB once unpacked.

    Args:
        format: Overrules the extension and the content: "csv", "tsv", "txt", "xlsx", "ods",
            "parquet", "json", "mtx", "alist", "npy", "npz", "mat", "graphml", "gexf", "gml" or
            "pajek". Or says what a table holds: "edges", a "matrix", "lists" of each row's columns,
            or an "adjlist", where each row has a vertex and then its neighbours.
        left, right: The columns of the two sides, by header or by number from 1.
        weight: The column of weights, or False for none. By default, the one numeric column
            beside the sides.
        sheet: The sheet of a workbook, or one of several arrays, by name or by number from 1.
        header: Whether the first row names the columns.
        one_set: True if a label in both columns is one vertex, false if it is two.
        general: Read one set of vertices, and allow odd cycles. A symmetric matrix has each edge
            twice.
        weighted: True if the weights will be used, so that any doubt about them is an error. False
            if they will not, so that a table's are not read.
        colors: The column that holds a colouring, for `verify`. It is neither a side nor a weight.
        keep: Further columns that are neither, such as the rooms of a timetable.
        encoding: That of a text file, by any name that Python knows.
        transpose: Swap the sides. With `format="edges"`, read two or three long rows as columns.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "lessons.csv")
    ...     _ = path.write_text("teacher,class,hours\\nA,007,2\\nA,7,3\\n")
    ...     graph = read(path)
    >>> graph.right.tolist(), graph.weights.tolist()
    (['007', '7'], [2, 3])
    """
    options = dict(locals())
    edges = warned(_read.load(reserve=options.pop("colors"), **options))
    return Graph._wrap(edges) if general else BipartiteGraph._wrap(find_sides(edges))
