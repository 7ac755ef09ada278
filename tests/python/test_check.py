"""The validator, on callables and on results."""

import cmath
import json
import pickle
import tempfile
import threading
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pytest
import scipy.special
from oracle import correctly_rounded, fraction_of, true_value

import unbessel as ub
from unbessel import special

FEW = {"samples": 300}
X = np.linspace(0.5, 20, 40) / 3
# K0 at X, correctly rounded but for one value that is 8 places too high.
VALUES = np.array([float(correctly_rounded(true_value("k", 0, x).real, 53)) for x in X])
VALUES[7] += 8 * np.spacing(VALUES[7])


def assert_finds_the_planted_error(report):
    assert (report.count, report.correctly_rounded) == (40, 39)
    assert 7.5 <= report.max_ulp <= 8.5
    assert (report.worst.order, report.worst.argument, report.worst.got) == (0, X[7], VALUES[7])


def test_the_worst_case_of_scipy_is_as_bad_as_reported():
    report = ub.check(scipy.special.jv, "j", orders="0:5", range="0:100", max_ulp=4, samples=2000)
    worst = report.worst
    assert not report.passed
    assert not report
    assert report.count > 2000
    assert worst.got == scipy.special.jv(worst.order, worst.argument)
    truth = true_value("j", worst.order, worst.argument).real
    assert worst.expected == correctly_rounded(truth, 53)
    error = abs(Fraction(worst.got) - fraction_of(truth.mid())) / Fraction(
        np.spacing(abs(worst.expected))
    )
    assert report.max_ulp == pytest.approx(float(error), rel=1e-6)
    with pytest.raises(AssertionError, match=r"(?s)jv, as j.*FAILED"):
        report.assert_passed()


def test_the_hunt_climbs_to_a_narrow_peak():
    def bumpy(x):
        return special.i0(x) * (1 + 1e-10 / (1 + (1e4 * (x - 3.3)) ** 2))

    report = ub.check(bumpy, "i0", range=(0, 10), samples=1000)
    assert abs(report.worst.argument - 3.3) < 1e-4


@pytest.mark.parametrize(
    ("subject", "function", "keywords"),
    [
        (special.yv, None, {"orders": [0, Fraction(1, 4)]}),
        (special.k0, None, {"type": np.float32}),
        (special.k1, "k", {"orders": 1, "type": "float", "range": "1:1.0001", "exhaustive": True}),
        (lambda x: ub.airy_ai(x), "airy_ai", {"range": "-9:9"}),
        (lambda n, x: ub.bessel_k(range(n + 1)[n], x), "k", {"orders": range(3), "range": "0:9"}),
        (lambda *inputs: special.iv(*inputs), "i", {"orders": 2, "range": "0:9"}),
        (lambda x: special.j0(x.reshape(len(x))), "j0", {"range": "0:9"}),
        (special.jv, "j", {"orders": 1.5, "range": (-3 - 3j, 3 + 3j)}),
        (special.kv, "k", {"type": np.complex64, "range": "1-1i:2+1i"}),
        (
            lambda v, z: ub.bessel_i(v, cmath.sqrt(1) * z),
            "i",
            {"type": complex, "range": "1+1i:2+2i"},
        ),
        (special.hankel1, None, {"orders": 1, "range": "0.5:9"}),
        (lambda v, x: special.yv(v, x + 0j), "y", {"range": "-9:-1"}),
        (lambda n, k: ub.bessel_j_zero(n, range(k + 1)[k]), "j_zero", {"range": "1:50"}),
        (
            lambda x: ub.bessel_i(0, x, bits=np.finfo(x).nmant + 1),
            "i0",
            {"type": np.longdouble, "range": "1:2"},
        ),
        (lambda x: ub.bessel_k(0, x, bits=11).to_mpmath(), "k0", {"type": "half", "range": "1:2"}),
    ],
)
def test_a_correct_function_passes_however_it_is_called(subject, function, keywords):
    report = ub.check(subject, function, max_ulp=0.5, **FEW, **keywords)
    report.assert_passed()
    assert report.correctly_rounded == report.count > 40


