"""Run by tools/wheel.sh: the wheel brings its own libraries, and works beside others that do.

The arguments are the modules, in the order in which they are to be imported.
"""

import importlib
import importlib.metadata
import sys
from pathlib import Path

modules = {name: importlib.import_module(name) for name in sys.argv[1:]}
ub, gmpy2, flint = modules["unbessel"], modules["gmpy2"], modules["flint"]

mapped = Path("/proc/self/maps").read_text()
files = [str(file) for file in importlib.metadata.files("unbessel")]
for library in "libgmp", "libmpfr", "libmpc":
    assert f"/unbessel.libs/{library}-" in mapped, library
    assert any(file.endswith(f"licenses/{library}.txt") for file in files), library
for name in "licenses/LGPL-3", "licenses/LICENSE", "py.typed", "_functions.pyi":
    assert any(file.endswith(name) for file in files), name

gmpy2.get_context().precision = 3000
flint.ctx.prec = 3200
for k in range(1, 50):
    x = gmpy2.mpfr(k) / 4
    ours = ub.bessel_j(0, x, bits=3000)
    assert ours.to_gmpy2() == gmpy2.j0(x)
    assert abs(flint.arb(k / 4).bessel_j(0) - flint.arb(str(ours))) < flint.arb(2) ** -2999
print("It works beside gmpy2 and python-flint, imported as", *sys.argv[1:])
