"""The validator."""

import contextlib
import numbers
import os
import tempfile
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calls import Function
from ._catalog import Row, find, name_of
from ._data import needs_converting, write_data
from ._inputs import RealInput, text_of
from ._progress import Progress, reporter
from ._report import Report, report_of
from ._settings import Points, Type, points_text, type_of, warn_of
from ._subject import Subject, takes_two


def check(
    subject: Any,
    function: Function | None = None,
    *,
    orders: Points | None = None,
    ratio: Points | None = None,
    range: str | tuple[RealInput | complex, RealInput | complex] | None = None,
    type: Type | None = None,
    max_ulp: float | None = None,
    max_rel: float | None = None,
    max_abs: float | None = None,
    baseline: str | os.PathLike[str] | None = None,
    samples: int = 100_000,
    seed: int = 1,
    exhaustive: bool = False,
    vectorized: bool | None = None,
    columns: str | Sequence[str] | None = None,
    delimiter: str | None = None,
    decimal_mark: str | None = None,
    header: bool | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Report:
    """Finds the worst errors of a fixed-precision `function`, such as "j" or "k0".

    The subject may be a callable, f(x) or f(order, x). It is tried at each of `orders`, on special
    values, hard points and `samples` random points of `range`, and then around the worst of those.
    A complex `range` or `type` makes the arguments complex. Whether it takes arrays is found by
    trial, unless `vectorized` says. `ratio` is that of `cross_zero`.

    The subject may also be results: a tuple (arguments, values) or (orders, arguments, values), an
    array of rows, a dict of columns, a DataFrame, an Arrow table, or the path of a file. `columns`,
    `delimiter`, `decimal_mark` and `header` tell what a file leaves open.

    With `max_ulp`, `max_rel` or `max_abs` the report has a verdict. Beside one of the others,
    `max_abs` excuses errors next to zeros. With `baseline`, the path of a report that was saved as
    JSON, the check fails only for what got worse.

    >>> import numpy, unbessel as ub
    >>> report = ub.check(numpy.i0, "i0", range="0:100", samples=1000, max_ulp=20)
    >>> report.passed
    True
    """
    settings: dict[str, Any] = {
        "orders": points_text(orders, "orders"),
        "ratio": points_text(ratio, "ratio"),
        "range": _range_text(range),
        "max_ulp": _limit(max_ulp, "max_ulp"),
        "max_abs": _limit(max_abs, "max_abs"),
        "max_rel": _limit(max_rel, "max_rel"),
        "baseline": None if baseline is None else os.fsencode(baseline),
        "samples": samples,
        "seed": seed,
        "exhaustive": exhaustive,
        "columns": columns if columns is None or isinstance(columns, str) else ",".join(columns),
        "delimiter": _character(delimiter, "delimiter"),
        "decimal_mark": _character(decimal_mark, "decimal_mark"),
        "header": header,
        "threads": threads,
        "progress": reporter(progress),
    }
    settings["type"], is_complex = (None, False) if type is None else type_of(type)
    if function is None and callable(subject):
        function = _own_name(subject)
    row, built_in = (None, "") if function is None else find(name_of(function))
    if built_in and settings["orders"] not in (None, built_in):
        raise ValueError(f"orders: {function} has the order {built_in} built in")
    settings.update(function=row and row.name, orders=built_in or settings["orders"])

    if row is not None and callable(subject):
        report = _check_callable(subject, row, settings, is_complex, vectorized)
    elif isinstance(subject, str | os.PathLike) and not needs_converting(subject):
        report = report_of(*_core.check_file({**settings, "path": os.fsencode(subject)}))
    else:
        report = _check_data(subject, settings)
    warn_of(report.warnings)
    return report


def _check_callable(
    function: Callable[..., Any],
    row: Row,
    settings: dict[str, Any],
    is_complex: bool,
    vectorized: bool | None,
) -> Report:
    type_name = settings["type"] or "double"
    order = 0.0
    with contextlib.suppress(ValueError):
        order = _number((settings["orders"] or "0").replace(":", ",").split(",")[0]).real
    probes = _probes(settings["range"], is_complex)
    subject = Subject(
        function,
        type_name,
        np.ceil(abs(probes)) if row.has_index else probes,
        order,
        takes_two(function) if row.has_order else False,
        vectorized,
        row.has_index,
    )
    subject.returns_complex |= row.is_complex
    module = getattr(function, "__module__", None)
    name = getattr(function, "__name__", None) or repr(function)
    own = {
        "subject": name if module in (None, "__main__") else f"{module}.{name}",
        "type": type_name,
        "batch": subject,
        "takes_order": subject.takes_order,
        "takes_complex": subject.takes_complex,
        "returns_complex": subject.returns_complex,
    }
    return report_of(*_core.check_callable({**settings, **own}))


def _check_data(data: Any, settings: dict[str, Any]) -> Report:
    is_path = isinstance(data, str | os.PathLike)
    name = os.fspath(data) if is_path else f"the {type(data).__name__}"
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "rows")
        with open(path, "w", encoding="utf-8", errors="replace", newline="") as file:
            written = write_data(data, file)
        own = {
            "path": os.fsencode(path),
            "subject": name,
            "delimiter": "\t",
            "type": settings["type"] or written.type,
            "header": settings["header"] if written.has_header is None else written.has_header,
        }
        try:
            return report_of(*_core.check_file({**settings, **own}))
        except (ValueError, _core.LimitExceeded) as error:
            raise type(error)(str(error).replace(path, name)) from None


def _own_name(subject: object) -> str:
    name = getattr(subject, "__name__", "")
    try:
        find(name)
    except ValueError:
        raise TypeError("function is missing: say what the subject computes, as 'j'") from None
    return name


def _number(text: str) -> Any:
    return _core.rounded(text, None, None, "nearest")


def _probes(range_text: str | None, is_complex: bool) -> NDArray[Any]:
    """Two ordinary arguments in the range. They are complex if the check's arguments are."""
    try:
        ends = np.array([_number(end.strip()) for end in (range_text or "0:4").split(":")])
    except ValueError:  # The core says what is wrong with it.
        ends = np.array([0.0, 4.0])
    probes: NDArray[Any] = np.clip([1.5, 2.5], ends[0].real, ends[-1].real)
    if is_complex or ends.dtype.kind == "c":
        probes = probes + 1j * np.clip([0.5, 1.5], ends[0].imag, ends[-1].imag)
    return probes


def _range_text(ends: object) -> str | None:
    if ends is None or isinstance(ends, str):
        return ends
    if not isinstance(ends, tuple | list) or len(ends) != 2:
        raise TypeError("range must be text such as '0:100', or a pair of numbers")
    return ":".join(text_of(end, "range") for end in ends)


def _limit(value: object, name: str) -> float | None:
    if value is None:
        return None
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {type(value).__name__}")
    return float(value)


def _character(value: object, name: str) -> str | None:
    if value is None or (isinstance(value, str) and len(value) == 1 and value.isascii()):
        return value
    raise ValueError(f"{name} must be one ASCII character")
