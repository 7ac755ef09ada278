"""The keyword `progress`."""

import sys
from collections.abc import Callable
from typing import TypeAlias

Progress: TypeAlias = bool | Callable[[float], object] | None


def reporter(progress: Progress) -> Callable[[float], object] | None:
    """What is to be called with the share of the work that is done."""
    if progress is None or progress is False:
        return None
    if progress is True:
        return _show
    if not callable(progress):
        raise TypeError(f"progress must be a bool or a callable, not {type(progress).__name__}")
    return progress


def _show(share: float) -> None:
    end = "\n" if share >= 1 else ""
    print(f"\runbessel: {int(100 * share):3}%", end=end, file=sys.stderr, flush=True)
