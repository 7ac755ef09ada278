"""SciPy's entry on the page of comparisons, which unbessel-compare asks for.

With no arguments it prints SciPy's version. With FUNCTION ORDERS TYPE RANGE SAMPLES it prints the
figures of that check, in the order in which tools/bench/tables/scipy.cpp reads them.
"""

import sys

import scipy
import scipy.special

import unbessel as ub


def figures(function: str, orders: str, type_name: str, ends: str, samples: str) -> list[float]:
    subject = getattr(scipy.special, function + (orders if orders in ("0", "1") else "v"))
    report = ub.check(
        subject, function, orders=orders, type=type_name, range=ends, samples=int(samples)
    )
    faults = report.wrong_nans, report.wrong_infinities, report.crashes
    found: list[float] = [report.count, report.correctly_rounded, *(kind.count for kind in faults)]
    for errors in report, report.next_to_zeros, report.elsewhere:
        found += errors.count, errors.max_ulp, errors.max_absolute
    return found


if __name__ == "__main__":
    print(*(figures(*sys.argv[1:]) if sys.argv[1:] else [scipy.__version__]))
