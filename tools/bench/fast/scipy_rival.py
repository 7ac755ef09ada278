"""SciPy as a rival of unbessel-fast-bench, which runs this for each of its cells.

Usage: scipy_rival.py LETTER ORDER FILE COUNT

FILE holds doubles. This times SciPy's quickest ufunc for the function on the first COUNT of them,
prints the nanoseconds for one value, and replaces every double by the function's value.
"""

import functools
import sys
import timeit

import numpy as np
from scipy import special

ROUNDS = 7


def main() -> None:
    letter, order, path, count = sys.argv[1], float(sys.argv[2]), sys.argv[3], int(sys.argv[4])
    x = np.fromfile(path)
    calls = [functools.partial(getattr(special, letter + "v"), order)]
    if order in (0, 1):
        calls.append(functools.partial(getattr(special, f"{letter}{order:.0f}")))
    elif order.is_integer() and letter in "yk":
        calls.append(functools.partial(getattr(special, letter + "n"), int(order)))
    seconds = [
        min(timeit.repeat(functools.partial(call, x[:count]), number=1, repeat=ROUNDS))
        for call in calls
    ]
    calls[seconds.index(min(seconds))](x).tofile(path)
    print(min(seconds) * 1e9 / count)


if __name__ == "__main__":
    main()
