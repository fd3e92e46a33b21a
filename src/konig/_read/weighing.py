"""The one place that chooses between readings, and that says so when the choice was a guess.

Each question about a file, such as "edges or a matrix?", is a generator of clues. To teach konig a
new kind of file, yield one more clue.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from konig._read.request import Request
from konig._wording import AS_FLAGS, option

POSSIBLE, LIKELY, SURE = range(3)


class Answer(NamedTuple):
    """What a file, or a part of it, may be."""

    called: str
    remedy: Mapping[str, Any] | str = ""
    """The options that say so, or else what to do to the file."""
    value: Any = None

    def spelt(self) -> str:
        """Return the options as the caller would write them."""
        options = {} if isinstance(self.remedy, str) else self.remedy
        return (" " if AS_FLAGS.get() else ", ").join(option(*pair) for pair in options.items())

    def advice(self) -> str:
        """Return the sentence for someone who knows that this is the right answer."""
        return f"If it is {self.called}, {f'pass {self.spelt()}' if self.spelt() else self.remedy}."


class Clue(NamedTuple):
    """Evidence for an answer."""

    answer: Answer
    strength: int = SURE
    why: str = ""


EDGES = Answer("a list of edges", {"format": "edges"})
MATRIX = Answer("a matrix", {"format": "matrix"})
ACROSS = Answer("an edge in each column", {"format": "edges", "transpose": True})
LISTS = Answer("a list of columns for each row", {"format": "lists"})
HEADER = Answer("the header", {"header": True})
DATA = Answer("data", {"header": False})


def weigh(subject: str, clues: Iterable[Clue], request: Request) -> Clue:
    """Return the first sure clue; else the strongest, with a warning that names each rival.

    The earlier of equals wins. A question has no clue for a rival that would give the same graph.
    """
    seen = []
    for clue in clues:
        if clue.strength == SURE:
            return clue
        seen.append(clue)
    best = max(seen, key=lambda clue: clue.strength)
    if rivals := dict.fromkeys(c.answer.advice() for c in seen if c.answer != best.answer):
        why = f", as {best.why}" if best.why else ""
        request.warnings.append(
            f"{subject} was read as {best.answer.called}{why}. {' '.join(rivals)}"
        )
    return best


def either(first: Answer, second: Answer, prefer_first: object, why: str = "") -> list[Clue]:
    """Return the clues for two answers that both fit. `why` speaks for the first."""
    return [Clue(first, LIKELY if prefer_first else POSSIBLE, why), Clue(second, LIKELY)]
