"""The names of days and periods, matched as people type them."""

import re
import unicodedata
from collections.abc import Iterable, Set
from dataclasses import dataclass
from datetime import time
from functools import lru_cache
from itertools import islice

from konig._errors import InputError
from konig._options import whole_number
from konig._wording import AS_FLAGS, option, quote

# 7:00, 07.00, 7h, 7h00, 7:00:00, 7 am; a spreadsheet may put its day zero in front.
_CLOCK = re.compile(
    r"(?:(?:1899|1900|1904)-\d\d-\d\d[ t])?(\d\d?)(?:[:.h](\d\d)(?::00)?|h)? ?(?:([ap])\.?m\.?)?"
)
# Mon-Fri, 1..6, Mon;Tue: a range or a list, which must not pass for a week of one day or period.
_SEVERAL = re.compile(r"\w+ ?(?:[-\u2013]|\.{2,3}) ?\w+|.+;.+|[^\W\d]+(?: [^\W\d]+){2,}")
# A frame gives 7 as 7.0 beside a blank, and a date as its midnight.
_NOTHING_MORE = re.compile(r"^(?:(\d+)\.0|(2\d{3}-\d\d-\d\d)[ T]00:00:00(?:\.0+)?)$")


def loosely(text: str) -> str:
    """Drop what typing varies: case, accents, extra spaces, and a final colon or full stop."""
    text = _NOTHING_MORE.sub(r"\1\2", text)
    letters = unicodedata.normalize("NFKD", text.casefold())
    plain = "".join(letter for letter in letters if not "\u0300" <= letter <= "\u036f")
    return " ".join(plain.split()).rstrip(":. ")


@lru_cache(4096)
def _key(text: str) -> str:
    """Return one spelling for all the ways of writing a name, a number or a time of day."""
    text = loosely(text).removesuffix("-feira")  # Portuguese weekdays go with or without it.
    if re.fullmatch(r"0[.,]\d{3,}|0[.,](25|5|75)", text):  # Excel stores a fraction of a day.
        return "{}:{:02}".format(*divmod(round(float(text.replace(",", ".")) * 1440), 60))
    if text.isdecimal():
        return text.lstrip("0") or "0"
    if clock := _CLOCK.fullmatch(text):
        hour, minute, half = clock.groups()
        hours = int(hour) % 12 + 12 * (half == "p") if half else int(hour)
        return f"{hours}:{minute or '00'}"
    return text


def minutes(text: str) -> int | None:
    """Return the minute of the day at which a time, or a span such as 9:00-9:45, starts."""
    for start in text, re.split("[-–]", text)[0]:
        if found := re.fullmatch(r"(\d+):(\d\d)", _key(start)):
            return 60 * int(found[1]) + int(found[2])
    return None


def slot_number(cell: str) -> int | None:
    """Return the slot that a cell spells, if it does."""
    found = re.fullmatch(r"([0-9]{1,18})(\.0)?", cell)
    return int(found[1]) if found else None


def _as_name(name: object) -> str:
    text = f"{name:%H:%M}" if isinstance(name, time) else str(name).strip()
    return text if isinstance(name, str) else _NOTHING_MORE.sub(r"\1\2", text)


class Names:
    """The days or the periods: a list, text such as "Mon,Tue", or a count N for 1 to N."""

    def __init__(self, given: object, noun: str) -> None:
        flag, is_list = f"--{noun}" if AS_FLAGS.get() else noun, False
        if isinstance(given, Iterable) and not isinstance(given, str | bytes | Set):
            names, is_list = [_as_name(name) for name in islice(given, 10**6)] or [""], True
        else:
            text = given if isinstance(given, str) else str(whole_number(given, noun))
            names = [name.strip() for name in text.split(",")]
        listed = ",".join(names)
        if re.fullmatch(r"-?[0-9]+", listed) and not is_list:
            if not re.fullmatch(r"0*[1-9][0-9]{0,2}", listed):
                raise InputError(f"{flag} is {quote(listed)}; give 1 to 999, or names as A,B,C.")
            names = [str(number + 1) for number in range(int(listed))]
        if len(names) == 1 and _SEVERAL.fullmatch(_key(listed)) and not is_list:
            raise InputError(f"{flag} {quote(listed)} would be one name; list each, as in A,B,C.")
        self.names = names
        self._positions: dict[str, int] = {}
        for position, name in enumerate(names):
            if not name:
                raise InputError(f"{flag} {quote(listed)} has a blank name; list them as A,B,C.")
            if (first := self._positions.setdefault(_key(name), position)) != position:
                raise InputError(
                    f"{flag} has both {quote(names[first])} and {quote(name)}, which read as the "
                    "same; give each its own name."
                )

    def __len__(self) -> int:
        return len(self.names)

    def find(self, text: str) -> int | None:
        """Return the position of a name. A word may be cut to three letters, as in Mon."""
        key = _key(text)
        if key in self._positions:
            return self._positions[key]
        alike = [
            position
            for name, position in self._positions.items()
            if key.isalpha()
            and min(len(name), len(key)) >= 3
            and (name.startswith(key) or key.startswith(name))
        ]
        return alike[0] if len(alike) == 1 else None


@dataclass(frozen=True)
class Week:
    """Named days, each of the same named periods."""

    days: Names
    periods: Names

    @classmethod
    def of(cls, days: object, periods: object, **fixed: object) -> "Week | None":
        """Check the arguments of `schedule`. `fixed` are those that a week leaves no room for."""
        if days is None and periods is None:
            return None
        both = f"{option('days')} and {option('periods')}"
        if periods is None:
            example = f"{option('days', 5)}{' ' if AS_FLAGS.get() else ', '}{option('periods', 6)}"
            raise InputError(f"{both} go together, as in {example}.")
        for name in (name for name, value in fixed.items() if value is not None):
            raise InputError(f"{both} fix the number of slots; drop {option(name)}.")
        return cls(Names(1 if days is None else days, "days"), Names(periods, "periods"))

    def __len__(self) -> int:
        return len(self.days) * len(self.periods)

    def name(self, slot: int) -> str:
        """Name a slot by its day and period. Bare numbers say which they are."""
        day, period = divmod(slot, len(self.periods))
        named = ("day", self.days.names[day]), ("period", self.periods.names[period])
        return " ".join(f"{noun} {name}" if name.isdigit() else name for noun, name in named)
