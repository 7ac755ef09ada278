"""The keywords that `table` and `check` share, as the text that the core reads."""

import warnings
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import DTypeLike

from . import _core
from ._inputs import Input, text_of

Points: TypeAlias = Input | Iterable[Input]
Type: TypeAlias = str | DTypeLike

# NumPy's types for those of the validator. It has none for bfloat16, whose numbers are floats.
DTYPES: dict[str, Any] = {
    "half": np.float16,
    "bfloat16": np.float32,
    "float": np.float32,
    "double": np.float64,
}
if np.finfo(np.longdouble).nmant in (63, 112):
    DTYPES["long-double" if np.finfo(np.longdouble).nmant == 63 else "float128"] = np.longdouble


def points_text(points: Any, name: str) -> str | None:
    """Text is in the command's syntax of lists and ranges. Numbers are exact."""
    if points is None:
        return None
    if isinstance(points, np.ndarray):
        points = points.ravel()
    is_one = isinstance(points, str | bytes) or not isinstance(points, Iterable)
    text = ",".join(text_of(point, name) for point in ([points] if is_one else points))
    if not text:
        raise ValueError(f"{name} is empty")
    return text


def type_of(given: Any) -> tuple[str, bool]:
    """The validator's name for a type, and whether a complex type was given."""
    if isinstance(given, str) and not given.startswith("complex"):
        return _core.type_name(given), False
    try:
        dtype = np.dtype(given)
    except TypeError:
        raise TypeError(f"type must be a name such as 'double' or a dtype, not {given!r}") from None
    if dtype.kind in "fc":
        for name, known in DTYPES.items():
            if np.finfo(dtype).nmant == np.finfo(known).nmant and name != "bfloat16":
                return name, dtype.kind == "c"
    raise ValueError(f"type must be a floating-point type, not {dtype}")


def warn_of(messages: Iterable[str]) -> None:
    """Issues the core's warnings, at the line that called the public function."""
    for message in messages:
        warnings.warn(message, stacklevel=3)
