"""The further columns of a table of lessons: those that are named, and those that should be."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from konig._arrays import Array, Ids
from konig._errors import InputError
from konig._graph import EdgeList
from konig._graph.column import Column
from konig._graph.numbering import number_integers
from konig._late import pl
from konig._read.vocabulary import ROOM_WORDS, fold, names_subject, stem
from konig._wording import listed, option, quote

_ROOM = "|".join([*ROOM_WORDS.split(), "workroom", "table", r"\w+raum"])
_STAFF = r"(co)?teacher|tutor|instructor|lecturer|assistant|referee|umpire|interpreter|lehrer"
_SHARED = "aula|field|place|where|space|facility|equipment|resource"
_BOOKED = re.compile(rf"(\w+ )?({_ROOM}|{_STAFF}|{_SHARED})s? ?(\d+|id|name|no|nr|number|code)?")
_A_ROOM = re.compile(rf"(\w+ )?({_ROOM})\b ?\w{{0,4}}|(r|rm|room|lab|raum|sala|salle) ?\d+")
_MARKS = "+", ";", "&", "/", "|", ",", " and ", "\n", " "


def find_column(graph: EdgeList, key: str | int, argument: str) -> str:
    """Return the column that has this header, or this number from 1."""
    source = graph.source
    given = option(argument, text := key if isinstance(key, str) else str(key))
    if source.table is None:
        raise InputError(
            f"{given} names a column, and the lessons have none. Give them as a table with a row "
            "for each: a file, or a data frame."
        )
    names, found = source.table.columns, [source.kept[key]] if key in source.kept else []
    for form in str.strip, str.casefold, fold:
        found = found or [name for name in names if form(name) == form(text) != ""]
    found = found or [name for number, name in enumerate(names, 1) if text == str(number)]
    if len(found) != 1:
        raise InputError(
            f"{given} must name one column; the lessons have {listed(list(map(quote, names)))}."
        )
    if found[0] == source.weight_name and argument == "also":
        raise InputError(
            f"{given} names the column that was read as the weight. Set it aside when reading, "
            f"with keep=[{quote(text)}]."
        )
    if found[0] in (source.left_name, source.right_name):
        raise InputError(
            f"{given} names a column that was read as a side. Say which are the sides, with "
            f"{option('left')} and {option('right')}."
        )
    return found[0]


def cells_of(graph: EdgeList, column: str) -> list[str]:
    """Return a column's cells, trimmed."""
    assert graph.source.table is not None
    return [(cell or "").strip() for cell in graph.source.table[column]]


def run_lengths(graph: EdgeList, column: str) -> Array:
    """Return each row's length of run. A blank is 1."""
    cells = cells_of(graph, column)
    for edge, cell in enumerate(cells):
        if not re.fullmatch(r"(0*[1-9][0-9]{0,8}([.,]0*)?)?", cell):
            raise InputError(
                f"{graph.source.place(edge)}: {quote(column)} is {quote(cell)}; it must be a whole "
                "number of periods, 1 or more, or blank for 1."
            )
    return np.array([int(re.split("[.,]", cell)[0] or 1) for cell in cells], np.int64)


def first_alike(graph: EdgeList) -> Ids:
    """Return for each row the first that is alike in every column.

    Without a table, a repeated pair is alike too, unless it has a weight: whoever weighs parallel
    edges apart has a reason that konig cannot see, such as a subject.
    """
    source, own = graph.source, np.arange(len(graph), dtype=np.int32)
    if source.table is None and graph.weights is not None:
        return own
    left, right = graph.left.numbers.astype(np.int64), graph.right.numbers
    pairs = number_integers(left * graph.right.size + right)
    if np.bincount(pairs.numbers).max(initial=0) <= 1:
        return own
    keys = pairs.numbers
    if source.table is not None:
        rest = source.table.drop(source.left_name, source.right_name)
        columns = [pl.Series(keys), *(c.str.strip_chars().fill_null("") for c in rest)]
        rows = pl.DataFrame({str(at): column for at, column in enumerate(columns)})
        keys = rows.to_struct().rank("dense").to_numpy()
    _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
    alike: Ids = own[first][inverse]
    return alike


def unchecked(
    graph: EdgeList, one_set: bool, named: Sequence[str], marks: Sequence[str]
) -> Iterator[str]:
    """Warn of each column that looks as if it should be booked, and of a list in a cell."""
    source = graph.source
    used = source.left_name, source.right_name, source.weight_name, *named
    for column in [] if source.table is None else source.table:
        if column.name in used or not (cells := column.drop_nulls().head(200).to_list()):
            continue
        if any(stem(column.name) == stem(side) for side in used[:2] if side):
            continue  # "teacher id" beside "teacher" names the same people.
        rooms = sum(bool(_A_ROOM.fullmatch(fold(cell[:50]))) for cell in set(cells))
        is_subject = names_subject(column.name)
        if _BOOKED.fullmatch(fold(column.name)) or (2 * rooms > len(set(cells)) and not is_subject):
            yield (
                f"The column {quote(column.name)} is not checked, so two lessons may have "
                f"{quote(cells[0])} at once. To book each only once, pass "
                f"{option('also', column.name)}."
            )
    if not one_set and source.table is not None and source.one_set is None:
        shared = set(_texts(graph.left)).intersection(_texts(graph.right))
        for name in sorted(name for name in shared if not name.isdigit())[:1]:
            yield (
                f"{quote(name)} is on both sides, and may be booked once on each at a time. If all "
                f"meet each other, as in a league, pass {option('general', True)}."
            )
    further = [dict.fromkeys(cells_of(graph, column)) for column in named]
    for labels in _texts(graph.left), _texts(graph.right), *further:
        text = "\0".join(labels)
        for mark in (mark for mark in _MARKS if mark in text):
            is_cut = any((mark.strip(" ") or mark) in given for given in marks)
            if not is_cut and (cell := _first_list(labels, mark, marks)):
                yield (
                    f"{quote(cell)} was read as one name. If it lists several, each of which "
                    f"must be free, pass {option('split', mark)}."
                )


def _texts(side: Column) -> list[str]:
    if side.table is None or side.table.dtype.kind not in "OUT":
        return []
    return [label for label in side.table.tolist() if isinstance(label, str)]


def _first_list(labels: Iterable[str], mark: str, given: Sequence[str]) -> str | None:
    """Return a label that `mark` seems to join. "Smith, Ann" and "7/1" are names as they stand."""
    for other in given:
        labels = [part.strip() for label in labels for part in label.split(other)]
    cut = {label: [part.strip() for part in label.split(mark)] for label in labels}
    places = defaultdict(set)
    for parts in cut.values():
        for place, part in enumerate(parts):
            places[part].add(place if len(parts) > 1 else None)
    for label, parts in cut.items():
        if len(parts) < 2 or not all(parts):
            continue
        # A part that stands alone elsewhere is a name, and so is a word that changes its place.
        is_known = any(
            None in places[part] or (len(places[part]) > 1 and not part.isdigit()) for part in parts
        )
        are_classes = all(re.fullmatch(r"\d+ ?[^\W\d]\w?", part) for part in parts)
        if mark in "+;" or (is_known and mark != " ") or are_classes:
            return label
    return None
