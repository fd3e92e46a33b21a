"""Lists the public names, signatures and flags, so that a break shows.

A line of surface.txt may never be lost. After adding to the surface, rewrite the file with
`python -m tests.test_surface`.
"""

import dataclasses
import inspect
import pkgutil
from pathlib import Path

import typer

import konig
from konig._cli import app

LISTING = Path(__file__).with_name("surface.txt")
PROTOCOLS = ("__bool__", "__getitem__", "__iter__", "__len__")


def public_objects(module=konig):
    for name in module.__all__:
        value, path = getattr(module, name), f"{module.__name__}.{name}"
        yield path, value
        if inspect.ismodule(value):
            yield from public_objects(value)
        elif inspect.isclass(value):
            fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
            for member in sorted({*vars(value), *(field.name for field in fields)}):
                if not member.startswith("_"):
                    yield f"{path}.{member}", getattr(value, member, None)


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([each.replace(annotation=each.empty) for each in parameters]))


def describe(name, value):
    if inspect.isroutine(value):
        return name + signature(value)
    if not inspect.isclass(value):
        return name
    if issubclass(value, Exception):
        return f"{name}: {', '.join(base.__name__ for base in value.__bases__)}"
    if value is konig.BipartiteGraph:  # Users receive the other classes, and never make them.
        return name + signature(value)
    return " ".join([name, *(method for method in PROTOCOLS if method in vars(value))])


def flags():
    for name, command in typer.main.get_command(app).commands.items():
        for flag in command.params:
            default = "" if flag.default is None else f" = {flag.default!r}"
            yield f"konig {name} {' '.join([*flag.opts, *flag.secondary_opts])}{default}"


def surface():
    return [*(describe(*item) for item in public_objects()), *flags()]


def test_the_surface_is_as_listed():
    assert surface() == LISTING.read_text(encoding="utf-8").splitlines()


def test_every_other_module_is_private():
    found = [module.name for module in pkgutil.walk_packages(konig.__path__, "konig.")]
    public = {name for name, value in public_objects() if inspect.ismodule(value)}
    assert {name for name in found if "._" not in name} == public


def test_every_public_function_and_class_is_documented():
    assert [name for name, value in public_objects() if callable(value) and not value.__doc__] == []


if __name__ == "__main__":
    LISTING.write_text("\n".join(surface()) + "\n", encoding="utf-8")
