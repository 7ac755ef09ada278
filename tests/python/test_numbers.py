"""Real and Complex, against Python's exact numbers."""

import copy
import decimal
import math
import operator
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import gmpy2
import mpmath
import numpy as np
import pytest
from oracle import correctly_rounded, round_fraction, true_value

import unbessel as ub

COMPARISONS = [operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge]


def samples(count, seed):
    """Results, each with its exact value and the fraction that it was rounded from."""
    draw = random.Random(seed)
    for _ in range(count):
        source = Fraction(draw.randint(-(10**6), 10**6), draw.choice([1, 3, 8, 1000, 7**40]))
        source *= Fraction(draw.choice([2, 10])) ** draw.randint(-40, 40)
        key, radix = draw.choice([("digits", 10), ("bits", 2)])
        size = draw.choice([2, 3, 17, 53, 54, 64, 65, 128, draw.randint(2, 1200)])
        yield ub.rounded(source, **{key: size}), round_fraction(source, size, radix), source


def test_conversions_are_exact():
    for x, exact, _ in samples(300, 1):
        assert Fraction(x) == x.to_fraction() == Fraction(x.to_decimal()) == exact
        assert (int(x), math.floor(x), math.ceil(x)) == (int(exact), exact // 1, -(-exact // 1))
        assert Fraction(abs(-x)) == abs(exact)
        for back in pickle.loads(pickle.dumps(x)), copy.deepcopy(x):
            assert (str(back), back.ternary, back.bits, back.digits) == (
                str(x),
                x.ternary,
                x.bits,
                x.digits,
            )
        if x.bits:
            assert ub.rounded(str(x), bits=x.bits) == ub.rounded(x.hex(), bits=x.bits) == exact
            assert gmpy2.mpq(x.to_gmpy2()) == gmpy2.mpq(exact)
            assert Fraction(*mpmath.libmp.to_rational(x.to_mpmath()._mpf_)) == exact
        else:
            assert Fraction(str(x)) == exact
            assert float(x) == float(exact)
            assert ub.rounded(x.to_mpmath(), digits=x.digits) == x
            assert ub.rounded(x.to_gmpy2(), digits=x.digits) == x


def test_the_constructors_of_mpmath_and_gmpy2():
    x, z = ub.bessel_j(0, "40.05", digits=50), ub.hankel_1(0, 3, bits=150)
    with mpmath.workdps(50):
        assert mpmath.mpf(x) == mpmath.mpf(str(x))
        assert mpmath.mpc(z) == z.to_mpmath() == z
        assert mpmath.sqrt(x) == mpmath.sqrt(mpmath.mpf(str(x)))
        assert type(mpmath.mpf(2) * x) is type(x * mpmath.mpf(2)) is mpmath.mpf
    assert gmpy2.mpfr(x) == gmpy2.mpfr(str(x), 168)
    assert z == z.to_gmpy2()
    assert z == gmpy2.mpc(z, 150)


def test_a_float_is_not_rounded_twice():
    for k in range(1, 120):
        truth = true_value("j", 0, Fraction(k, 7)).real
        assert float(ub.bessel_j(0, Fraction(k, 7), bits=54)) == correctly_rounded(truth, 53)
    assert float(ub.rounded("-1e-324", bits=60)).hex() == "-0x0.0p+0"
    assert float(ub.rounded("3e-324", bits=60)) == 5e-324


def test_comparisons_and_hashes():
    pool = list(samples(40, 2))
    for x, exact, source in pool:
        assert hash(x) == hash(exact)
        others = [(exact, exact), (source, source), (x.to_decimal(), exact), (0, 0)]
        others += [(float(exact), Fraction(float(exact))), (math.inf, math.inf)]
        others += [(y, value) for y, value, _ in pool[:8]]
        for other, value in others:
            for holds in COMPARISONS:
                assert holds(x, other) == holds(exact, value), (x, other)
                assert holds(other, x) == holds(value, exact), (x, other)
    assert ub.rounded("0.5", digits=3) == ub.rounded("0.5", bits=9) == 0.5 + 0j == np.float32(0.5)
    assert ub.rounded("0.1", digits=30) != 0.1
    assert ub.rounded(1, digits=3) != "1"
    assert hash(ub.rounded(-1, bits=3)) == hash(-1)
    for z in 1.5 - 2j, 1e300 + 1e-300j, -1 + 0j:
        assert ub.rounded(z, bits=53) == z
        assert hash(ub.rounded(z, bits=53)) == hash(z)
    with pytest.raises(TypeError):
        ub.rounded(1j, bits=5) < 1  # noqa: B015


@pytest.mark.parametrize("precision", [{"digits": 4}, {"bits": 10}])
def test_special_values(precision):
    zero, infinity, nan = (ub.rounded(text, **precision) for text in ("-0", "-inf", "nan"))
    assert (str(infinity), str(nan), str(zero)[:6]) == ("-inf", "nan", "-0.000")
    assert (bool(zero), bool(infinity), math.copysign(1, zero)) == (False, True, -1)
    assert (hash(zero), hash(infinity)) == (0, hash(-math.inf))
    assert infinity < zero == 0 < -infinity
    assert not any(holds(nan, nan) for holds in COMPARISONS if holds is not operator.ne)
    assert (f"{infinity:6.2f}", f"{zero:.1e}", f"{zero:e}") == ("  -inf", "-0.0e+00", str(zero))
    for converted in infinity.to_mpmath(), infinity.to_gmpy2(), infinity.to_decimal():
        assert converted == -math.inf
    with pytest.raises(OverflowError):
        Fraction(infinity)


@pytest.mark.parametrize("precision", [{"digits": 20}, {"bits": 70}])
def test_huge_exponents_cost_nothing(precision):
    x = ub.bessel_i(0, 10**15, **precision)
    assert float(x) == math.inf
    assert 10**400 < x < ub.bessel_i(0, 10**15 + 1, digits=9) < math.inf
    assert hash(x) == hash(-(-x))  # noqa: B002
    with mpmath.workdps(40):
        assert f"{x:.9e}" == mpmath.nstr(mpmath.besseli(0, 10**15), 10, strip_zeros=False)
        assert abs(x.to_mpmath() / mpmath.besseli(0, 10**15) - 1) < 1e-19
    for spell in Fraction, int, "{:f}".format:
        with pytest.raises(ub.LimitExceeded):
            spell(x)


def test_more_digits_than_python_converts_to_an_int():
    x = ub.rounded("1/3", digits=6000)
    assert Fraction(x) == Fraction(10**6000 // 3, 10**6000)
    assert hash(x) == hash(Fraction(x))
    assert ub.rounded(Fraction(x), bits=30000).to_decimal() != x.to_decimal()


@pytest.mark.parametrize(
    "spec", [".3e", ".0e", "+14.5E", "*^20.2e", "015.3e", ",.2f", "12.4f", ".1%"]
)
def test_a_double_is_formatted_as_a_float_is(spec):
    for x in 0.0, 1.0, -2.5, 0.125, 1234567.875, 1e-5, -3e22, 9.9999e9, 1e100:
        if spec[-1] != "%" or abs(x) < 1e9:
            assert format(ub.rounded(x, bits=53), spec) == format(x, spec)


def test_formatting_rounds_the_true_value():
    with decimal.localcontext() as context:
        context.prec, context.rounding = 2, decimal.ROUND_UP
        for k in range(1, 200):
            truth = true_value("y", 1, Fraction(k, 9)).real
            shown = f"{ub.bessel_y(1, Fraction(k, 9), digits=6):.4e}"
            assert Fraction(Decimal(shown)) == correctly_rounded(truth, 5, 10)
    z = ub.rounded("1/3-2i", digits=5)
    assert f"{z}" == str(z) == "3.3333e-01-2.0000e+00j"
    assert (f"{z:14.2f}", f"{z:_<+12.1f}") == ("    0.33-2.00j", "+0.3-2.0j___")
    assert complex(str(z)) == complex(z)
    with pytest.raises(ValueError, match="format"):
        format(z.real, "d")


def test_arithmetic_is_exact():
    a, b = ub.rounded("1/3", digits=40), ub.rounded("1/3", digits=41)
    assert b - a == Fraction(3, 10**41)
    assert (1 - a, a * 0.5) == (1 - Fraction(a), float(a) / 2)
