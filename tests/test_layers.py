"""Imports point down the layers that docs/contributing.md lists, and heavy ones wait for a call."""

import ast

import pytest

from konig._cli import COMMANDS
from tests.support import ROOT, run_python

PACKAGE = ROOT / "src" / "konig"
LAYERS = [
    {"__main__"},
    {"_cli"},
    {"__init__"},
    {"compat", "quantum"},
    {"_decompose", "_timetable"},
    {"_coloring"},
    {"cole_hopcroft"},
    {"_input"},
    {"_read"},
    {"_write"},
    {"_graph"},
    {"_progress"},
    {"_options"},
    {"_arrays", "_errors", "_late", "_native", "_wording"},
]
DEPTH = {part: depth for depth, layer in enumerate(LAYERS) for part in layer}
MODULES = {path: ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py")}


def own_imports(tree):
    """The full name of all that is imported from konig, at any depth."""
    for node in ast.walk(tree):
        names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0, "an import is relative"
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        yield from (name for name in names if name.partition(".")[0] == "konig")


def test_imports_point_down():
    upward = set()
    for path, tree in MODULES.items():
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        parts = (f"{name}.".split(".")[1] for name in own_imports(tree))
        others = {part if part in DEPTH else "__init__" for part in parts} - {own}
        upward |= {(path.name, own, part) for part in others if DEPTH[part] <= DEPTH[own]}
    assert not upward


def test_no_function_imports_a_module_of_ours():
    for path, tree in MODULES.items():
        functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
        assert [name for function in functions for name in own_imports(function)] == [], path


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command.__name__)
def test_a_command_uses_only_what_users_have(command):
    tree = MODULES[PACKAGE / "_cli" / f"{command.__name__}.py"]
    assert [name for name in own_imports(tree) if "._" in name.replace("._cli", "")] == []
    used = [node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)]
    assert [name for name in used if name.startswith("_")] == []


def test_only_the_bindings_know_of_python():
    for path in (ROOT / "native").rglob("*.?pp"):
        if path.parent.name != "bindings":
            includes = [line for line in path.read_text("utf-8").split("\n") if "#include" in line]
            assert not [i for i in includes if "bind" in i or "Python" in i], path


@pytest.mark.parametrize(
    "code", ["from konig import *", "konig.color_edges([(0, 1), (1, 2)]).layers()"]
)
def test_konig_loads_numpy_and_no_other_package(code):
    loaded = run_python(
        f"import sys, numpy\nbefore = set(sys.modules)\nimport konig\n{code}\n"
        "new = {name.partition('.')[0] for name in set(sys.modules) - before}\n"
        "print(*new - sys.stdlib_module_names - {'numpy'})"
    )
    assert loaded.split() == ["konig"]
