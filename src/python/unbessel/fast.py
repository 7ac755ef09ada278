"""SciPy's Bessel functions, as ufuncs on the float and double library.

>>> from unbessel import fast
>>> fast.jv([0, 1], 2.5)
array([-0.04838378,  0.4970941 ])

Orders 0 and 1 are correctly rounded in float32, and within 1 ulp in float64. Other orders are
within 4 ulp, which for J and Y are those of the size of their swings. A complex result is within
4 ulp of its modulus, or next to a zero, of the terms that cancel there.
"""

import numpy as np

from . import _core
from ._ufuncs import OF_COMPLEX, OF_REAL, OF_WHOLE_ORDER, OF_X, describe, placed


def _fixed(name: str) -> np.ufunc:
    doc = describe(name, "fast", name, "It is within 1 ulp, and correctly rounded in float32.")
    return placed(_core.fast_ufunc(name, doc, OF_X, name.replace("e", "_scaled")), __name__)


def _any_order(name: str, kernel: str, loops: list[str] = OF_REAL + OF_COMPLEX) -> np.ufunc:
    doc = describe(name, "fast", name, "It is within 4 ulp.")
    whole = loops == OF_WHOLE_ORDER
    return placed(_core.fast_ufunc(name, doc, loops, kernel, truncates_order=whole), __name__)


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

__all__ = [name for name, value in globals().items() if isinstance(value, np.ufunc)]
__all__ += ["instruction_set"]
