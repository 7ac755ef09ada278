"""Correctly rounded values from Arb, through python-flint."""

from fractions import Fraction

import flint
import numpy as np
from flint import acb, arb

flint.ctx.prec = 700
I = acb(0, 1)  # noqa: E741

CYLINDER = {
    "j": lambda v, z: z.bessel_j(v),
    "y": lambda v, z: z.bessel_y(v),
    "i": lambda v, z: z.bessel_i(v),
    "k": lambda v, z: z.bessel_k(v),
    "h1": lambda v, z: z.bessel_j(v) + I * z.bessel_y(v),
    "h2": lambda v, z: z.bessel_j(v) - I * z.bessel_y(v),
}


def ball(number):
    if isinstance(number, complex | np.complexfloating):
        return acb(float(number.real), float(number.imag))
    exact = Fraction(number.item() if isinstance(number, np.generic) else number)
    return acb(exact.numerator) / exact.denominator


def true_value(name, order, z):
    return CYLINDER[name](ball(order), ball(z))


def fraction_of(x: arb):
    significand, exponent = x.man_exp()
    return int(significand) * Fraction(2) ** int(exponent)


def round_fraction(x, count, radix=2, rounding="nearest"):
    """Rounds to `count` significant digits of the radix."""
    if x == 0:
        return x
    size = x.numerator.bit_length() - x.denominator.bit_length()
    unit = Fraction(radix) ** (int(size / np.log2(radix)) - count - 2)
    while abs(x) >= unit * radix**count:
        unit *= radix
    down, up = x // unit, -(-x // unit)
    choices = {"nearest": round(x / unit), "down": down, "up": up}
    choices.update(zero=min(down, up, key=abs), away=max(down, up, key=abs))
    return choices[rounding] * unit


def correctly_rounded(x: arb, count, radix=2, rounding="nearest"):
    ends = {
        round_fraction(fraction_of(end), count, radix, rounding) for end in (x.lower(), x.upper())
    }
    assert len(ends) == 1, "Arb's ball is too wide to decide"
    return ends.pop()
