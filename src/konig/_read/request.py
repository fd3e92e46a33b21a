"""What the caller said about a file, and what reading it has to say back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from konig._errors import InputError
from konig._options import check_choice, whole_number
from konig._wording import AS_FLAGS, listed, option, quote, show

TABLE_FORMATS = ("csv", "tsv", "txt", "xlsx", "ods", "parquet", "json")
GRAPH_FORMATS = {"graphml": "GraphML", "gexf": "GEXF", "gml": "GML", "pajek": "Pajek"}
MATRIX_FORMATS = ("mtx", "alist", "npy", "npz", "mat")
LAYOUTS = ("edges", "matrix", "lists", "adjlist")
FORMATS = (*TABLE_FORMATS, *GRAPH_FORMATS, *MATRIX_FORMATS, *LAYOUTS)


@dataclass
class Request:
    """The options of one call to `load`, and the remarks that gather as the file is read."""

    name: str
    """The file, as messages call it."""
    format: str | None = None
    left: str | int | None = None
    right: str | int | None = None
    weight: str | int | None = None
    sheet: str | int | None = None
    header: bool | None = None
    one_set: bool | None = None
    weighted: bool | None = None
    reserve: str | None = None
    """The column of answers in a file that konig wrote. It is set aside as those of `keep` are."""
    keep: Sequence[str | int] = ()
    """Columns that the table must have, and that are neither a side nor the weight."""
    general: bool = False
    encoding: str | None = None
    transpose: bool = False
    layout: str | None = None
    """One of `LAYOUTS`, once the caller or the file has said which."""
    sheet_in_path: bool = False
    """The caller writes FILE:SHEET, as `--sheet` belongs to another file."""
    size: int = 0
    """The bytes on disk. What may be unpacked follows this, however often the file is packed."""
    notes: list[str] = field(default_factory=list)
    """The phrases of the line that says how the file was read."""
    warnings: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        if self.format is not None:
            check_choice(self.format, "--format" if AS_FLAGS.get() else "format", FORMATS)
        for name in ("header", "one_set", "general", "weighted", "transpose"):
            value = getattr(self, name)
            if not (value is None or isinstance(value, bool)):
                raise InputError(f"{name} is {show(value)}; it must be True, False or None.")
        if self.general and self.one_set is False:
            raise InputError(
                f"{option('general', True)} reads one set of vertices; drop "
                f"{option('one_set', False)}."
            )
        try:
            b"\0\0\0\0".decode("utf-8" if self.encoding is None else self.encoding, "replace")
        except (LookupError, TypeError, ValueError):
            raise InputError(
                f"The encoding is {show(self.encoding)}; it must be one that Python knows, such as "
                "utf-8, cp1250, gbk or mac_roman."
            ) from None
        self.layout = self.format if self.format in LAYOUTS else None
        self.one_set = self.general or self.one_set
        many = isinstance(self.keep, Iterable) and not isinstance(self.keep, str)
        keep: Any = self.keep if many else [] if self.keep is None else [self.keep]
        self.keep = [k if isinstance(k, str) else whole_number(k, "a column", 1) for k in keep]
        for name in ("left", "right", "weight", "sheet"):
            value = getattr(self, name)
            if isinstance(value, str | None) or (name == "weight" and value is False):
                continue
            setattr(self, name, whole_number(value, f"{name}, if it is not a name,", 1))

    @property
    def named_columns(self) -> dict[str, str | int]:
        """The columns that the caller chose, by role."""
        given = {"left": self.left, "right": self.right, "weight": self.weight}
        return {role: key for role, key in given.items() if key is not None and key is not False}

    def suggest(self, layout: str | None = None, **options: bool | None) -> None:
        """Take the file's own word for each option that the caller left open."""
        for name, value in {"layout": layout, **options}.items():
            if getattr(self, name) is None:
                setattr(self, name, value)

    def choose(self, keys: list[str], things: str) -> str:
        """Return the only key, or the one that `sheet` gives by name or by number."""
        for number, key in enumerate(keys, 1):
            if str(self.sheet) in (key, str(number)) or (self.sheet is None and len(keys) == 1):
                return key
        raise InputError(
            f"{self.name} holds the {things} {listed([*map(quote, keys)])}. Say which to read with "
            f"{self.sheet_option()}."
            if keys
            else f"{self.name} holds no {things}. Save a matrix of numbers in it."
        )

    def sheet_option(self, sheet: str | None = None) -> str:
        """Spell the choice of a sheet as the caller would."""
        after = f"{quote(':' + (sheet or 'SHEET'))} after the file's name"
        return after if self.sheet_in_path else option("sheet", sheet)

    def describe(self) -> str:
        """Return one line that says how the file was read."""
        return f"{self.name}: {'; '.join(self.notes)}"
