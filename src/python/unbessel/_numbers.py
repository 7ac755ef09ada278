"""The results Real and Complex. The extension makes them, by setting their one slot."""

import decimal
import math
import numbers
import operator
import re
import sys
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _core
from ._extras import extra
from ._inputs import Part

# A fraction or a decimal spells out its exponent, in memory that grows with it.
_MOST_SPELLED_BITS = 1 << 24
_FORMAT = re.compile(r"((?:.?[<>=^])?[-+ ]?z?#?0?)(\d*)([,_]?(?:\.(\d+))?)([eEfFgG%]?)", re.DOTALL)


def _arithmetic(apply: Callable[[Any, Any], Any]) -> tuple[Callable[..., Any], Callable[..., Any]]:
    def plain(x: object) -> object:
        return x._plain() if isinstance(x, Real | Complex) else x

    return lambda a, b: apply(plain(a), plain(b)), lambda b, a: apply(plain(a), plain(b))


class _Result:
    __slots__ = ("_data",)
    _data: Any

    def __init__(self) -> None:
        raise TypeError("results come from unbessel's functions, such as unbessel.rounded")

    def __getstate__(self) -> Any:
        return self._data

    def __setstate__(self, data: Any) -> None:
        self._data = data

    __add__, __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv)
    __floordiv__, __rfloordiv__ = _arithmetic(operator.floordiv)
    __mod__, __rmod__ = _arithmetic(operator.mod)
    __pow__, __rpow__ = _arithmetic(operator.pow)


