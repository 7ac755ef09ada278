"""Bessel functions with every digit right.

>>> import unbessel as ub
>>> print(ub.bessel_j(0, "40.05", digits=50))
1.0623310686670086880879369462963781634264922372812e-03

`unbessel.mp` has mpmath's names, and `unbessel.special` and `unbessel.fast` have SciPy's. `table`
makes reference tables, and `check` finds the errors of other code.
"""

import importlib as _importlib
import typing as _typing

from . import _core, _functions
from ._calls import evaluate, rounded, sequence, zeros
from ._check import check
from ._core import LimitExceeded
from ._functions import *  # noqa: F403
from ._numbers import Complex, Real
from ._process import (
    Limits,
    cache_limit,
    cache_size,
    clear_cache,
    deadline,
    limits,
    set_cache_limit,
    set_deadline,
    set_limits,
)
from ._report import Case, Errors, Faults, Report
from ._table import Table, table

if _typing.TYPE_CHECKING:
    from . import fast as fast
    from . import mp as mp
    from . import special as special

__version__: str = _core.version()

__all__ = [
    "Case",
    "Complex",
    "Errors",
    "Faults",
    "LimitExceeded",
    "Limits",
    "Real",
    "Report",
    "Table",
    "cache_limit",
    "cache_size",
    "check",
    "clear_cache",
    "deadline",
    "evaluate",
    "limits",
    "rounded",
    "sequence",
    "set_cache_limit",
    "set_deadline",
    "set_limits",
    "table",
    "zeros",
]
# Pickles name these, so they must not depend on the private modules.
for _name in __all__:
    globals()[_name].__module__ = __name__
__all__ += _functions.__all__

if not _typing.TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in ("fast", "mp", "special"):
            return _importlib.import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
