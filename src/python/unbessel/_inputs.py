"""Numbers of other libraries, in the few forms that the extension reads."""

import numbers
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, SupportsComplex, SupportsFloat, TypeAlias

import numpy as np

from . import _core

RealInput: TypeAlias = str | SupportsFloat
Input: TypeAlias = RealInput | complex | SupportsComplex
Rounding: TypeAlias = Literal["nearest", "down", "up", "zero", "away"]

# A pair is a significand and a power of two.
Part: TypeAlias = int | float | str | Fraction | tuple[int, int]


def parts(value: Any, name: str) -> tuple[Part] | tuple[Part, Part]:
    """The real part of a number, and its imaginary part if it is of a complex type."""
    if isinstance(value, np.ndarray) and value.ndim == 0 and not np.ma.is_masked(value):
        value = value[()]
    # numpy.timedelta64 passes for an integer.
    if not isinstance(value, np.timedelta64):
        if (part := _real_part(value)) is not None:
            return (part,)
        if isinstance(value, numbers.Complex) or hasattr(value, "_mpc_"):
            real, imag = _real_part(value.real), _real_part(value.imag)
            if real is not None and imag is not None:
                return real, imag
    hint = "; unbessel.special takes arrays" if isinstance(value, np.ndarray | list) else ""
    raise TypeError(f"{name} must be a number or its text, not {type(value).__name__}{hint}")


def _real_part(value: Any) -> Part | None:
    if isinstance(value, int | float | Fraction):
        return value
    if hasattr(value, "_exact_part"):
        part: Part = value._exact_part()
        return part
    if isinstance(value, Decimal):
        if value.is_nan():
            return float("nan")
        return str(value) if value.is_finite() else float(value)
    if isinstance(value, numbers.Integral):
        return operator.index(value)
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, np.floating):
        if value == 0 or not np.isfinite(value):
            return float(value)
        numerator, denominator = value.as_integer_ratio()
        return numerator, 1 - denominator.bit_length()
    if hasattr(value, "as_mantissa_exp"):  # gmpy2
        if not value.is_regular():
            return float(value)
        significand, exponent = value.as_mantissa_exp()
        return int(significand), int(exponent)
    if hasattr(value, "_mpf_"):
        sign, significand, exponent, _ = value._mpf_
        if not significand:
            return float(value)
        return -int(significand) if sign else int(significand), int(exponent)
    return None


def text_of(value: object, name: str) -> str:
    """A number, exactly, in the syntax of the command."""
    if isinstance(value, str):
        return value
    real, *imag = map(_text_of_part, parts(value, name))
    return real + "".join(f"{'' if part[0] == '-' else '+'}{part}i" for part in imag)


def _text_of_part(part: Part) -> str:
    if isinstance(part, tuple):
        return f"{part[0]:#x}p{part[1]:+}"
    if isinstance(part, str):
        return part
    # Decimal writes an int of any length.
    if isinstance(part, int):
        return str(Decimal(part))
    if isinstance(part, Fraction):
        return f"{Decimal(part.numerator)}/{Decimal(part.denominator)}"
    text = str(Decimal(part))
    return text if text[-1].isdigit() and len(text) <= 24 else part.hex()


_core.set_input_converter(parts)
