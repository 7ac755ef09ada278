"""Times the C++ functions of a complex argument beside AMOS in SciPy, with the errors of both.

Usage: amos.py [--cells]
A cell has one function, one order, and arguments whose size is spread evenly in the logarithm over
one decade, in every direction. SciPy's time is that of its ufunc on the whole cell, so it holds no
cost of Python. Times are the least CPU time of several alternating rounds. Errors are the worst
that the validator finds among the results that were timed.
"""

import ctypes
import functools
import math
import statistics
import sys
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
import scipy
import scipy.special
from numpy.typing import NDArray

import unbessel as ub

ORDERS = [0.0, 1.0, 7.0, 3.7, 40.5]
DECADES = [0.1, 1.0, 10.0]
POINTS = 2000
ROUNDS = 7
# Our name in C++, and SciPy's.
FUNCTIONS = {
    f"{ours}{suffix}": f"{theirs}{letter}"
    for suffix, letter in (("", ""), ("_scaled", "e"))
    for ours, theirs in (
        *((f"bessel_{kind}", f"{kind}v") for kind in "jyik"),
        *((f"hankel_{kind}", f"hankel{kind}") for kind in "12"),
    )
}

Numbers = NDArray[np.complex128]
LIBRARY = ctypes.CDLL(str(Path(ub.__file__).parents[2] / "bin/unbessel-bench-complex-calls.so"))
ARRAY = np.ctypeslib.ndpointer(np.complex128)
LIBRARY.evaluate.restype = ctypes.c_bool
LIBRARY.evaluate.argtypes = [
    *(ctypes.c_char_p, ctypes.c_bool, ctypes.c_double),
    *(ARRAY, ARRAY, ctypes.c_size_t),
]


class Cell(NamedTuple):
    """Nanoseconds for each value, and worst errors in ulp."""

    amos: float
    single: float
    array: float
    amos_error: float
    our_error: float


def worst_error(name: str, order: float, z: Numbers, values: Numbers) -> float:
    report = ub.check((order, z, values), FUNCTIONS[name])
    is_wrong = report.wrong_nans.count or report.wrong_infinities.count
    return math.inf if is_wrong else float(report.max_ulp)


def measure(name: str, order: float, z: Numbers) -> Cell:
    theirs, singles, array = (np.empty_like(z) for _ in range(3))
    works = [
        functools.partial(getattr(scipy.special, FUNCTIONS[name]), order, z, out=theirs),
        functools.partial(LIBRARY.evaluate, name.encode(), True, order, z, singles, z.size),
        functools.partial(LIBRARY.evaluate, name.encode(), False, order, z, array, z.size),
    ]
    seconds = [math.inf] * len(works)
    for _ in range(ROUNDS):
        for k, work in enumerate(works):
            start = time.process_time()
            work()
            seconds[k] = min(seconds[k], time.process_time() - start)
    np.testing.assert_array_equal(singles, array)
    amos, single, many = (1e9 * each / z.size for each in seconds)
    return Cell(amos, single, many, *(worst_error(name, order, z, v) for v in (theirs, singles)))


def show(title: str, cells: list[Cell]) -> None:
    amos, single, array = (statistics.geometric_mean(c[k] for c in cells) for k in range(3))
    print(
        f"| {title} | {amos:.0f} | {max(c.amos_error for c in cells):.0f}"
        f" | {single:.0f} | {array:.0f} | {max(c.our_error for c in cells):.2f}"
        f" | {amos / single:.2f} ({min(c.amos / c.single for c in cells):.2f})"
        f" | {amos / array:.1f} ({min(c.amos / c.array for c in cells):.1f}) |"
    )


def main(shows_cells: bool) -> None:
    print(f"SciPy {scipy.__version__}; unbessel::fast with {ub.fast.instruction_set()}")
    print("Geometric means in ns, worst errors in ulp, and speed over AMOS (in the worst cell)\n")
    print("| function | AMOS | its error | single | array | our error | single | array |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    random = np.random.default_rng(1)
    everything = []
    for name in FUNCTIONS:
        cells = []
        for order in ORDERS:
            for least in DECADES:
                sizes = least * 10 ** random.uniform(0, 1, POINTS)
                z = sizes * np.exp(1j * random.uniform(-np.pi, np.pi, POINTS))
                cells.append(measure(name, order, z))
                if shows_cells:
                    show(f"order {order:g}, size {least:g} to {10 * least:g}", cells[-1:])
        show(f"`{name}`", cells)
        everything += cells
    show("all", everything)


if __name__ == "__main__":
    if sys.argv[1:] not in ([], ["--cells"]):
        sys.exit(__doc__)
    main(shows_cells=len(sys.argv) > 1)
