"""The graph formats that NetworkX reads."""

import json
from importlib.util import find_spec

from konig._errors import InputError
from konig._read import limits
from konig._read.containers.grid import Grid
from konig._read.containers.isolation import parse_in_child
from konig._read.containers.json_rows import edge_grid
from konig._read.request import GRAPH_FORMATS, Request


def read_network(text: bytes, format: str, request: Request) -> Grid:
    """Return a row for each edge. The vertices are one set, unless the file marks two."""
    kind = GRAPH_FORMATS[format]
    if not find_spec("networkx"):
        raise InputError(
            f"{request.name} is a {kind} file, which konig reads through NetworkX. Install that "
            "with: pip install networkx"
        )
    memory = limits.workbook_memory(len(text))
    answer = parse_in_child("network", text, memory, request.name, f"a {kind} file", format=format)
    graph = json.loads(answer)
    request.notes.insert(0, kind)
    request.suggest("edges", one_set=not graph["sided"])
    return edge_grid(graph["rows"], request.name)
