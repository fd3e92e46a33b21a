"""GraphML, GEXF, GML and Pajek files, through NetworkX."""

import io
import json
import re
import sys
from typing import Any

_SIDES = {"0": 0, "false": 0, "1": 1, "true": 1}


def parse(data: bytes, format: str) -> bytes:
    """Return, in JSON, a row for each edge, and whether the file marks two sides."""
    import networkx as nx

    # The text is UTF-8 by now, whatever it declares.
    text = re.sub(r"\A\s*<\?xml[^>]*>", "", data.decode())
    if format == "pajek":
        graph = _pajek(nx, text)
    elif format == "gml":
        # NetworkX refuses parallel edges unless the file announces them, and letters past ASCII.
        text = text.encode("ascii", "xmlcharrefreplace").decode()
        text = re.sub(r"(?m)^\s*multigraph +\d", "", text)
        graph = nx.parse_gml(re.sub(r"\bgraph\s*\[", "graph [ multigraph 1 ", text, count=1), None)
    else:
        graph = getattr(nx, f"read_{format}")(io.BytesIO(text.encode()))

    side = {
        node: _SIDES.get(str(about.get("bipartite", about.get("type"))).lower().removesuffix(".0"))
        for node, about in graph.nodes(data=True)
    }
    sided = all({side[u], side[v]} == {0, 1} for u, v in graph.edges())
    names = {node: str(node) for node in graph}
    # An id in GraphML is the name, unless the program that wrote it made it up.
    if format != "graphml" or all(re.fullmatch(r"n\d+", name) for name in names.values()):
        for key in ("label", "name"):
            given = {node: str(name) for node, name in graph.nodes(data=key) if name is not None}
            if len({(name, sided and side[node]) for node, name in given.items()}) == len(graph):
                names = given
    rows = []
    for u, v, about in graph.edges(data=True):
        ends = (v, u) if sided and side[u] else (u, v)
        weight = about.get("weight", about.get("Weight", about.get("value")))
        rows.append([*(names[end] for end in ends), weight])
    return json.dumps({"rows": rows, "sided": sided}, default=str).encode()


def _pajek(nx: Any, text: str) -> Any:
    """Give NetworkX plain arcs: it misreads lists, two modes and vertices that have no line."""
    text = re.sub(r"(?m)^[ \t]*(%.*)?\n|^[ \t]+", "", text + "\n")
    start = re.search(r"(?im)^\*vertices\s+(\d+)(?:[ \t]+(\d+))?.*\n((?:[^*].*\n)*+)", text)
    if not start:
        raise ValueError("it has no *Vertices line")
    count, first_mode, rest = int(start[1]), int(start[2] or 0), text[start.end() :]
    edges = []
    for kind, part in re.findall(r"(?m)^\*(\w*).*\n((?:[^*].*\n)*+)", rest.lower()):
        rows = [line.split() for line in part.splitlines()]
        if kind in ("edges", "arcs"):
            edges += [" ".join(row[:3]) for row in rows]
        elif kind in ("edgeslist", "arcslist"):
            edges += [f"{row[0]} {end}" for row in rows for end in row[1:]]
        elif kind == "matrix":
            cells = (
                (u, v, w)
                for u, row in enumerate(rows, 1)
                for v, w in enumerate(row, first_mode + 1)
            )
            edges += [f"{u} {v} {w}" for u, v, w in cells if float(w)]
        else:
            sys.exit(
                f"Refused: it is a Pajek project, with *{kind}. Save one network as a .net file."
            )
    numbers = (f"{number} {number}" for number in range(1, count + 1))
    graph = nx.parse_pajek([f"*vertices {count}", *numbers, "*arcs", *edges])
    lines = re.findall(r'(?m)^(\d+)[ \t]+(?:"([^"\n]*)"|(\S+))', start[3])
    labels = {number: quoted or bare or number for number, quoted, bare in lines}
    for node, about in graph.nodes(data=True):
        about["label"] = labels.get(node, node)
        about["bipartite"] = int(node) > first_mode if first_mode else None
    return graph
