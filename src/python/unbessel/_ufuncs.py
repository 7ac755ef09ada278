"""What unbessel.special and unbessel.fast have in common."""

import contextlib

import numpy as np

from ._catalog import find

# SciPy's loops, in its order, which decides the type of a result.
OF_X = ["d->d", "f->f"]
OF_REAL = ["ff->f", "dd->d"]
OF_COMPLEX = ["fF->F", "dD->D"]
OF_WHOLE_ORDER = ["ld->d", *OF_REAL]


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