class Real(_Result):
    """A correctly rounded real number.

    After `digits=n` it is the decimal that it prints, and after `bits=n` a binary number. It
    compares and hashes exactly, and in arithmetic it behaves as the Fraction of the same value.

    >>> import unbessel as ub
    >>> x = ub.bessel_j(0, 1, digits=10)
    >>> x, x.to_fraction(), f"{x:.3f}"
    (<Real 7.651976866e-01>, Fraction(3825988433, 5000000000), '0.765')
    """

    __slots__ = ()
    # The value, a power of two, the precision and the ternary value. The value is the text of a
    # decimal, an odd significand, or a float for a binary 0, infinity or NaN.
    _data: tuple[str | int | float, int, int, int]

    @property
    def digits(self) -> int | None:
        """The decimal digits that were asked for, or None."""
        return self._data[2] if isinstance(self._data[0], str) else None

    @property
    def bits(self) -> int | None:
        """The bits that were asked for, or None."""
        return None if isinstance(self._data[0], str) else self._data[2]

    @property
    def ternary(self) -> int:
        """The sign of this number minus the true value."""
        return self._data[3]

    @property
    def real(self) -> "Real":
        return self

    @property
    def imag(self) -> int:
        return 0

    @property
    def numerator(self) -> int:
        return self.as_integer_ratio()[0]

    @property
    def denominator(self) -> int:
        return self.as_integer_ratio()[1]

    def conjugate(self) -> "Real":
        return self

    def as_integer_ratio(self) -> tuple[int, int]:
        """The exact value, in lowest terms."""
        value, exponent, _, _ = self._data
        if isinstance(value, float):
            return value.as_integer_ratio()
        if isinstance(value, str):
            number = self.to_decimal()
            _require_short_exponent(3 * number.adjusted())
            return number.as_integer_ratio()
        _require_short_exponent(exponent + value.bit_length())
        return (value << exponent, 1) if exponent >= 0 else (value, 1 << -exponent)

    def to_fraction(self) -> Fraction:
        """The exact value, as `Fraction(x)` also gives it."""
        return Fraction(*self.as_integer_ratio())

    def to_decimal(self) -> Decimal:
        """The exact value, whatever the precision of the decimal context."""
        value, exponent, _, _ = self._data
        if isinstance(value, int):
            _require_short_exponent(exponent + value.bit_length())
            return self._decimal_of(value.bit_length() + abs(exponent))[0]
        if abs(_decimal_exponent(value)) > decimal.MAX_EMAX:
            raise OverflowError("the exponent is too large for a Decimal")
        return Decimal(value)

    def to_mpmath(self) -> Any:
        """An mpf. A binary result is exact, and a decimal one keeps all its digits."""
        mpmath = extra("mpmath")
        return mpmath.mp.make_mpf(self._raw_mpf(self._bits_to_keep(mpmath.mp.prec), "n"))

    def to_gmpy2(self) -> Any:
        """An mpfr. A binary result is exact, and a decimal one keeps all its digits."""
        gmpy2 = extra("gmpy2")
        if self.bits is None:
            return gmpy2.mpfr(str(self), self._bits_to_keep(gmpy2.get_context().precision))
        # To gmpy2, a precision of 1 means as much as is needed.
        return gmpy2.mpfr(self.hex(), max(self.bits, 2), 16)

    def hex(self) -> str:
        """A binary result exactly, as C's %a writes it."""
        value, exponent, _, _ = self._data
        if isinstance(value, str):
            raise ValueError("a decimal result has no exact hexadecimal form; ask for bits")
        if isinstance(value, float):
            return value.hex().replace(".0p", "p")
        places = value.bit_length() - 1
        digits = f"{abs(value) << -places % 4:x}"
        point = "." if places else ""
        return f"{'-' * (value < 0)}0x1{point}{digits[1:]}p{exponent + places:+}"

    def __str__(self) -> str:
        value, _, bits, _ = self._data
        if isinstance(value, str):
            return value
        # As many digits as it takes to read the value back.
        return str(_core.rounded(self, 1 + math.ceil(bits * math.log10(2)), None, "nearest"))

    def __repr__(self) -> str:
        return f"<Real {self}>"

    def __format__(self, spec: str) -> str:
        if not (match := _FORMAT.fullmatch(spec)):
            raise ValueError(f"invalid format specifier {spec!r} for a Real")
        flags, width, middle, places, kind = match.groups()
        if not self._is_finite():
            return format(float(self), spec)
        value, _, bits, ternary = self._data
        if not places:
            number = Decimal(str(self))
            kind = kind or "e"
            if not number and kind in "eE":
                middle += f".{self._zeros()}"
        elif isinstance(value, int) and kind not in ("f", "F", "%"):
            number, inexact = self._decimal_of(bits + int(places) + 1)
            ternary = inexact or ternary
        else:
            number = self.to_decimal()
        if kind in ("f", "F", "%"):
            _require_short_exponent(3 * max(number.adjusted(), 0 if places else -number.adjusted()))
        if not number and kind in ("e", "E"):
            return format(float(self), f"{flags}{width}{middle}{kind}")
        with decimal.localcontext() as context:
            # A tie is one only of this number: the true value lies to one side of it.
            outwards = -ternary if number < 0 else ternary
            context.rounding = {
                1: decimal.ROUND_HALF_DOWN,
                0: decimal.ROUND_HALF_EVEN,
                -1: decimal.ROUND_HALF_UP,
            }[outwards]
            if not re.search(r"[eE][-+]\d$", format(number, f"{middle}{kind}")):
                return format(number, f"{flags}{width}{middle}{kind}")
            # As for a float, the exponent has two digits at least.
            narrower = str(int(width) - 1) if width and int(width) > 1 else ""
            text = format(number, f"{flags}{narrower}{middle}{kind}")
        return re.sub(r"(?<=\d[eE][-+])(?=\d)", "0", text, count=1)

    def __float__(self) -> float:
        value, exponent, bits, ternary = self._data
        if not isinstance(value, int):
            return float(value)
        size = exponent + value.bit_length()
        if not -1080 < size < 1030:
            return math.copysign(math.inf if size > 0 else 0, -1 if value < 0 else 1)
        # The true value breaks a tie, so there is no second rounding.
        shift = bits + 64
        nudged = _from_data(((value << shift) - ternary, exponent - shift, 0, 0))
        result: float = _core.rounded(nudged, None, None, "nearest")
        return result

    def __complex__(self) -> complex:
        return complex(float(self))

    def __int__(self) -> int:
        return int(self._plain())

    __trunc__ = __int__

    def __floor__(self) -> int:
        return math.floor(self._plain())

    def __ceil__(self) -> int:
        return math.ceil(self._plain())

    def __round__(self, ndigits: int | None = None) -> Any:
        return round(self._plain(), ndigits)

    def __bool__(self) -> bool:
        value = self._data[0]
        return value.lstrip("-")[0] != "0" if isinstance(value, str) else value != 0

    def __pos__(self) -> "Real":
        return self

    def __neg__(self) -> "Real":
        value, exponent, precision, ternary = self._data
        if not isinstance(value, str):
            value = -value
        elif value != "nan":
            value = value[1:] if value[0] == "-" else "-" + value
        return _from_data((value, exponent, precision, -ternary))

    def __abs__(self) -> "Real":
        return -self if self._is_negative() else self

    def __hash__(self) -> int:
        value, exponent, _, _ = self._data
        if not self._is_finite():
            return object.__hash__(self) if math.isnan(self) else hash(float(self))
        modulus = sys.hash_info.modulus
        if isinstance(value, str):
            significand = Decimal(value.partition("e")[0])
            # The hash of a positive number is that number modulo a prime.
            residue = hash(significand.copy_abs()) * pow(10, _decimal_exponent(value), modulus)
        else:
            residue = abs(int(value)) * pow(2, exponent, modulus)
        return hash(-(residue % modulus) if self._is_negative() else residue % modulus)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, numbers.Complex) and not isinstance(other, numbers.Real):
            return bool(other.imag == 0 and self == other.real)
        return self._compare(operator.eq, other)

    def __lt__(self, other: object) -> bool:
        return self._compare(operator.lt, other)

    def __le__(self, other: object) -> bool:
        return self._compare(operator.le, other)

    def __gt__(self, other: object) -> bool:
        return self._compare(operator.gt, other)

    def __ge__(self, other: object) -> bool:
        return self._compare(operator.ge, other)

    def _compare(self, holds: Callable[[Any, Any], bool], other: object) -> bool:
        if not isinstance(other, numbers.Real | Decimal):
            return NotImplemented  # type: ignore[no-any-return]
        # The other number is rounded down onto this one's grid, which takes no long arithmetic
        # whatever the exponents.
        if isinstance(other, Real) and (other.digits, other.bits) == (self.digits, self.bits):
            below, is_beyond = other, False
        else:
            below = _core.rounded(other, self.digits, self.bits, "down")
            is_beyond = below.ternary != 0
        ours, theirs = self._rank(), below._rank()
        if math.isnan(ours[0]) or math.isnan(theirs[0]):
            return False
        return holds((ours, False), (theirs, is_beyond))

    def _rank(self) -> tuple[float, int, int | Decimal]:
        """Numbers of one precision sort as this does."""
        value, exponent, bits, _ = self._data
        if not self or not self._is_finite():
            return float(self), 0, 0
        sign = -1 if self._is_negative() else 1
        if isinstance(value, str):
            return sign, sign * _decimal_exponent(value), Decimal(value.partition("e")[0])
        length = int(value).bit_length()
        return sign, sign * (exponent + length), int(value) << (bits - length)

    def _zeros(self) -> int:
        """The places after the point in the text of a zero."""
        return len(str(self).partition("e")[0].partition(".")[2])

    def _is_finite(self) -> bool:
        value = self._data[0]
        if isinstance(value, str):
            return value[-1].isdigit()
        return isinstance(value, int) or value == 0

    def _is_negative(self) -> bool:
        value = self._data[0]
        if isinstance(value, str):
            return value[0] == "-"
        return value < 0 if isinstance(value, int) else math.copysign(1, value) < 0

    def _plain(self) -> Fraction | float:
        return self.to_fraction() if self._is_finite() else float(self)

    def _exact_part(self) -> Part:
        value, exponent, _, _ = self._data
        return (value, exponent) if isinstance(value, int) else value

    def _decimal_of(self, digits: int) -> tuple[Decimal, int]:
        """This number at so many digits, without final zeros, and the ternary value of that."""
        near: Real = _core.rounded(self, digits, None, "nearest")
        significand, _, exponent = str(near).partition("e")
        short = _from_data((f"{significand.rstrip('0').rstrip('.')}e{exponent}", 0, digits, 0))
        return short.to_decimal(), near.ternary

    def _bits_to_keep(self, least: int) -> int:
        return self.bits or max(least, math.ceil(self._data[2] * math.log2(10)) + 1)

    def _raw_mpf(self, bits: int, rounding: str) -> Any:
        """mpmath's tuple. Only a decimal is rounded."""
        libmp = extra("mpmath").libmp
        direction = MPMATH_ROUNDINGS[rounding]
        value, exponent, _, _ = (
            self if self.bits else _core.rounded(self, None, bits, direction)
        )._data
        if isinstance(value, float):
            return libmp.from_float(value)
        return libmp.from_man_exp(value, exponent)

    def _mpmath_(self, bits: int, rounding: str) -> Any:
        return extra("mpmath").mp.make_mpf(self._raw_mpf(bits, rounding))

    def __mpfr__(self) -> Any:
        return self.to_gmpy2()


