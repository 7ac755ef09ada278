"""The result of a check."""

import html
import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from . import _core
from ._settings import DTYPES


@dataclass(frozen=True)
class Case:
    """One input, with the result that it got and the correctly rounded one.

    The numbers are floats or complex, and whole orders are ints. Those of a type that is wider than
    a double are a Real or a Complex. `order` is None if the function has none, and `got` if the
    call raised.
    """

    function: str
    order: Any
    argument: Any
    got: Any
    expected: Any
    ulp: float
    relative: float
    absolute: float
    command: str
    line: int | None = None
    note: str = ""
    real_ulp: float | None = None
    imag_ulp: float | None = None


@dataclass(frozen=True)
class Errors:
    """The errors of some of the results. `worst` is None if there is no finite one."""

    count: int
    correctly_rounded: int
    max_ulp: float
    mean_ulp: float
    max_relative: float
    mean_relative: float
    max_absolute: float
    mean_absolute: float
    worst: Case | None
    worst_absolute: Case | None
    worst_cases: list[Case]


@dataclass(frozen=True)
class Faults:
    """How many results have one kind of fault, and the first few of them."""

    count: int
    first: list[Case]


@dataclass(frozen=True, repr=False)
class Report(Errors):
    """What `check` found. It prints as the command's report, and shows as a page in a notebook.

    It is true if it passed, so `assert check(...)` works too.
    """

    passed: bool
    next_to_zeros: Errors
    elsewhere: Errors
    wrong_nans: Faults
    wrong_infinities: Faults
    wrong_signs: Faults
    crashes: Faults
    beyond_limits: Faults
    worst_real_part: Case | None
    worst_imag_part: Case | None
    regressions: list[str]
    warnings: list[str]
    _has_limits: bool
    _forms: dict[str, str]

    def assert_passed(self) -> None:
        """Raises AssertionError with the report, unless the check had a limit and kept to it."""
        __tracebackhide__ = True
        if not self._has_limits:
            raise AssertionError(f"none of max_ulp, max_rel, max_abs and baseline is set\n{self}")
        if not self.passed:
            raise AssertionError(f"the check failed\n{self}")

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the report as a page (.html), as JSON (.json) or as text (.txt)."""
        suffix = Path(path).suffix.lower().replace(".html", ".htm")
        if suffix not in self._forms:
            raise ValueError(f"path must end in .html, .json or .txt, and {path} does not")
        Path(path).write_text(self._forms[suffix], encoding="utf-8")

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self._forms[".txt"].rstrip()

    def _repr_html_(self) -> str:
        # In a frame, the page's styles do not reach the notebook.
        page = html.escape(self._forms[".htm"])
        style = "width: 100%; height: 50em; border: 0; background: white"
        return f'<iframe title="unbessel check" style="{style}" srcdoc="{page}"></iframe>'


def report_of(as_json: str, text: str, page: str, has_limits: bool) -> Report:
    found = json.loads(as_json)
    dtype = DTYPES.get(found["type"], np.longdouble)
    bits = 113 if dtype is np.longdouble else None

    def number(text: str | None) -> Any:
        if not text:
            return None
        return (
            int(text) if text.lstrip("-").isdigit() else _core.rounded(text, None, bits, "nearest")
        )

    def case(one: dict[str, Any]) -> Case:
        own = {key: value for key, value in one.items() if key in Case.__dataclass_fields__}
        numbers = {key: number(one[key]) for key in ("order", "argument", "got", "expected")}
        return Case(**{**own, **numbers})

    def errors(part: dict[str, Any]) -> dict[str, Any]:
        fields = {key: part[key] for key in Errors.__dataclass_fields__}
        fields.update({key: part[key] and case(part[key]) for key in ("worst", "worst_absolute")})
        return {**fields, "worst_cases": list(map(case, part["worst_cases"]))}

    faults: dict[str, Any] = {
        key: Faults(found[key]["count"], list(map(case, found[key]["first"])))
        for key in ("wrong_nans", "wrong_infinities", "wrong_signs", "crashes", "beyond_limits")
    }
    return Report(
        **errors(found),
        **faults,
        passed=found["passed"],
        next_to_zeros=Errors(**errors(found["next_to_zeros"])),
        elsewhere=Errors(**errors(found["elsewhere"])),
        worst_real_part=found.get("worst_real_part") and case(found["worst_real_part"]),
        worst_imag_part=found.get("worst_imag_part") and case(found["worst_imag_part"]),
        regressions=found.get("regressions", []),
        warnings=found["warnings"],
        _has_limits=has_limits,
        _forms={".json": as_json, ".txt": text, ".htm": page},
    )
