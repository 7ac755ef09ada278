"""Writes the type stub of the functions that come from the catalog to the file that is named."""

import sys
import textwrap
from pathlib import Path

from unbessel._catalog import ROWS, Row
from unbessel._functions import describe

HEAD = """# mypy: disable-error-code="overload-overlap"
from collections.abc import Callable
from typing import Any, overload

from ._inputs import Input, RealInput, Rounding
from ._numbers import Complex, Real
from ._progress import Progress

BY_ID: list[Callable[..., Any]]
"""
OPTIONS = (
    "rounding: Rounding = ..., derivative: int = ..., threads: int = ..., progress: Progress = ..."
)


def overloads(row: Row) -> str:
    """One overload for each way to give the precision, and for each kind of input."""
    # Text is usually real, and so the first of these takes it.
    kinds = [("RealInput", "Real", "float"), ("Input", "Complex", "complex")]
    kinds = kinds[:1] if row.has_index else kinds[1:] if row.is_complex else kinds
    doc = textwrap.indent(f'"""{describe(row)}"""', "    ")
    text = ""
    for taken, precise, plain in kinds:
        inputs = ", ".join(f"{name}: {taken}" for name in row.inputs)
        for precision, result in ("digits: int, ", precise), ("bits: int, ", precise), ("", plain):
            head = f"def {row.python_name}({inputs}, *, {precision}{OPTIONS}) -> {result}:"
            text += f"@overload\n{head}\n{doc}\n"
    return text


if __name__ == "__main__":
    names = f"__all__ = {[row.python_name for row in ROWS]}\n\n"
    Path(sys.argv[1]).write_text(HEAD + names + "\n".join(map(overloads, ROWS)), encoding="utf-8")
