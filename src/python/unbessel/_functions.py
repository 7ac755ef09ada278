"""One function for each row of the catalog. The build writes their stub."""

import textwrap
from collections.abc import Callable
from typing import Any

from ._catalog import ROWS, Row
from ._core import value
from ._inputs import Input, Rounding
from ._progress import Progress, reporter

_KEYWORDS = """
The result is correctly rounded to `digits` decimal digits or to `bits` bits, in the direction
`rounding`: "nearest", "down", "up", "zero" or "away". With neither it is a float or a complex.
Inputs are exact, so give a decimal as text. `threads` and `progress` serve very long calls.
"""


def describe(row: Row) -> str:
    """The docstring of a function."""
    summary = textwrap.fill(f"The function {row.name}: {row.meaning}.", 96)
    derivative = "`derivative` takes further derivatives in the argument.\n" * row.has_derivatives
    inputs = ["2"] * (len(row.inputs) - 1) + ["3" if row.has_index else '"1.5"']
    return f"""{summary}
{_KEYWORDS}{derivative}
>>> import unbessel as ub
>>> x = ub.{row.python_name}({", ".join(inputs)}, digits=50)
>>> x.real.digits
50
"""


def _make(row: Row) -> Callable[..., Any]:
    id = row.id

    # These spell their parameters out, since *args and **kwargs would double the cost of a call.
    def of_two(
        order: Input,
        argument: Input,
        *,
        digits: int | None = None,
        bits: int | None = None,
        rounding: Rounding = "nearest",
        derivative: int = 0,
        threads: int = 1,
        progress: Progress = None,
    ) -> Any:
        show = None if progress is None else reporter(progress)
        return value(id, order, argument, digits, bits, rounding, derivative, threads, show)

    def of_one(
        argument: Input,
        *,
        digits: int | None = None,
        bits: int | None = None,
        rounding: Rounding = "nearest",
        derivative: int = 0,
        threads: int = 1,
        progress: Progress = None,
    ) -> Any:
        show = None if progress is None else reporter(progress)
        return value(id, 0, argument, digits, bits, rounding, derivative, threads, show)

    def of_three(
        order: Input,
        ratio: Input,
        argument: Input,
        *,
        digits: int | None = None,
        bits: int | None = None,
        rounding: Rounding = "nearest",
        derivative: int = 0,
        threads: int = 1,
        progress: Progress = None,
    ) -> Any:
        show = reporter(progress)
        return value(
            id, (order, ratio), argument, digits, bits, rounding, derivative, threads, show
        )

    function: Any = (of_one, of_two, of_three)[len(row.inputs) - 1]
    code = function.__code__
    names = (*row.inputs, *code.co_varnames[code.co_argcount :])
    function.__annotations__[row.inputs[-1]] = function.__annotations__.pop("argument")
    function.__code__ = code.replace(co_name=row.python_name, co_varnames=names)
    function.__name__ = function.__qualname__ = row.python_name
    function.__module__ = __package__
    function.__doc__ = describe(row)
    made: Callable[..., Any] = function
    return made


BY_ID = [_make(row) for row in ROWS]
__all__ = [row.python_name for row in ROWS]
globals().update(zip(__all__, BY_ID, strict=True))
