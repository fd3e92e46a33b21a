"""What a lesson says in each grid."""

from konig._graph import SIDES
from konig._read.vocabulary import fold, names_subject
from konig._timetable.naming import Naming
from konig._timetable.things import Kind

_TEACHERS = ("teach", "tutor", "lectur", "instruct", "staff", "lehr", "prof", "docen", "enseign")


class Captions:
    """Gives each lesson a lead and details, as the one who reads that grid wants them."""

    def __init__(self, names: Naming) -> None:
        self._names, self._things = names, names.things
        source, kinds = names.graph.source, names.things.kinds
        used = [source.left_name, source.right_name, source.weight_name, names.length_column]
        used += [key for kind in kinds for key in kind.keys if key not in SIDES]
        columns = [] if source.table is None else [c for c in source.table if c.name not in used]
        self._subject = next((column for column in columns if names_subject(column.name)), None)
        self._others = [column for column in columns if column is not self._subject]
        sides = names.things.sides
        self._taught = sides[0] if fold(sides[-1].role).startswith(_TEACHERS) else sides[-1]
        """The classes: the right side, unless the teachers are there."""

    def of(self, edge: int, reader: int | None) -> tuple[str, list[str]]:
        """A class reads the subject first, a room the class, and anyone else whom they meet."""
        things = self._things
        held = [thing for thing in things.of_row(edge) if thing != reader]
        own = None if reader is None else things.kind(reader)

        def named(kind: Kind) -> str:
            names = [self._names.short_name(thing) for thing in held if thing in kind.span]
            is_game = things.one_set and kind is things.kinds[0] and len(names) == 2
            text = (" – " if is_game else " + ").join(names)
            return f"with {text}" if text and kind is own and kind not in met else text

        met = [kind for kind in things.sides if kind is not own or things.one_set]
        met.sort(key=lambda kind: kind is not self._taught)
        subject = [] if self._subject is None else [self._subject[edge] or ""]
        parts = [*map(named, met), *subject]
        if own is self._taught and not things.one_set:
            parts = [*subject, *map(named, met)]
        parts += [named(kind) for kind in things.kinds if kind not in met]
        if things.one_set and fold(self._names.graph.source.left_name).startswith("home"):
            ends = things.held[things.first[edge] :][:2].tolist()
            parts += [("at home", "away game")[ends.index(reader)]] if reader in ends else []
        parts += [column[edge] or "" for column in self._others]
        lead, *details = [part for part in parts if part.strip()] or ["·"]
        return lead, details
