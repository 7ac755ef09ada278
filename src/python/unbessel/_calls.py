"""Calls that take the function by its name."""

from collections.abc import Callable
from typing import Any, TypeAlias

from . import _core
from ._catalog import Row, find, name_of
from ._functions import BY_ID
from ._inputs import Input, RealInput, Rounding
from ._progress import Progress, reporter

Function: TypeAlias = str | Callable[..., Any]


def evaluate(function: Function, *inputs: Input, **keywords: Any) -> Any:
    """Calls the function of this name or alias, with the inputs and keywords that it takes.

    >>> import unbessel as ub
    >>> ub.evaluate("kv", "1/3", 2, digits=10), ub.evaluate("j0", 1)
    (<Real 1.165449613e-01>, 0.7651976865579666)
    """
    row, order = find(name_of(function))
    return BY_ID[row.id](*[order] * bool(order), *inputs, **keywords)


def sequence(
    function: Function,
    first_order: Input,
    count: int,
    argument: Input,
    *,
    digits: int | None = None,
    bits: int | None = None,
    rounding: Rounding = "nearest",
    derivative: int = 0,
    progress: Progress = None,
) -> list[Any]:
    """The values at `count` consecutive orders, which costs far less than as many calls.

    >>> import unbessel as ub
    >>> ub.sequence("j", 0, 3, 10, digits=4)
    [<Real -2.459e-01>, <Real 4.347e-02>, <Real 2.546e-01>]
    """
    row = _row_without_order(function)
    if row.has_index:
        raise ValueError(f"function: {row.name} goes with zeros")
    show = reporter(progress)
    return _core.values(
        row.id, first_order, argument, count, digits, bits, rounding, derivative, show
    )


def zeros(
    function: Function,
    order: RealInput | None,
    first_index: RealInput,
    count: int,
    *,
    ratio: RealInput | None = None,
    digits: int | None = None,
    bits: int | None = None,
    rounding: Rounding = "nearest",
    progress: Progress = None,
) -> list[Any]:
    """`count` consecutive zeros. For a function that has no order, `order` is None or 0.

    `ratio` is the further parameter of cross_zero.

    >>> import unbessel as ub
    >>> ub.zeros("j_zero", 0, 1, 2, digits=6)
    [<Real 2.40483e+00>, <Real 5.52008e+00>]
    """
    row = _row_without_order(function)
    if not row.has_index:
        raise ValueError(f"function: {row.name} is not one of zeros, such as j_zero")
    if not row.has_order and order not in (None, 0):
        raise ValueError(f"order: {row.name} has none, so give None")
    if ratio is not None and not row.has_parameter:
        raise ValueError(f"ratio: {row.name} takes none")
    show = reporter(progress)
    first = (order, ratio) if row.has_parameter else order
    return _core.values(row.id, first, first_index, count, digits, bits, rounding, 0, show)


def rounded(
    number: Input,
    *,
    digits: int | None = None,
    bits: int | None = None,
    rounding: Rounding = "nearest",
) -> Any:
    """An exact input, rounded once.

    >>> import unbessel as ub
    >>> ub.rounded("sqrt(2)", digits=10, rounding="up")
    <Real 1.414213563e+00>
    """
    return _core.rounded(number, digits, bits, rounding)


def _row_without_order(function: Function) -> Row:
    name = name_of(function)
    row, order = find(name)
    if order:
        raise ValueError(f"function: {name} has its order built in, so use {row.name}")
    return row
