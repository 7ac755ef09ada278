"""SciPy's Bessel functions, correctly rounded in float32, float64 and their complex types.

>>> from unbessel import special
>>> special.jv([0, 1], 2.5)
array([-0.04838378,  0.4970941 ])
>>> float(special.j0(2.404825557695773))
-6.10876525973673e-17

They are ufuncs wherever SciPy's are. As there, an input outside the domain gives NaN.
"""

import numbers
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._calls import evaluate, sequence, zeros
from ._catalog import find
from ._ufuncs import (
    OF_COMPLEX,
    OF_REAL,
    OF_SPHERICAL,
    OF_WHOLE_ORDER,
    OF_X,
    describe,
    placed,
    public_names,
    typed,
    whole_number,
)

_Floats: TypeAlias = NDArray[np.float64]

_PROMISE = "It is correctly rounded."
_OF_ANY = OF_REAL + OF_COMPLEX
# A value at a zero is taken at the zero rounded to so many bits.
_BITS_OF_ZERO = 256


def _ufunc(name: str, loops: list[str], **conventions: Any) -> np.ufunc:
    row, order = find(name)
    doc = describe(name, "special", name, _PROMISE)
    fixed = float(order) if order else None
    return placed(_core.exact_ufunc(name, doc, loops, [row.name], fixed, **conventions), __name__)


def _airy(name: str, suffix: str, doc: str) -> np.ufunc:
    functions = [f"airy_{part}{suffix}" for part in ("ai", "ai_prime", "bi", "bi_prime")]
    loops = [f"{letter}->{4 * letter}" for letter in "fdFD"]
    return placed(_core.exact_ufunc(name, f"{doc} {_PROMISE}", loops, functions, 0), __name__)


def _kelvin(name: str, parity: int) -> np.ufunc:
    """SciPy's Kelvin functions have the order 0, and those that are entire take x < 0."""
    row, _ = find(name)
    doc = describe(name, "special", name, _PROMISE, order="0")
    loops = ["f->f", "d->d"]
    return placed(_core.exact_ufunc(name, doc, loops, [row.name], 0, parities=[parity]), __name__)


def _with_derivative(name: str, loops: list[str], **conventions: Any) -> np.ufunc:
    """A private ufunc whose third input counts derivatives."""
    loops = [loop.replace("->", "l->") for loop in loops]
    return placed(_core.exact_ufunc(f"_{name}", "", loops, [name], **conventions), __name__)


j0 = _ufunc("j0", OF_X)
j1 = _ufunc("j1", OF_X)
y0 = _ufunc("y0", OF_X)
y1 = _ufunc("y1", OF_X)
i0 = _ufunc("i0", OF_X)
i1 = _ufunc("i1", OF_X)
k0 = _ufunc("k0", OF_X)
k1 = _ufunc("k1", OF_X)
i0e = _ufunc("i0e", OF_X)
i1e = _ufunc("i1e", OF_X)
k0e = _ufunc("k0e", OF_X)
k1e = _ufunc("k1e", OF_X)

jv = jn = _ufunc("jv", _OF_ANY)
yv = _ufunc("yv", _OF_ANY)
iv = _ufunc("iv", _OF_ANY)
kv = _ufunc("kv", _OF_ANY)
jve = _ufunc("jve", _OF_ANY)
yve = _ufunc("yve", _OF_ANY)
ive = _ufunc("ive", _OF_ANY)
kve = _ufunc("kve", _OF_ANY)
yn = _ufunc("yn", OF_WHOLE_ORDER, truncates_order=True)
kn = _ufunc("kn", OF_WHOLE_ORDER, truncates_order=True)
hankel1 = _ufunc("hankel1", OF_COMPLEX)
hankel2 = _ufunc("hankel2", OF_COMPLEX)
hankel1e = _ufunc("hankel1e", OF_COMPLEX)
hankel2e = _ufunc("hankel2e", OF_COMPLEX)