@pytest.mark.parametrize("vectorized", [None, True, False])
def test_an_exception_is_reported_with_its_input(vectorized):
    def brittle(x):
        if np.any(x == 4):
            raise ArithmeticError("not at four")
        return special.k0(x)

    report = ub.check(brittle, "k0", range="1:8", vectorized=vectorized, **FEW)
    assert not report.passed
    assert {case.argument for case in report.crashes.first} == {4}
    assert "not at four" in report.crashes.first[0].note
    assert report.correctly_rounded == report.count - report.crashes.count


def test_callbacks_run_on_the_callers_thread():
    seen, shares = set(), []

    def subject(x):
        seen.add(threading.get_ident())
        return special.i1(x)

    ub.check(subject, "i1", range="0:9", threads=2, progress=shares.append, **FEW)
    assert seen == {threading.get_ident()}
    assert shares[-1] == 1


def test_a_keyboard_interrupt_in_the_subject_ends_the_check():
    def subject(x):
        if len(x) > 2:
            raise KeyboardInterrupt
        return x

    with pytest.raises(KeyboardInterrupt):
        ub.check(subject, "j0")


FRAME = pd.DataFrame({"x": X, "order": 0, "who": 'a\tb, "c"', "value": VALUES})


@pytest.mark.parametrize(
    "data",
    [
        (X, VALUES),
        (0, X.reshape(5, 8), VALUES.reshape(5, 8)),
        (list(map(Decimal, X)), list(map(mpmath.mpf, VALUES))),
        [X, VALUES],
        np.column_stack([X, VALUES]),
        [(0, x, y) for x, y in zip(X, VALUES, strict=True)],
        {"n": 0, "x": X, "result": VALUES},
        FRAME,
        FRAME[::-1],
        FRAME.set_index(["order", "x"]),
        FRAME.set_index("x")["value"],
        FRAME.convert_dtypes(),
        FRAME.astype(str),
        pd.DataFrame(np.column_stack([X, VALUES])),
        FRAME.to_records(index=False),
        pa.Table.from_pandas(FRAME[::-1]),
    ],
    ids=lambda data: type(data).__name__,
)
def test_results_in_memory(data):
    assert_finds_the_planted_error(ub.check(data, "k0"))


def write_workbook(path):
    book = openpyxl.Workbook()
    for row in ["K0 by my program"], [], ["x", "value", "remark"]:
        book.active.append(row)
    for x, value in zip(X.tolist(), VALUES.tolist(), strict=True):
        book.active.append([repr(x), repr(value)])
    book.save(path)


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("r.csv", FRAME.to_csv),
        ("r.parquet", FRAME.iloc[np.random.default_rng(1).permutation(40)].to_parquet),
        ("r.npy", lambda path: np.save(path, np.column_stack([X, VALUES]))),
        ("r é.XLSX", write_workbook),
    ],
)
@pytest.mark.filterwarnings("ignore:.*taken for a title")
def test_results_in_a_file(tmp_path, name, write):
    write(tmp_path / name)
    report = ub.check(tmp_path / name, "k0")
    assert_finds_the_planted_error(report)
    assert name[:2] in str(report).splitlines()[0]


def test_the_sheet_that_holds_the_results_is_found(tmp_path):
    with pd.ExcelWriter(tmp_path / "r.xlsx") as book:
        pd.DataFrame({"A cover": []}).to_excel(book, sheet_name="cover", index=False)
        for name in "first", "second":
            FRAME.astype(str).to_excel(book, sheet_name=name)
    with pytest.warns(UserWarning, match="only 'first' is checked"):
        assert_finds_the_planted_error(ub.check(tmp_path / "r.xlsx", "k"))


