"""The exceptions that konig raises."""

from collections.abc import Hashable, Sequence


class KonigError(Exception):
    """The base of every error that konig raises on purpose."""


class InputError(KonigError, ValueError):
    """A value that konig cannot use. The message gives the value, its place and the remedy."""


class NotBipartiteError(InputError):
    """The graph has an odd cycle. `cycle` lists the labels around it, each once."""

    def __init__(self, message: str, cycle: Sequence[Hashable] = ()) -> None:
        super().__init__(message)
        self.cycle = list(cycle)


class InfeasibleError(KonigError):
    """No schedule meets the rules. The message says why."""


class TimeLimitError(KonigError):
    """Time ran out before any schedule was found. One may still exist."""
