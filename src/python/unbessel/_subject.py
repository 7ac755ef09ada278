"""A Python callable as the subject of a check."""

import inspect
import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._settings import DTYPES


def takes_two(subject: Callable[..., Any]) -> bool | None:
    """Whether it needs two positional arguments, or None if its signature does not tell."""
    if isinstance(subject, np.ufunc):
        return subject.nin > 1
    if (types := getattr(subject, "argtypes", None)) is not None:
        return len(types) > 1
    try:
        parameters = inspect.signature(subject).parameters.values()
    except (TypeError, ValueError):
        return None
    if any(one.kind == one.VAR_POSITIONAL for one in parameters):
        return None
    positional = [one for one in parameters if one.kind <= one.POSITIONAL_OR_KEYWORD]
    return sum(one.default is one.empty for one in positional) > 1


class Subject:
    """Calls the function on the validator's batches, each of one order and many arguments.

    Two `probes`, which lie in the range of the check, show how it is to be called.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        type_name: str,
        probes: NDArray[Any],
        order: float,
        takes_order: bool | None,
        vectorized: bool | None,
        takes_index: bool,
    ) -> None:
        if type_name not in DTYPES:
            raise ValueError(f"type: NumPy has no {type_name} here, so check a file of results")
        self._function = function
        self._native = np.promote_types(DTYPES[type_name], np.float32)
        self.takes_complex = probes.dtype.kind == "c"
        self._passed = self._complex() if self.takes_complex else np.dtype(DTYPES[type_name])
        self._takes_index = takes_index
        self.returns_complex = self.takes_complex
        ways = [
            (two, many)
            for two in ([False, True] if takes_order is None else [takes_order])
            for many in ([True, False] if vectorized is None else [vectorized])
        ]
        for self.takes_order, self._is_vectorized in ways:
            try:
                with np.errstate(all="ignore"):
                    values = self._call(self._order_of(order), probes.astype(self._passed))
            except Exception:
                continue
            if isinstance(values, tuple) or np.shape(values) != probes.shape:
                continue
            self.returns_complex |= np.iscomplexobj(values)
            return
        # The check reports what it raises.
        self.takes_order, self._is_vectorized = ways[-1][0], bool(vectorized)

    def __call__(self, order: bytes, arguments: bytes) -> tuple[bytes, list[tuple[int, str]]]:
        points = np.frombuffer(arguments, self._complex() if self.takes_complex else self._native)
        values = np.zeros(len(points), self._complex())
        failures: list[tuple[int, str]] = []
        given = self._order_of(np.frombuffer(order, self._native)[0])

        def fill(start: int, stop: int) -> None:
            try:
                found = self._call(given, points[start:stop].astype(self._passed))
            except Exception as error:
                if stop - start > 1:
                    fill(start, (start + stop) // 2)
                    fill((start + stop) // 2, stop)
                else:
                    failures.append((start, ascii(error)))
            else:
                values[start:stop] = self._numbers(found, stop - start)

        step = len(points) if self._is_vectorized else 1
        with np.errstate(all="ignore"):
            for start in range(0, len(points), step):
                fill(start, start + step)
        if self.returns_complex:
            return values.tobytes(), failures
        # To a check of real results, a value that is not real is NaN.
        return np.where(values.imag == 0, values.real, np.nan).astype(
            self._native
        ).tobytes(), failures

    def _complex(self) -> np.dtype[Any]:
        return np.promote_types(self._native, np.complex64)

    def _order_of(self, order: Any) -> Any:
        if math.isfinite(order) and abs(order) < 2**31 and order == int(order):
            return int(order)
        return float(order) if self._native == np.float64 else self._passed.type(order).real

    def _call(self, order: Any, points: NDArray[Any]) -> Any:
        first = (order,) if self.takes_order else ()
        if self._takes_index:
            points = points.astype(np.int64)
        if self._is_vectorized:
            return self._function(*first, points)
        scalars = points.tolist() if self._native == np.float64 or self._takes_index else points
        return [self._function(*first, x) for x in scalars]

    def _native_of(self, number: Any) -> Any:
        """A number of another library, which Python's complex may be too short to hold."""
        if self._native != np.longdouble:
            return complex(number)
        near = _core.rounded(number, None, np.finfo(np.longdouble).nmant + 1, "nearest")
        return np.longdouble(str(near.real)) + 1j * np.longdouble(str(near.imag))

    def _numbers(self, found: Any, count: int) -> NDArray[Any]:
        if not isinstance(found, tuple) and np.shape(found) == (count,):
            array = np.asarray(found)
            if array.dtype.kind in "iufc":
                return array
            if array.dtype.kind == "O" and all(hasattr(x, "real") for x in array):
                return np.array([self._native_of(x) for x in array])
        shown = found if self._is_vectorized else found[0]
        raise TypeError(f"subject must give one number for each argument, but gave {shown!r:.80}")
