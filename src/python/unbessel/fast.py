"""SciPy's Bessel functions, as ufuncs on the float and double library.

>>> from unbessel import fast
>>> fast.jv([0, 1], 2.5)
array([-0.04838378,  0.4970941 ])

Orders 0 and 1 are correctly rounded in float32, and within 1 ulp in float64. Other orders are
within 4 ulp, which for J and Y are those of the size of their swings. A complex result is within
4 ulp of its modulus, or next to a zero, of the terms that cancel there.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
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


def _fixed(name: str) -> np.ufunc:
    doc = describe(name, "fast", name, "It is within 1 ulp, and correctly rounded in float32.")
    return placed(_core.fast_ufunc(name, doc, OF_X, name.replace("e", "_scaled")), __name__)


def _any_order(name: str, kernel: str, loops: list[str] = OF_REAL + OF_COMPLEX) -> np.ufunc:
    doc = describe(name, "fast", name, "It is within 4 ulp.")
    whole = loops == OF_WHOLE_ORDER
    return placed(_core.fast_ufunc(name, doc, loops, kernel, truncates_order=whole), __name__)


def _airy(name: str, kernel: str, doc: str) -> np.ufunc:
    doc += " It takes real inputs, and is within 4 ulp, for x < 0 of the size of the swings."
    return placed(_core.fast_ufunc(name, doc, ["f->ffff", "d->dddd"], kernel), __name__)


def _private(kernel: str, loops: list[str] = OF_REAL + OF_COMPLEX) -> np.ufunc:
    whole = loops == OF_SPHERICAL
    return placed(_core.fast_ufunc(f"_{kernel}", "", loops, kernel, whole), __name__)


def instruction_set() -> str:
    """The instruction set in use: "avx512", "avx2", "sse4", "neon" or "portable"."""
    return _core.instruction_set()


j0 = _fixed("j0")
j1 = _fixed("j1")
y0 = _fixed("y0")
y1 = _fixed("y1")
i0 = _fixed("i0")
i1 = _fixed("i1")
k0 = _fixed("k0")
k1 = _fixed("k1")
i0e = _fixed("i0e")
i1e = _fixed("i1e")
k0e = _fixed("k0e")
k1e = _fixed("k1e")

jv = jn = _any_order("jv", "bessel_j")
yv = _any_order("yv", "bessel_y")
iv = _any_order("iv", "bessel_i")
kv = _any_order("kv", "bessel_k")
yn = _any_order("yn", "bessel_y", OF_WHOLE_ORDER)
kn = _any_order("kn", "bessel_k", OF_WHOLE_ORDER)
jve = _any_order("jve", "bessel_j_scaled")
yve = _any_order("yve", "bessel_y_scaled")
ive = _any_order("ive", "bessel_i_scaled")
kve = _any_order("kve", "bessel_k_scaled")
hankel1 = _any_order("hankel1", "hankel_1", OF_COMPLEX)
hankel2 = _any_order("hankel2", "hankel_2", OF_COMPLEX)
hankel1e = _any_order("hankel1e", "hankel_1_scaled", OF_COMPLEX)
hankel2e = _any_order("hankel2e", "hankel_2_scaled", OF_COMPLEX)

airy = _airy("airy", "airy", "airy(x) gives Ai, Ai', Bi and Bi'.")
airye = _airy(
    "airye", "airy_scaled", "airye(x) gives Ai, Ai', Bi and Bi' without their growth or decay."
)

_bessel_j_prime = _private("bessel_j_prime")
_bessel_y_prime = _private("bessel_y_prime")
_bessel_i_prime = _private("bessel_i_prime")
_bessel_k_prime = _private("bessel_k_prime")
_hankel_1_prime = _private("hankel_1_prime", OF_COMPLEX)
_hankel_2_prime = _private("hankel_2_prime", OF_COMPLEX)
_sph_bessel_j = _private("sph_bessel_j", OF_SPHERICAL)
_sph_bessel_j_prime = _private("sph_bessel_j_prime", OF_SPHERICAL)
_sph_bessel_y = _private("sph_bessel_y", OF_SPHERICAL)
_sph_bessel_y_prime = _private("sph_bessel_y_prime", OF_SPHERICAL)
_sph_bessel_i = _private("sph_bessel_i", OF_SPHERICAL)
_sph_bessel_i_prime = _private("sph_bessel_i_prime", OF_SPHERICAL)
_sph_bessel_k = _private("sph_bessel_k", OF_SPHERICAL)
_sph_bessel_k_prime = _private("sph_bessel_k_prime", OF_SPHERICAL)


def _derivative(plain: np.ufunc, prime: np.ufunc, v: ArrayLike, z: ArrayLike, n: int) -> Any:
    """Each derivative after the first is half the sum or difference of two neighbours."""
    further = whole_number(n, "n", 0) - 1
    if further <= 0:
        return (plain if further < 0 else prime)(v, z)
    below, above = {iv: (1, 1), kv: (-1, -1)}.get(plain, (1, -1))
    total = 0
    with np.errstate(invalid="ignore", over="ignore"):
        for k in range(further + 1):
            weight = below ** (further - k) * above**k * math.comb(further, k) / 2**further
            total = total + weight * prime(np.add(v, 2 * k - further), z)
    return total


def jvp(v: ArrayLike, z: ArrayLike, n: int = 1) -> Any:
    """The n-th derivative of J in z.

    For a complex z or n > 1 it is a sum over neighbouring orders, with the errors of its terms.

    >>> round(float(jvp(0, 1.0)), 12)
    -0.440050585745
    """
    return _derivative(jv, _bessel_j_prime, v, z, n)


def yvp(v: ArrayLike, z: ArrayLike, n: int = 1) -> Any:
    """The n-th derivative of Y in z."""
    return _derivative(yv, _bessel_y_prime, v, z, n)


def ivp(v: ArrayLike, z: ArrayLike, n: int = 1) -> Any:
    """The n-th derivative of I in z."""
    return _derivative(iv, _bessel_i_prime, v, z, n)


def kvp(v: ArrayLike, z: ArrayLike, n: int = 1) -> Any:
    """The n-th derivative of K in z."""
    return _derivative(kv, _bessel_k_prime, v, z, n)


def h1vp(v: ArrayLike, z: ArrayLike, n: int = 1) -> Any:
    """The n-th derivative of H1 in z."""
    return _derivative(hankel1, _hankel_1_prime, v, z, n)


def h2vp(v: ArrayLike, z: ArrayLike, n: int = 1) -> Any:
    """The n-th derivative of H2 in z."""
    return _derivative(hankel2, _hankel_2_prime, v, z, n)


def spherical_jn(n: ArrayLike, z: ArrayLike, derivative: bool = False) -> Any:
    """The spherical Bessel function j of an order n >= 0, or its derivative.

    >>> spherical_jn([0, 1], 2.0)
    array([0.45464871, 0.43539777])
    """
    return (_sph_bessel_j_prime if derivative else _sph_bessel_j)(n, typed(z))


def spherical_yn(n: ArrayLike, z: ArrayLike, derivative: bool = False) -> Any:
    """The spherical Bessel function y of an order n >= 0, or its derivative."""
    return (_sph_bessel_y_prime if derivative else _sph_bessel_y)(n, typed(z))


def spherical_in(n: ArrayLike, z: ArrayLike, derivative: bool = False) -> Any:
    """The modified spherical Bessel function i of an order n >= 0, or its derivative."""
    return (_sph_bessel_i_prime if derivative else _sph_bessel_i)(n, typed(z))


def spherical_kn(n: ArrayLike, z: ArrayLike, derivative: bool = False) -> Any:
    """The modified spherical Bessel function k of an order n >= 0, or its derivative."""
    return (_sph_bessel_k_prime if derivative else _sph_bessel_k)(n, typed(z))


__all__ = public_names(globals())