class Complex(_Result):
    """A complex number whose parts `real` and `imag` are each a correctly rounded Real.

    In arithmetic it behaves as Python's complex, and so has the precision of a double.

    >>> import unbessel as ub
    >>> ub.hankel_1(0, 1, digits=5)
    <Complex 7.6520e-01+8.8257e-02j>
    """

    __slots__ = ()
    _data: tuple[Real, Real]

    @property
    def real(self) -> Real:
        return self._data[0]

    @property
    def imag(self) -> Real:
        return self._data[1]

    def conjugate(self) -> "Complex":
        return _from_parts(self.real, -self.imag)

    def to_mpmath(self) -> Any:
        """An mpc, with each part as `Real.to_mpmath` gives it."""
        return extra("mpmath").mp.make_mpc(tuple(part.to_mpmath()._mpf_ for part in self._data))

    def to_gmpy2(self) -> Any:
        """An mpc, with each part as `Real.to_gmpy2` gives it."""
        real, imag = self.real.to_gmpy2(), self.imag.to_gmpy2()
        return extra("gmpy2").mpc(real, imag, (real.precision, imag.precision))

    def hex(self) -> str:
        """A binary result exactly."""
        return _joined(self.real.hex(), self.imag.hex())

    def __str__(self) -> str:
        return _joined(str(self.real), str(self.imag))

    def __repr__(self) -> str:
        return f"<Complex {self}>"

    def __format__(self, spec: str) -> str:
        if not (match := _FORMAT.fullmatch(spec)) or match[1].endswith(("0", "=")):
            raise ValueError(f"invalid format specifier {spec!r} for a Complex")
        flags, width, middle, _, kind = match.groups()
        end = max(map(flags.rfind, "<>^")) + 1
        each = middle + kind
        text = _joined(format(self.real, flags[end:] + each), format(self.imag, each))
        return format(text, (flags[:end] or ">") + width)

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    _plain = __complex__

    def __bool__(self) -> bool:
        return bool(self.real or self.imag)

    def __pos__(self) -> "Complex":
        return self

    def __neg__(self) -> "Complex":
        return _from_parts(-self.real, -self.imag)

    def __abs__(self) -> float:
        return abs(complex(self))

    def __eq__(self, other: Any) -> bool:
        if not isinstance(other, numbers.Complex | Decimal):
            return NotImplemented
        return self.real == other.real and self.imag == other.imag

    def __hash__(self) -> int:
        # The rule of Python's complex, which wraps around in a signed word.
        half = 1 << (sys.hash_info.width - 1)
        wrapped = (hash(self.real) + sys.hash_info.imag * hash(self.imag) + half) % (
            2 * half
        ) - half
        return -2 if wrapped == -1 else wrapped

    @property
    def _mpc_(self) -> Any:
        # Whoever asks for this has imported mpmath; others only probe.
        if "mpmath" not in sys.modules:
            raise AttributeError("_mpc_")
        bits, rounding = extra("mpmath").mp._prec_rounding
        return tuple(part._raw_mpf(bits, rounding) for part in self._data)

    def __mpc__(self) -> Any:
        return self.to_gmpy2()


MPMATH_ROUNDINGS = {"n": "nearest", "f": "down", "c": "up", "d": "zero", "u": "away"}


def _from_data(data: tuple[str | int | float, int, int, int]) -> Real:
    made = object.__new__(Real)
    made._data = data
    return made


def _from_parts(real: Real, imag: Real) -> Complex:
    made = object.__new__(Complex)
    made._data = real, imag
    return made


def _joined(real: str, imag: str) -> str:
    return f"{real}{'' if imag[0] == '-' else '+'}{imag}j"


def _decimal_exponent(value: str | float) -> int:
    return int(value.partition("e")[2] or 0) if isinstance(value, str) else 0


def _require_short_exponent(bits: int) -> None:
    if abs(bits) > _MOST_SPELLED_BITS:
        raise _core.LimitExceeded("the exponent is too large to be written out in full")


numbers.Rational.register(Real)
numbers.Complex.register(Complex)
_core.set_result_classes(Real, Complex)
