"""Columns of text to vertices, with warnings about labels that may be meant as one."""

import re
from collections.abc import Callable

import numpy as np
import polars as pl

from konig._errors import InputError
from konig._graph.column import Column
from konig._graph.numbering import number_texts
from konig._read import limits
from konig._read.containers.grid import trimmed
from konig._read.numerals import ERROR
from konig._read.request import Request
from konig._wording import option, quote

_HALF_A_PAIR = r"\w*[(\[{<][^])}>]+"
_LIST_OF_NAMES = r"""\[(['"]\d*[^\W\d][^,]*['"],? ?)+\]"""


def number_cells(cells: pl.Series, name_cell: Callable[[int], str]) -> tuple[Column, pl.Series]:
    """Return the cells as vertices, trimmed, and the label of each vertex."""
    limits.check_memory(0, len(cells))
    column, labels = number_texts(cells.fill_null(""))
    limits.check_memory(0, len(labels))
    bare = trimmed(labels)
    if (bare == "").any():
        at = int(np.argmax((bare == "").to_numpy()[column.numbers]))
        raise InputError(
            f"{name_cell(at)} is empty; every edge needs a label at both ends. Fill it in, or "
            "remove the row."
        )
    if not bare.equals(labels):
        merged, labels = number_texts(bare)
        column = merged.with_numbers(merged.numbers[column.numbers])
    return column, labels


def without_decimals(column: Column, labels: pl.Series) -> tuple[Column, pl.Series]:
    """Make 1.0 and 1.000e+00 the label 1, if every label is a whole number."""
    whole = r"^(0|-?[1-9][0-9]{0,14})([.,]0{0,2}|\.0+)?$|^-?[0-9]\.[0-9]+[eE]\+(0[0-9]|1[0-4])$"
    if not len(labels) or labels[0][-1] not in ".0123456789":
        return column, labels
    if not labels.str.contains_any([".", ","]).any() or not labels.str.contains(whole).all():
        return column, labels
    numbers = labels.str.replace(",", ".", literal=True).cast(pl.Float64)
    if (numbers % 1).max():
        return column, labels
    merged, labels = number_texts(numbers.cast(pl.Int64).cast(pl.String))
    return merged.with_numbers(merged.numbers[column.numbers]), labels


def warn_of_labels(labels: pl.Series, where: Callable[[int], str], request: Request) -> None:
    """Warn of labels that seem to be none, and of twins. `where` places a label."""
    marked = (labels.str.starts_with("#") | labels.str.starts_with("Err:")).arg_true()
    for at in [at for at in marked[:1000] if re.fullmatch(ERROR, labels[at])][:1]:
        request.warnings.append(
            f"{where(at)}: {quote(labels[at])} is a spreadsheet's error, and was read as a label. "
            "Correct the formula that gave it."
        )
    first = labels.head(20).to_list()
    # Lessons, which are read with weights, may list names. `schedule` warns unless it splits them.
    notation = _HALF_A_PAIR if request.weighted else f"{_HALF_A_PAIR}|{_LIST_OF_NAMES}"
    if first and re.fullmatch(notation, first[0]) and all({*"([{<>}])"} & {*c} for c in first):
        request.warnings.append(
            f"{where(0)}: {quote(first[0])} was read as one label, with its bracket. If it is part "
            "of a pair or a list, give each edge a row of plain labels."
        )
    _warn_of_twins(labels, where, request)


def _warn_of_twins(labels: pl.Series, where: Callable[[int], str], request: Request) -> None:
    """Warn once if labels differ only in case, or in what cannot be seen."""
    keys = labels.str.to_lowercase()
    if keys.str.contains(r"[^ -~]|  ").any():
        keys = keys.str.normalize("NFKC").str.replace_all(r"\p{Cf}", "")
        keys = keys.str.replace_all(r"\s+", " ")
    if keys.equals(labels) or keys.hash().n_unique() == len(keys):
        return
    twins = (~keys.is_first_distinct()).arg_true()
    for twin in twins[:1]:
        label, other = labels[twin], labels.filter(keys == keys[twin])[0]
        how = "case" if label.lower() == other.lower() else "case, spacing or the coding of letters"
        more = f" So do {len(twins) - 1:,} more." if len(twins) > 1 else ""
        request.warnings.append(
            f"{where(twin)}: {quote(label)} and {quote(other)} differ only in {how}, and were read "
            f"as two vertices.{more} If they are one, spell them alike."
        )


def warn_of_swallowed_rows(
    labels: pl.Series, separator: str, where: Callable[[int], str], request: Request
) -> None:
    """Warn once if a label holds a line end and a separator, as between two stray quotes."""
    for at in labels.str.contains("\n", literal=True).arg_true()[:1000]:
        if separator in labels[at]:
            request.warnings.append(
                f"{where(at)}: {quote(labels[at])} was read as one label, from one quote to the "
                "next. If it is several rows, remove the quotes."
            )
            return


def warn_of_shared(left: pl.Series, right: pl.Series, name: str, request: Request) -> None:
    """Warn once if a label is on both sides."""
    if not left.hash().is_in(right.hash().implode()).any():  # Far quicker than comparing text.
        return
    both = left.filter(left.is_in(right.implode()))
    if len(both):
        more = f"and {len(both) - 1:,} more are" if len(both) > 1 else "is"
        request.warnings.append(
            f"{name}: {quote(both[0])} {more} in both columns, and each side was given its own "
            f"vertex of that name. {option('one_set', True)} reads them as one vertex; "
            f"{option('one_set', False)} says that they are two."
        )
