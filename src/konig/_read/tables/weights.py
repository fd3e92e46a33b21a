"""Which column of a list of edges is its weight, if any?"""

from konig._errors import InputError
from konig._read import vocabulary
from konig._read.numerals import as_floats, is_timestamp
from konig._read.tables.columns import Columns
from konig._read.weighing import Answer, Clue, either, weigh
from konig._wording import option

_NO_WEIGHT = Answer("no weight", {"weight": False})
_MOST_LESSONS = 12
"""More than a teacher has in a week with each of their classes."""


def choose_weight(
    table: Columns, free: list[int], left: int, right: int, sides_named: bool
) -> int | None:
    """Return the likeliest of the `free` columns, by its header and then by its values."""
    request, names = table.request, table.names
    rank = {at: vocabulary.weight_rank(names[at]) for at in free}
    # A column of text under such a header has a fault, which is to be reported.
    named = [at for at in free if rank[at] >= vocabulary.AMOUNT]
    named = [at for at in named if vocabulary.fold(names[at]) != "lesson"]
    choices = [at for at in free if table.numeric[at] and rank[at] > vocabulary.NEVER] or named
    whys = {at: _why_no_amount(table, at) for at in choices if rank[at] < vocabulary.AMOUNT}
    rank |= {at: vocabulary.LABEL for at, why in whys.items() if why}
    choices.sort(key=lambda at: -rank[at])
    if not choices:
        return None
    best, *others = choices
    plain = not others or rank[best] > max(rank[others[0]], vocabulary.AMOUNT)
    if plain or rank[best] > rank[others[0]] == vocabulary.LABEL:
        weight = Answer("the weight", {"weight": table.key(best)}, best)
        describes = best in whys and _describes(table, best, left, right)
        doubt = (describes or rank[best] == vocabulary.LABEL) and request.weighted is not False
        why = whys.get(best, "")
        doubt = doubt and not (why and best == 0 and table.body.counts(0, least=3))
        clues = either(_NO_WEIGHT, weight, why, why) if doubt else [Clue(weight)]
        clues = [Clue(_NO_WEIGHT)] if why and not doubt else clues
        chosen = weigh(f"{table.body.name}: {table.shown([best])}", clues, request)
        return best if chosen.answer is weight else None
    if table.headers is None and table.body.comments:  # KONECT puts a time after the weight.
        return best
    choices.sort()
    message = (
        f"{table.body.name}: the weight could be any of {table.shown(choices)}. Say which, as in "
        f"{option('weight', table.key(best))}, or pass {option('weight', False)}."
    )
    if request.weighted or (request.weighted is None and not sides_named):
        raise InputError(message)
    if request.weighted is None:
        request.warnings.append(f"{message} None was read.")
    request.notes.append(f"{table.shown(choices)} could be weights, for timetable and decompose")
    return None


def _why_no_amount(table: Columns, at: int) -> str:
    """Say what in a column's values speaks against their being weights, if anything does."""
    values = as_floats([table.samples[at]]).ravel()
    if not len(values) or ((values % 1).any() and table.headers):
        return ""
    if is_timestamp(values):
        return "it holds what look like times"
    if ((values >= 1900) & (values <= 2100) & (values % 1 == 0)).all():
        return "it holds what look like years"
    if len(values) > 1 and (values == values[0]).all() and values[0] >= 100 and table.headers:
        return "it never changes"
    return "it counts the rows" if table.body.counts(at, least=5 if at else 3) else ""


def _describes(table: Columns, at: int, left: int, right: int) -> bool:
    """Tell whether a headed column is as the size of a class, and not as its lessons."""
    labels, cells = table.samples[right], table.samples[at]
    school = any(vocabulary.names_teacher(table.names[side]) for side in (left, right))
    if school and cells and (as_floats([cells]) > _MOST_LESSONS).all():
        return True
    distinct = len(set(zip(labels, cells, strict=True)))
    # How many values agreed with an earlier one, which by chance is seldom more than a few.
    repeats = len(cells) - distinct
    varied = max(map(cells.count, set(cells)), default=0) <= len(cells) / 2
    return bool(table.headers) and distinct == len(set(labels)) and repeats > 5 and varied
