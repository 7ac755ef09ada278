"""unbessel.mp against mpmath."""

import inspect
import random

import mpmath
import pytest

from unbessel import mp

OURS = [name for name, value in vars(mp).items() if inspect.isfunction(value) and name[0] != "_"]
OURS.remove("extra")
INF = mpmath.inf


def draw_call(name, draw):
    def number(least, most):
        x = draw.uniform(least, most)
        return draw.choice([x, mpmath.mpf(x) / 3, round(x) or 1])

    keywords = {}
    if name.endswith("zero"):
        keywords["derivative"] = draw.randrange(2)
        index = draw.randint(2, 30)
        return ((index,) if name.startswith("airy") else (number(0, 5), index)), keywords
    z = draw.choice([number(0, 30), number(-30, 0), mpmath.mpc(number(-9, 9), number(-9, 9))])
    # mpmath has no derivative of K.
    if name in ("besselj", "bessely", "besseli", "hankel1", "hankel2", "airyai", "airybi"):
        keywords["derivative"] = draw.choice([0, 0, 1, 3])
    if name in ("j0", "j1", "airyai", "airybi"):
        return (z,), keywords
    if name.startswith("spherical"):
        return (draw.randint(-3, 9), abs(z) if z.imag == 0 else z), keywords
    if name in ("ber", "bei", "ker", "kei"):
        return (number(-5, 9), number(0, 30)), keywords
    return (draw.choice([number(-9, 9), complex(draw.uniform(-3, 3), 1.25)]), z), keywords


@pytest.mark.parametrize("name", OURS)
def test_each_name_gives_mpmaths_value_correctly_rounded(name):
    draw = random.Random(name)
    for _ in range(4 if name.endswith("zero") else 14):
        inputs, keywords = draw_call(name, draw)
        bits = draw.choice([24, 53, 170])
        with mpmath.workprec(bits + 120):
            precise = getattr(mpmath, name)(*inputs, **keywords)
        with mpmath.workprec(bits):
            got = getattr(mp, name)(*inputs, **keywords)
            assert type(got) is type(precise), inputs
            for part in "real", "imag":
                # Where a part is exactly zero, mpmath leaves its rounding errors.
                is_noise = abs(getattr(precise, part)) < abs(precise) * 2.0 ** -(bits + 100)
                assert getattr(got, part) == (0 if is_noise else +getattr(precise, part)), inputs


@pytest.mark.parametrize("name", OURS)
def test_each_name_has_mpmaths_parameters(name):
    def positional(function):
        parameters = inspect.signature(function).parameters.values()
        return [(p.name, p.default) for p in parameters if p.kind == p.POSITIONAL_OR_KEYWORD]

    theirs = getattr(mpmath.functions.bessel, name, None) or mpmath.mp.defined_functions[name][0]
    assert positional(getattr(mp, name)) == positional(theirs)[1:]


def test_special_values():
    for name in "besselj", "bessely", "besseli", "besselk":
        for order in 0, 1, -1, 0.5:
            assert getattr(mp, name)(order, 0) == getattr(mpmath, name)(order, 0)
    for name in "airyai", "airybi":
        for z in 0, INF, -INF:
            assert mpmath.almosteq(mp.exp(-getattr(mp, name)(z)), mp.exp(-getattr(mpmath, name)(z)))
    assert mp.besselk(0, INF) == mpmath.besselk(0, INF)
    assert mpmath.isnan(mp.besselj(0, mpmath.nan))
    assert type(mp.besselj(0, mpmath.mpc(2, 0))) is type(mpmath.besselj(0, mpmath.mpc(2, 0)))
    assert mpmath.almosteq(mp.bessely(0, complex(-2, -0.0)), mpmath.bessely(0, complex(-2, -0.0)))
    assert mp.besseljzero(0, 1, derivative=1) == mpmath.besseljzero(0, 1, derivative=1) == 0
    assert mp.besselj(0, 2, maxprec=9999, derivative=mpmath.mpf(1)) == -mp.j1(2)


def test_the_differences_that_the_manual_lists():
    with mpmath.workdps(50):
        exact_text = mpmath.besselj(0, "40.05")
        slope = -mpmath.besselk(1, 2)
        spherical = mpmath.sin(-2.5) / -2.5
    assert mp.besselj(0, "40.05") == +exact_text != mpmath.besselj(0, "40.05")
    assert mp.besselk(0, 2, derivative=1) == +slope
    assert mp.spherical_jn(0, -2.5) == +spherical
    assert (mp.besselj(-1.5, 0), mp.besselj(0, INF)) == (-INF, 0)
    assert (mp.hankel1(0, 0).real, mp.hankel1(0, 0).imag) == (1, -INF)
    for call, cause in [
        (lambda: mp.besselj(0, 1, derivative=-1), "derivative"),
        (lambda: mp.besselj(0, 1, derivative=0.5), "derivative"),
        (lambda: mp.besseljzero(0, 1, derivative=2), "derivative"),
        (lambda: mp.besseljzero(0, 1.5), "index"),
        (lambda: mp.spherical_jn(0.5, 1), "order"),
        (lambda: mp.ber(0, -1), "argument >= 0"),
        (lambda: mp.airybizero(1, complex=True), "complex"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()
    with pytest.raises(TypeError, match="derivitive"):
        mp.besselj(0, 1, derivitive=1)


def test_it_stands_in_for_the_module_mpmath():
    names = {}
    exec("from unbessel.mp import *", names)
    assert (names["besselj"], names["quad"], names["mp"]) == (mp.besselj, mpmath.quad, mpmath.mp)
    with mpmath.workdps(15):
        mp.dps = 30
        assert mpmath.mp.dps == mp.dps == 30
        assert mp.almosteq(mp.findroot(mp.j0, 2), mpmath.besseljzero(0, 1))
        try:
            mp.rounding = "f"
            below = mp.j0(1)
            mp.rounding = "c"
            assert 0 < mp.j0(1) - below < mp.eps
        finally:
            mp.rounding = "n"
