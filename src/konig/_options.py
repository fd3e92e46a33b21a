"""Checks of the arguments that several public functions share."""

import operator
import os
from collections.abc import Collection
from typing import Any

from konig._errors import InputError
from konig._wording import show


def whole_number(value: Any, name: str, minimum: int | None = None) -> int:
    """Return `value` as an int, or raise an error that names the argument."""
    if (
        hasattr(value, "__index__")
        and not isinstance(value, bool)
        and not getattr(value, "ndim", 0)
    ):
        number = operator.index(value)
        if minimum is None or number >= minimum:
            return number
    bound = "" if minimum is None else f" of {minimum} or more"
    raise InputError(f"{name} is {show(value)}; it must be a whole number{bound}.")


def check_choice(value: object, name: str, choices: Collection[str]) -> None:
    """Raise an error that lists the choices, unless `value` is one of them."""
    if not isinstance(value, str) or value not in choices:
        listed = ", ".join(map(repr, choices))
        raise InputError(f"{name} is {show(value)}; it must be one of {listed}.")


def seed_bits(seed: object) -> int:
    """Return 64 bits that stand for any integer seed, the same on every platform."""
    number = seed if type(seed) is int else whole_number(seed, "seed")
    if 0 <= number < 2**64:
        return number
    from hashlib import blake2b  # Slow to import, and rarely needed.

    return int.from_bytes(blake2b(hex(number).encode(), digest_size=8).digest(), "little")


def thread_count(threads: object, edges: int = 2**31) -> int:
    """Return the most threads that a call may use. Kernels start them only where they gain."""
    if threads is not None:
        return min(whole_number(threads, "threads", 1), 1024)
    if edges < 10_000:  # Too few for a second thread, so there is no need to ask the system.
        return 1
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
