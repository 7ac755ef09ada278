"""Times mpmath for `unbessel-bench family`.

Usage: family_mpmath.py FUNCTION ORDER_REAL ORDER_IMAG Z_REAL Z_IMAG BITS...
It prints the processor seconds of one call at each precision. It fails without gmpy2.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

import mpmath as mp

Formula = Callable[[Any, Any], Any]
CALLS = 8
BUDGET = 0.02


def riccati_j(n: Any, z: Any) -> Any:
    return mp.sqrt(mp.pi * z / 2) * mp.besselj(n + 0.5, z)


def cross_product(order: Any, x: Any) -> Any:
    return mp.besselj(order, x) * mp.bessely(order, 2 * x) - mp.bessely(order, x) * mp.besselj(
        order, 2 * x
    )


def sph_j_slope(n: Any, x: Any) -> Any:
    return n * mp.besselj(n + 0.5, x) - x * mp.besselj(n + 1.5, x)


FORMULAS: dict[str, Formula] = {
    "j_ratio": lambda v, z: mp.besselj(v + 1, z) / mp.besselj(v, z),
    "i_ratio": lambda v, z: mp.besseli(v + 1, z) / mp.besseli(v, z),
    "k_ratio": lambda v, z: mp.besselk(v + 1, z) / mp.besselk(v, z),
    "riccati_j_logderiv": lambda n, z: mp.besselj(n - 0.5, z) / mp.besselj(n + 0.5, z) - n / z,
    "riccati_j": riccati_j,
    "riccati_y": lambda n, z: mp.sqrt(mp.pi * z / 2) * mp.bessely(n + 0.5, z),
    "sph_i_scaled": lambda n, z: (
        mp.sqrt(mp.pi / (2 * z)) * mp.besseli(n + 0.5, z) * mp.exp(-z.real)
    ),
    "ber": mp.ber,
    "kei": mp.kei,
    "struve_h": mp.struveh,
    "struve_l": mp.struvel,
    "sph_j_zero": lambda n, k: mp.besseljzero(n + 0.5, int(k)),
    "sph_j_prime_zero": lambda n, k: mp.findroot(
        lambda x: sph_j_slope(n, x), mp.pi * (k + (n - 1) / 2)
    ),
    "cross_zero": lambda v, k: mp.findroot(lambda x: cross_product(v, x), mp.pi * k),
}


def seconds_of(name: str, order: Any, start: Any) -> float:
    """The least mean over rounds of calls; a slow function gets fewer of them."""
    step = 1 if name.endswith("_zero") else mp.mpf(1) / CALLS
    best = float("inf")
    began = time.process_time()
    rounds = 0
    while rounds < 2 or time.process_time() - began < BUDGET:
        before = time.process_time()
        calls = 0
        while calls < CALLS and time.process_time() - before < BUDGET:
            FORMULAS[name](order, start + calls * step)
            calls += 1
        best = min(best, (time.process_time() - before) / calls)
        rounds += 1
    return best


def number(real: str, imag: str) -> Any:
    return mp.mpf(real) if imag == "0" else mp.mpc(mp.mpf(real), mp.mpf(imag))


def main() -> None:
    name, order_real, order_imag, real, imag, *precisions = sys.argv[1:]
    if mp.libmp.BACKEND != "gmpy":
        sys.exit("mpmath runs without gmpy2")
    for precision in precisions:
        mp.mp.prec = int(precision)
        print(seconds_of(name, number(order_real, order_imag), number(real, imag)), flush=True)


if __name__ == "__main__":
    main()
