"""Tells which columns of a table say when, and how."""

import re
from collections.abc import Sequence

from konig._errors import InputError
from konig._read.vocabulary import fold
from konig._timetable.week import Week, slot_number
from konig._wording import option, quote

_WORDS = {
    "day": r"\b(week)?(day|dia|jour|giorno|dag|(wochen)?tag)s?\b",
    "period": r"\b(period|time|hour|hora|heure|ora|stunde|lesson|aula)",
    "from": r"^(from|start|begin|first|von|ab|de|desde|inicio|debut)(s|n)?\b| (from|start)$",
    "to": r"^(to|end|until|till|through|last|bis|ende|ate|hasta|fim|fin)s?\b| (to|end|until)$",
    "remark": r"\b(reason|note|comment|remark|cause|grund|bemerkung|motivo|motif|raison)s?\b",
}
_ONWARDS = re.compile(r"\b(from|von|ab|desde)\b")
_NO_ABSENCE = re.compile(r"(?<!not )\b(availab|present|after\b|before|earliest|latest|arriv)")


def header_roles(header: str) -> set[str]:
    """Return what a header's words suggest."""
    header = fold(header)
    found = {role for role, words in _WORDS.items() if re.search(words, header)}
    return {"slot"} if header == "slot" else found


class When:
    """The position of each role: "slot", or "day" and "period"; "from" and "to" give a range.

    A header settles a role, unless the cells are words that contradict it. Else the cells do.
    """

    def __init__(
        self,
        name: str,
        headers: Sequence[str],
        rows: Sequence[Sequence[str]],
        offered: Sequence[int],
        week: Week | None,
        is_absence: bool,
    ) -> None:
        self._name, self._headers, self._week = name, headers, week
        self._cells = [[row[at] for row in rows if row[at]] for at in range(len(headers))]
        self.columns: dict[str, int] = {}
        self.warnings: list[str] = []
        words = [header_roles(header) for header in headers]
        free = [at for at in offered if "remark" not in words[at]]
        # The headers that konig writes come first.
        for at in sorted(free, key=lambda at: fold(headers[at]) not in ("day", "period", "slot")):
            if role := self._role(at, words[at]):
                self.columns.setdefault(role, at)
        self._settle_ranges(is_absence)
        free = [at for at in free if self._cells[at] and at not in self.columns.values()]
        if week is None:
            self._find_slots(free)
        elif "slot" not in self.columns:
            self._find_by_cells([at for at in free if not words[at] - {"day", "period"}], week)
        if rows and not self.columns:
            wanted = "a day and a period" if week else "a slot"
            raise InputError(f"{name} does not say when; after the name, add {wanted}.")
        for at in self.columns.values() if is_absence else ():
            if _NO_ABSENCE.search(fold(headers[at])):
                self.warnings.append(
                    f"{name}: column {self._called(at)} was read as the very time of an absence. "
                    'List when each is away, under "day" and "period", or "from" and "to".'
                )
        for at in (at for at in free if at not in self.columns.values()):
            self.warnings.append(f"{name}: column {self._called(at)} was not read.")

    def _role(self, at: int, words: set[str]) -> str | None:
        cells, week = [cell for cell in self._cells[at] if not cell.isdigit()], self._week
        days = bool(week and any(week.days.find(cell) is not None for cell in cells))
        periods = bool(week and any(week.periods.find(cell) is not None for cell in cells))
        if ends := words & {"from", "to"}:
            of_days = days or ("day" in words and not periods)
            return min(ends) + " day" * of_days
        if len(words) != 1:
            return None
        return min(words) if days == periods else "day" if days else "period"

    def _settle_ranges(self, is_absence: bool) -> None:
        """A lone start is one time, but an absence "from" goes on. A time before an end starts."""
        columns = self.columns
        for one, start, end in ("period", "from", "to"), ("day", "from day", "to day"):
            if start in columns and end not in columns:
                if not (is_absence and _ONWARDS.search(fold(self._headers[columns[start]]))):
                    columns.setdefault(one, columns.pop(start))
            elif end in columns and start not in columns and one in columns:
                columns[start] = columns.pop(one)
        if "slot" in columns and self._cells[columns["slot"]]:
            self.columns = {"slot": columns["slot"]}

    def _find_slots(self, free: list[int]) -> None:
        columns = self.columns
        if named := [columns[role] for role in columns if role.endswith("day")]:
            raise InputError(
                f"{self._name}: column {self._called(named[0])} names days, and the timetable has "
                f"none; pass {option('days')} and {option('periods')}."
            )
        if "period" in columns and "to" not in columns:
            self.columns = {"slot": columns["period"]}
        elif not columns and free:
            self.columns = {"slot": free[0]}

    def _find_by_cells(self, free: list[int], week: Week) -> None:
        columns = self.columns

        def hits(at: int, role: str) -> int:
            names = week.days if role == "day" else week.periods
            return sum(names.find(cell) is not None for cell in self._cells[at])

        taken = {"day" if role.endswith("day") else "period" for role in columns}
        wanted = [role for role in ("day", "period") if role not in taken]
        if len(wanted) == 2 and len(free) == 1 and all(map(_is_number, self._cells[free[0]])):
            return self._find_lone_number(free[0], hits(free[0], "day"), hits(free[0], "period"))
        if len(wanted) == 2 and len(free) > 1:
            first, second = free[:2]
            ways = [hits(a, "day") + hits(b, "period") for a, b in (free[:2], free[1::-1])]
            both = all(hits(at, role) for at in free[:2] for role in wanted)
            if both and ways[0] == ways[1] and self._cells[first] != self._cells[second]:
                raise InputError(
                    f'{self._name}: either column could hold the days. Head them "day" and '
                    '"period", or "from" and "to".'
                )
            if ways[1] > ways[0]:
                free[:2] = second, first
        for at in free:
            role = max(wanted, key=lambda role: hits(at, role) - hits(at, _other(role)), default="")
            is_time = any(cell[0].isdigit() for cell in self._cells[at])
            if role and not hits(at, role):  # A misspelt time is an error, and a remark is not.
                may_be_day = "day" in wanted and not (self._headers[at] and columns)
                role = "period" if is_time and "period" in wanted else "day" * may_be_day
            if role and (hits(at, role) or not hits(at, _other(role))):
                columns[role] = at
                wanted.remove(role)
            elif (hits(at, "period") or hits(at, "day")) and not self._headers[at]:
                raise InputError(
                    f"{self._name}: column {at + 1} may end a range. If so, head the "
                    'two ends "from" and "to"; if not, give each time a row.'
                )
        return None

    def _find_lone_number(self, at: int, days: int, periods: int) -> None:
        assert self._week is not None
        names = *self._week.days.names[1:], *self._week.periods.names
        if not any(map(str.isdigit, names)):
            self.columns["slot"] = at
            return
        is_period = (
            len(self._week.days) == 1 or periods > days or (periods and not self._cells[at - 1])
        )
        self.columns[role := "period" if is_period else "day"] = at
        if len(self._week.days) > 1:
            self.warnings.append(
                f"{self._name}: the numbers after the names were read as {role}s. To settle that, "
                'head their column "day", "period" or "slot".'
            )

    def _called(self, at: int) -> str:
        return quote(self._headers[at]) if self._headers[at] else str(at + 1)


def _is_number(cell: str) -> bool:
    return slot_number(cell) is not None


def _other(role: str) -> str:
    return "period" if role == "day" else "day"