airy = _airy("airy", "", "airy(z) gives Ai, Ai', Bi and Bi'.")
airye = _airy(
    "airye", "_scaled", "airye(z) gives Ai, Ai', Bi and Bi' without their growth or decay."
)

struve = _ufunc("struve", ["dd->d", "ff->f"])
modstruve = _ufunc("modstruve", ["dd->d", "ff->f"])

ber = _kelvin("ber", 1)
bei = _kelvin("bei", 1)
ker = _kelvin("ker", 0)
kei = _kelvin("kei", 0)
berp = _kelvin("berp", -1)
beip = _kelvin("beip", -1)
kerp = _kelvin("kerp", 0)
keip = _kelvin("keip", 0)
kelvin = placed(
    _core.exact_ufunc(
        "kelvin",
        f"kelvin(x) gives ber + i bei, ker + i kei and their derivatives. {_PROMISE}",
        ["f->FFFF", "d->DDDD"],
        [name + slope for slope in ("", "_prime") for name in ("ber", "bei", "ker", "kei")],
        order=0,
        parities=[1, 1, 0, 0, -1, -1, 0, 0],
    ),
    __name__,
)

_j = _with_derivative("j", _OF_ANY)
_y = _with_derivative("y", _OF_ANY)
_i = _with_derivative("i", _OF_ANY)
_k = _with_derivative("k", _OF_ANY)
_h1 = _with_derivative("h1", OF_COMPLEX)
_h2 = _with_derivative("h2", OF_COMPLEX)
_SPHERICAL = {"truncates_order": True, "needs_natural_order": True}
_sph_j = _with_derivative("sph_j", OF_SPHERICAL, **_SPHERICAL)
_sph_y = _with_derivative("sph_y", OF_SPHERICAL, **_SPHERICAL)
_sph_i = _with_derivative("sph_i", OF_SPHERICAL, **_SPHERICAL)
_sph_k = _with_derivative("sph_k", OF_SPHERICAL, **_SPHERICAL)


def jvp(v: ArrayLike, z: ArrayLike, n: int = 1) -> Any:
    """The n-th derivative of J in z.

    >>> float(jvp(0, 1.0))
    -0.4400505857449335
    """
    return _j(v, z, whole_number(n, "n", 0))


def yvp(v: ArrayLike, z: ArrayLike, n: int = 1) -> Any:
    """The n-th derivative of Y in z."""
    return _y(v, z, whole_number(n, "n", 0))


def ivp(v: ArrayLike, z: ArrayLike, n: int = 1) -> Any:
    """The n-th derivative of I in z."""
    return _i(v, z, whole_number(n, "n", 0))


def kvp(v: ArrayLike, z: ArrayLike, n: int = 1) -> Any:
    """The n-th derivative of K in z."""
    return _k(v, z, whole_number(n, "n", 0))


def h1vp(v: ArrayLike, z: ArrayLike, n: int = 1) -> Any:
    """The n-th derivative of H1 in z."""
    return _h1(v, z, whole_number(n, "n", 0))


def h2vp(v: ArrayLike, z: ArrayLike, n: int = 1) -> Any:
    """The n-th derivative of H2 in z."""
    return _h2(v, z, whole_number(n, "n", 0))


def _spherical(ufunc: np.ufunc, n: ArrayLike, z: ArrayLike, derivative: bool) -> Any:
    return ufunc(n, typed(z), int(bool(derivative)))


def spherical_jn(n: ArrayLike, z: ArrayLike, derivative: bool = False) -> Any:
    """The spherical Bessel function j of an order n >= 0, or its derivative.

    >>> spherical_jn([0, 1], 2.0)
    array([0.45464871, 0.43539777])
    """
    return _spherical(_sph_j, n, z, derivative)


def spherical_yn(n: ArrayLike, z: ArrayLike, derivative: bool = False) -> Any:
    """The spherical Bessel function y of an order n >= 0, or its derivative."""
    return _spherical(_sph_y, n, z, derivative)


