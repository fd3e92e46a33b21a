"""Imports point down the layers that docs/contributing.md lists, and heavy ones wait for a call."""

import ast

import pytest

from tests.support import ROOT, run_python

PACKAGE = ROOT / "src" / "konig"
LAYERS = [
    {"__main__"},
    {"_cli"},
    {"__init__"},
    {"_output", "_read"},
    {"_formats"},
    {"compat", "quantum"},
    {"_peers", "_decompose", "_schedule"},
    {"_coloring"},
    {"_report", "cole_hopcroft"},
    {"_graph"},
    {"_progress"},
    {"_options"},
    {"_arrays", "_errors", "_native", "_wording"},
]
DEPTH = {part: depth for depth, layer in enumerate(LAYERS) for part in layer}


def imported_parts(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        for top, part, *_ in (f"{name}.".split(".") for name in names):
            if top == "konig":
                yield part if part in DEPTH else "__init__"


def test_imports_point_down():
    upward = set()
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        others = set(imported_parts(path)) - {own}
        upward |= {(path.name, own, part) for part in others if DEPTH[part] <= DEPTH[own]}
    assert not upward


def test_only_the_bindings_know_of_python():
    for path in (ROOT / "native").rglob("*.?pp"):
        if path.parent.name != "bindings":
            includes = [line for line in path.read_text("utf-8").split("\n") if "#include" in line]
            assert not [i for i in includes if "bind" in i or "Python" in i], path


@pytest.mark.parametrize("code", ["", "konig.color_edges([(0, 1), (1, 2)]).layers()"])
def test_konig_loads_numpy_and_no_other_package(code):
    loaded = run_python(
        f"import sys, numpy\nbefore = set(sys.modules)\nimport konig\n{code}\n"
        "new = {name.partition('.')[0] for name in set(sys.modules) - before}\n"
        "print(*new - sys.stdlib_module_names - {'numpy'})"
    )
    assert loaded.split() == ["konig"]
