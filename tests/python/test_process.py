"""Threads, signals, processes and the end of the interpreter."""

import functools
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from oracle import correctly_rounded, true_value

import unbessel as ub
from unbessel import fast, special

# Each of these would take minutes or more.
HUGE = np.broadcast_to(7.5, 2**24)
LONG_CALLS = {
    "value": lambda: ub.bessel_k("1/3", "sqrt(2)", digits=3_000_000),
    "sequence": lambda: ub.sequence("k", "1/3", 10, "sqrt(2)", digits=1_000_000),
    "zeros": lambda: ub.zeros("j_zero", "1/3", 1, 3000, digits=30_000),
    "special": lambda: special.kv(0.3, HUGE + 1j),
    "masked": lambda: special.kv(
        0.3, HUGE + 1j, out=np.empty(2**24, "D"), where=np.tile([True, False], 2**23)
    ),
    "fast": lambda: fast.jv.reduce(np.broadcast_to(7.5, 2**33)),
    "table": lambda: ub.table("k", orders="1/3", args="1:9999", digits=30_000, threads=1),
    "check": lambda: ub.check(fast.jv, "j", orders=0.3, range="0:99", samples=10**9, threads=1),
}


def run_python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=120)


def interrupt_soon():
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    return timer


@pytest.fixture
def handler():
    """A program that is started in the background ignores SIGINT."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_stops_a_long_call(handler, name):
    # The signal comes from a thread of Python's, which runs only if the call lets go of the GIL.
    timer = interrupt_soon()
    with pytest.raises(KeyboardInterrupt):
        LONG_CALLS[name]()
    timer.join()
    assert special.j0(0) == ub.bessel_j(0, 0, digits=2000) == 1


def test_a_handler_that_raises_nothing_lets_the_call_end(handler):
    seen = []
    signal.signal(signal.SIGINT, lambda *_: seen.append("signal"))

    def progress(share):
        if not seen:
            signal.raise_signal(signal.SIGINT)

    value = ub.bessel_j(0, "1/3", digits=20_000, progress=progress)
    assert seen == ["signal"]
    assert ub.rounded(value, bits=99) == correctly_rounded(true_value("j", 0, "1/3").real, 99)


def test_progress(capsys):
    shares = []
    ub.bessel_j(0, "1/3", digits=100_000, progress=shares.append)
    assert 0 <= shares[0] < shares[-1] == 1
    ub.table("j", args="1:9", progress=True)
    assert capsys.readouterr().err.endswith("100%\n")
    with pytest.raises(ZeroDivisionError):
        ub.bessel_j(0, "1/3", digits=100_000, progress=lambda share: 1 / 0)


def test_threads_agree_with_arb():
    def both(n):
        return ub.bessel_y(n, 7, bits=400 + 400 * (n % 3)), special.yv(n, np.full(300, 7.0))[-1]

    with ThreadPoolExecutor(4) as pool:
        for n, (value, double) in enumerate(pool.map(both, range(24))):
            assert float(value) == double == correctly_rounded(true_value("y", n, 7).real, 53)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(method):
    ub.check(fast.j0, range="0:9", samples=100)
    with multiprocessing.get_context(method).Pool(2) as pool:
        values = pool.map(functools.partial(ub.bessel_j, 1, digits=40), [1, 2, 3])
        report = pool.apply(ub.check, (special.j1,), {"range": "0:9", "samples": 100})
    assert values == [correctly_rounded(true_value("j", 1, x).real, 40, 10) for x in (1, 2, 3)]
    assert report.correctly_rounded == report.count


def test_daemon_threads_do_not_spoil_the_exit():
    done = run_python("""
import threading, time, numpy, unbessel as ub
def forever(call):
    while True:
        call()
for call in (
    lambda: ub.bessel_j(0, 1, digits=999),
    lambda: ub.special.j0(numpy.ones(600)),
    lambda: ub.table("j", args=1),
):
    call()
    threading.Thread(target=forever, args=(call,), daemon=True).start()
time.sleep(0.1)
""")
    assert (done.returncode, done.stderr) == (0, "")


def test_only_numpy_is_required():
    done = run_python("""
import sys
sys.modules.update(dict.fromkeys(["mpmath", "gmpy2", "scipy", "pandas", "pyarrow", "openpyxl"]))
import unbessel as ub
table = ub.table("j", args=0, type="double")
print(ub.check(table).passed, ub.special.j0(0), ub.fast.j0(0))
table.to_pandas()
""")
    assert done.stdout == "True 1.0 1.0\n"
    assert "pip install pandas" in done.stderr
