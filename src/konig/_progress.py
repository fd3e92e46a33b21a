"""Reports the progress of nested steps as one fraction that never falls."""

from collections.abc import Callable

from konig._errors import InputError
from konig._wording import show


class Progress:
    """One step's share, from `start` to `stop`, of the fraction that a user's callback is told."""

    def __init__(
        self, tell: Callable[[float], object] | None, start: float = 0.0, stop: float = 1.0
    ) -> None:
        if tell is not None and not callable(tell):
            raise InputError(f"progress is {show(tell)}; it must be a function of one number.")
        self._tell, self._start, self._stop, self._reached = tell, start, stop, 0.0

    @property
    def callback(self) -> Callable[[float], None] | None:
        """`report`, or None if nobody listens."""
        return None if self._tell is None else self.report

    def report(self, fraction: float) -> None:
        """Say how much of this step is done."""
        if self._tell is not None:
            self._reached = max(self._reached, fraction)
            self._tell(min(self._stop, self._start + self._reached * (self._stop - self._start)))

    def between(self, start: float, stop: float) -> "Progress":
        """Return the progress of a part of this step."""
        return Progress(self.callback, start, stop)