def spherical_in(n: ArrayLike, z: ArrayLike, derivative: bool = False) -> Any:
    """The modified spherical Bessel function i of an order n >= 0, or its derivative."""
    return _spherical(_sph_i, n, z, derivative)


def spherical_kn(n: ArrayLike, z: ArrayLike, derivative: bool = False) -> Any:
    """The modified spherical Bessel function k of an order n >= 0, or its derivative."""
    return _spherical(_sph_k, n, z, derivative)


def _riccati(function: str, n: int, x: float) -> tuple[_Floats, _Floats]:
    count = whole_number(n, "n", 0) + 1
    if not isinstance(x, numbers.Real):
        raise TypeError(f"x must be a real number, not {type(x).__name__}")
    values, slopes = (sequence(name, 0, count, x) for name in (function, f"{function}_prime"))
    return np.array(values), np.array(slopes)


def riccati_jn(n: int, x: float) -> tuple[_Floats, _Floats]:
    """x times spherical_jn at the orders 0 to n, and the derivatives of that."""
    return _riccati("riccati_j", n, x)


def riccati_yn(n: int, x: float) -> tuple[_Floats, _Floats]:
    """x times spherical_yn at the orders 0 to n, and the derivatives of that."""
    return _riccati("riccati_y", n, x)


def _zeros(function: str, n: int, nt: int) -> _Floats:
    order = abs(whole_number(n, "n"))
    # SciPy does not count the zero of J0' at 0.
    first = 2 if (function, order) == ("j_prime_zero", 0) else 1
    return np.array(zeros(function, order, first, whole_number(nt, "nt", 1)))


def jn_zeros(n: int, nt: int) -> _Floats:
    """The first nt positive zeros of J of the whole order n.

    >>> jn_zeros(0, 3)
    array([2.40482556, 5.52007811, 8.65372791])
    """
    return _zeros("j_zero", n, nt)


def jnp_zeros(n: int, nt: int) -> _Floats:
    """The first nt positive zeros of J' of the whole order n."""
    return _zeros("j_prime_zero", n, nt)


def yn_zeros(n: int, nt: int) -> _Floats:
    """The first nt positive zeros of Y of the whole order n."""
    return _zeros("y_zero", n, nt)


def ynp_zeros(n: int, nt: int) -> _Floats:
    """The first nt positive zeros of Y' of the whole order n."""
    return _zeros("y_prime_zero", n, nt)


def jnyn_zeros(n: int, nt: int) -> tuple[_Floats, _Floats, _Floats, _Floats]:
    """The first nt positive zeros of J, J', Y and Y' of the whole order n."""
    return jn_zeros(n, nt), jnp_zeros(n, nt), yn_zeros(n, nt), ynp_zeros(n, nt)


def _airy_zeros(function: str, nt: int) -> tuple[_Floats, _Floats, _Floats, _Floats]:
    count = whole_number(nt, "nt", 1)
    slope = f"{function}_prime"

    def at_zeros(wanted: str, of: str) -> _Floats:
        places = zeros(f"{of}_zero", None, 1, count, bits=_BITS_OF_ZERO)
        return np.array([evaluate(wanted, place) for place in places])

    return (
        np.array(zeros(f"{function}_zero", None, 1, count)),
        np.array(zeros(f"{slope}_zero", None, 1, count)),
        at_zeros(function, of=slope),
        at_zeros(slope, of=function),
    )


def ai_zeros(nt: int) -> tuple[_Floats, _Floats, _Floats, _Floats]:
    """The first nt zeros of Ai and of Ai', then Ai at the latter and Ai' at the former."""
    return _airy_zeros("airy_ai", nt)


def bi_zeros(nt: int) -> tuple[_Floats, _Floats, _Floats, _Floats]:
    """The first nt zeros of Bi and of Bi', then Bi at the latter and Bi' at the former."""
    return _airy_zeros("airy_bi", nt)


__all__ = public_names(globals())
