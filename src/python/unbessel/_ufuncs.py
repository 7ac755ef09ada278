"""What unbessel.special and unbessel.fast have in common."""

import contextlib
import math
import numbers
import operator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._catalog import find

# SciPy's loops, in its order, which decides the type of a result.
OF_X = ["d->d", "f->f"]
OF_REAL = ["ff->f", "dd->d"]
OF_COMPLEX = ["fF->F", "dD->D"]
OF_WHOLE_ORDER = ["ld->d", *OF_REAL]
OF_SPHERICAL = ["df->f", "dd->d", "dF->F", "dD->D"]


def describe(name: str, module: str, function: str, promise: str, order: str = "") -> str:
    """The docstring of a ufunc that has one output."""
    row, built_in = find(function)
    order = order or built_in
    inputs = "x" if order else "v, x"
    return f"""{name}({inputs}) is {row.meaning}{f", at order {order}" if order else ""}.

{promise} The name and the conventions are those of scipy.special.

>>> from unbessel import {module}
>>> {module}.{name}({"" if order else "2, "}[0.5, 1.5, 2.5]).shape
(3,)
"""


def placed(ufunc: np.ufunc, module: str) -> np.ufunc:
    """Tells pickle where the ufunc is. Before NumPy 2.2, pickle searches all modules for it."""
    with contextlib.suppress(AttributeError):
        vars_of = ufunc.__dict__
        vars_of.update(__module__=module, __qualname__=ufunc.__name__)
    return ufunc


def whole_number(value: Any, name: str, least: int | None = None) -> int:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a whole number, not {type(value).__name__}")
    if not float(value).is_integer():
        raise ValueError(f"{name} must be a whole number")
    whole = operator.index(math.floor(value))
    if least is not None and whole < least:
        raise ValueError(f"{name} must be at least {least}")
    return whole


def typed(z: ArrayLike) -> ArrayLike:
    """The argument of a spherical function. Its type alone decides that of the result, and a
    Python number counts as a double."""
    return np.asarray(z) if isinstance(z, int | float | complex) else z


def public_names(module: dict[str, Any]) -> list[str]:
    """The ufuncs and the functions that a module defines, given its globals."""
    return [
        name
        for name, value in module.items()
        if name[0] != "_"
        and (isinstance(value, np.ufunc) or getattr(value, "__module__", "") == module["__name__"])
    ]