def test_a_sheet_of_numbers(tmp_path):
    single = FRAME.astype({"x": "f", "value": "f"})
    single["value"] = special.k0(single["x"])
    single.to_excel(tmp_path / "r.xlsx")
    assert ub.check(tmp_path / "r.xlsx", "k", type="float").correctly_rounded == 40
    assert ub.check(single, "k").correctly_rounded == 40


def test_complex_results_and_missing_cells():
    z = X + 1j
    assert ub.check((1, z, special.jv(1, z)), "j").correctly_rounded == 40
    with pytest.warns(UserWarning, match="the dict, line 3") as caught:
        report = ub.check({"x": [0, 1], "value": [1, None]}, "j0", max_ulp=1)
    assert caught[0].filename == __file__
    assert (report.wrong_nans.count, report.passed) == (1, False)


def test_a_relative_limit_and_a_baseline(tmp_path):
    assert ub.check(FRAME, "k", max_rel=1e-14)
    assert not ub.check(FRAME, "k", max_rel=5e-16)
    known = tmp_path / "known.json"
    ub.check(FRAME, "k").save(known)
    ub.check(FRAME, "k", baseline=known).assert_passed()
    worse = ub.check(FRAME.assign(value=VALUES * (1 + 1e-13)), "k", baseline=known)
    assert worse.regressions
    assert not worse.passed


def test_a_report_on_several_functions_names_the_data():
    report = ub.check(ub.table("j,y", args="1:3", type="double"))
    assert report.correctly_rounded == 6
    assert tempfile.gettempdir() not in str(report)


def test_the_forms_of_a_report(tmp_path):
    report = ub.check(FRAME, "k", max_ulp=9)
    report.assert_passed()
    for name in "r.html", "r.json", "r.txt":
        report.save(tmp_path / name)
    assert "<svg" in (tmp_path / "r.html").read_text()
    assert json.loads((tmp_path / "r.json").read_text())["max_ulp"] == report.max_ulp
    assert (tmp_path / "r.txt").read_text().startswith("the DataFrame, as k")
    assert "&lt;svg" in report._repr_html_()
    assert pickle.loads(pickle.dumps(report)) == report
    with pytest.raises(ValueError, match="html"):
        report.save(tmp_path / "r.pdf")
    with pytest.raises(AssertionError, match="max_ulp"):
        ub.check(FRAME, "k").assert_passed()


@pytest.mark.parametrize(
    ("subject", "function", "keywords", "error", "words"),
    [
        (lambda x: x, None, {}, TypeError, "function is missing"),
        (5, "j", {}, TypeError, "subject must be"),
        (scipy.special.airy, "airy_ai", FEW, TypeError, "one number for each"),
        (lambda x: None, "j0", FEW, TypeError, "one number for each"),
        (special.j0, "j0", {"orders": 1}, ValueError, "orders"),
        (special.j0, "j", {"orders": "0:3"}, ValueError, "one order"),
        (special.j0, "j", {"range": "9:1"}, ValueError, "range"),
        (special.j0, "j", {"range": 9}, TypeError, "range"),
        (special.j0, "j", {"max_ulp": "1"}, TypeError, "max_ulp"),
        (special.j0, "j", {"samples": -1}, ValueError, "samples"),
        (special.j0, "j", {"type": int}, ValueError, "type"),
        ((X, VALUES[1:]), "k", {}, ValueError, "shapes"),
        (X, "k", {}, ValueError, "rows"),
        ({"x": [1, "one"], "value": [1, 2]}, "k0", {}, ValueError, "the dict, line 3"),
        ("no such file.csv", "k", {}, FileNotFoundError, "no such file.csv"),
        ("no such file.xlsx", "k", {}, FileNotFoundError, "no such file.xlsx"),
    ],
)
def test_errors_name_their_cause(subject, function, keywords, error, words):
    with pytest.raises(error, match=words):
        ub.check(subject, function, **keywords)
