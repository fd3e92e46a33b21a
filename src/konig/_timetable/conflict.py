"""Explains why there is no timetable, by a small set of rules that conflict."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, groupby
from typing import NamedTuple

from konig._errors import TimeLimitError
from konig._timetable.naming import Naming
from konig._timetable.rules import Rules
from konig._timetable.search import Search
from konig._wording import option


class _Rule(NamedTuple):
    """One absence, one pin, or one of the two limits."""

    kind: str
    who: tuple[int, ...] = ()
    slot: int = 0


def conflicting_rules(search: Search, size: int, words: Naming) -> Iterator[str]:
    """Describe rules that have been proven not to fit `size` slots together.

    Rules are dropped while the rest stay infeasible: first all of a person's or a row's at once,
    then one at a time. If time runs out, more of them are left.
    """
    rules = search.rules
    kept = [_Rule("away", who, slot) for who in rules.away for slot in sorted(rules.away[who])]
    kept = [rule for rule in kept if rule.slot < size]
    kept += [_Rule("pin", (edge,), slot) for edge, slot in rules.pins]
    kept += [_Rule(limit) for limit in ("max_per_day", "rooms") if getattr(rules, limit)]
    try:
        _shrink(search, size, kept, _by_owner(kept))
        _shrink(search, size, kept, [[rule] for rule in kept])
    except TimeLimitError:
        yield "(Some may play no part. With more time, the list would be narrowed further.)"

    for group in _by_owner(kept):
        kind, who, _ = group[0]
        times = "; ".join(words.slot(rule.slot) for rule in group)
        if kind == "away":
            yield f"{words.vertex(*who)} is away: {times}."
        elif kind == "pin":
            yield f"{words.row(*who)} is pinned: {times}."
        else:
            yield f"The limit {option(kind, getattr(rules, kind))}."


def _shrink(search: Search, size: int, kept: list[_Rule], groups: list[list[_Rule]]) -> None:
    """Remove from `kept` what the conflict does not need, trying halves before single groups."""
    trials = [groups[len(groups) // 2 :], groups[: len(groups) // 2]]
    while trials:
        if not (trial := trials.pop()):
            continue
        search.deadline.check()
        dropped = set(chain.from_iterable(trial))
        rest = [rule for rule in kept if rule not in dropped]
        if _is_infeasible(replace(search, rules=_only(search.rules, rest)), size):
            kept[:] = rest
        elif len(trial) > 1:
            trials += [trial[len(trial) // 2 :], trial[: len(trial) // 2]]


def _is_infeasible(search: Search, size: int) -> bool:
    # Counting passed with every rule, so it passes with fewer, and only the solver can tell.
    slots, proven = search.fit(size, [1.0])
    return slots is None and proven


def _by_owner(rules: list[_Rule]) -> list[list[_Rule]]:
    return [list(group) for _, group in groupby(rules, lambda rule: (rule.kind, rule.who))]


def _only(rules: Rules, kept: list[_Rule]) -> Rules:
    return replace(
        rules,
        rooms=rules.rooms if _Rule("rooms") in kept else None,
        max_per_day=rules.max_per_day if _Rule("max_per_day") in kept else None,
        away={
            (group[0].who[0], group[0].who[1]): frozenset(rule.slot for rule in group)
            for group in _by_owner(kept)
            if group[0].kind == "away"
        },
        pins=tuple((rule.who[0], rule.slot) for rule in kept if rule.kind == "pin"),
    )
