"""The limits and the cache, which hold for the whole process."""

import numbers
import operator
import sys
from typing import NamedTuple

from . import _core


class Limits(NamedTuple):
    """The most precision, predicted time and predicted memory of one value."""

    bits: int
    seconds: float
    bytes: int


def limits() -> Limits:
    """The limits past which a call raises LimitExceeded."""
    return Limits(*_core.limits())


def set_limits(
    bits: int | None = None, seconds: float | None = None, bytes: int | None = None
) -> None:
    """Changes the limits that are given. `set_limits(*earlier)` restores what `limits` gave."""
    now = limits()
    _core.set_limits(
        now.bits if bits is None else _size(bits, "bits"),
        now.seconds if seconds is None else _seconds(seconds),
        now.bytes if bytes is None else _size(bytes, "bytes"),
    )


def deadline() -> float:
    """The most seconds by the clock that one call may take. It starts as infinity."""
    return _core.deadline()


def set_deadline(seconds: float) -> None:
    """A call that takes longer raises LimitExceeded."""
    _core.set_deadline(_seconds(seconds))


def cache_limit() -> int:
    """The most bytes that the cache of zeros and local expansions may take."""
    return _core.cache_limit()


def set_cache_limit(bytes: int) -> None:
    """No result depends on the cache, and 0 turns it off."""
    _core.set_cache_limit(_size(bytes, "bytes"))


def cache_size() -> int:
    """The bytes that the cache takes now."""
    return _core.cache_size()


def clear_cache() -> None:
    """Forgets all that the cache holds."""
    _core.clear_cache()


def _size(value: int, name: str) -> int:
    if not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} must be an int, not {type(value).__name__}")
    if value < 0:
        raise ValueError(f"{name} must not be negative")
    return min(operator.index(value), sys.maxsize)


def _seconds(value: float) -> float:
    if not isinstance(value, numbers.Real):
        raise TypeError(f"seconds must be a number, not {type(value).__name__}")
    return float(value)
