"""Tables and their forms."""

import json
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from oracle import correctly_rounded, fraction_of, true_value

import unbessel as ub

TEXT = {"dtype": str, "keep_default_na": False}
READERS = {
    "t.csv": lambda path: pd.read_csv(path, **TEXT),
    "t.tsv": lambda path: pd.read_csv(path, sep="\t", **TEXT),
    "t.jsonl": lambda path: pd.read_json(path, lines=True, dtype=False),
    "t.parquet": pd.read_parquet,
    "t.xlsx": lambda path: pd.read_excel(path, **TEXT),
    "t.npy": lambda path: pd.DataFrame(np.load(path)),
}


def test_no_form_loses_a_digit(tmp_path):
    table = ub.table("j,k", orders="0:1", args="0.1:0.3:0.1,1/3", digits=90)
    frames = [table.to_pandas(), table.to_arrow().to_pandas(), pd.DataFrame(table.to_numpy())]
    frames.append(pd.DataFrame(list(pickle.loads(pickle.dumps(table))), columns=table.columns))
    for name, read in READERS.items():
        (tmp_path / name).write_text("an earlier file")
        table.write(tmp_path / name)
        frames.append(read(tmp_path / name))
    for frame in frames:
        assert len(frame) == len(table) == 16
        for name, order, x, value in frame.itertuples(index=False):
            assert Fraction(value) == correctly_rounded(true_value(name, order, x).real, 90, 10)
    assert list(table.to_pandas().order[:2]) == [0, 1]
    assert json.loads((tmp_path / "t.csv.manifest.json").read_text())["rows"] == 16


@pytest.mark.parametrize("dtype", [np.float16, np.float32, np.float64])
def test_a_table_for_a_type_holds_that_type(tmp_path, dtype):
    table = ub.table(ub.bessel_i, orders=[0.5, 2], args=np.linspace(0.1, 3, 7), type=dtype)
    rows = table.to_numpy()
    assert rows["argument"].dtype == rows["value"].dtype == table.to_pandas().value.dtype == dtype
    for _, order, x, value, residual in rows:
        truth = true_value("i", order, x).real
        assert float(value) == correctly_rounded(truth, np.finfo(dtype).nmant + 1)
        assert residual == dtype(float(fraction_of(truth.mid()) - Fraction(float(value))))
    assert ub.check(table).correctly_rounded == 14
    for name in "t.parquet", "t.npy", "t.xlsx":
        table.write(tmp_path / name)
        assert ub.check(tmp_path / name, type=dtype).correctly_rounded == 14


def test_numbers_as_points_are_exact():
    points = [0.1, 1e-300, Fraction(1, 3), 2 - 0.5j, "root(x^2-2, 1)", np.float32(0.1)]
    rows = list(ub.table("j", args=points, digits=40))
    assert len(rows) == len(points)
    for point, (_, _, shown, real, imag) in zip(points, rows, strict=True):
        assert ub.rounded(shown, bits=200) == ub.rounded(point, bits=200)
        value = ub.bessel_j(0, point, digits=40)
        assert (Fraction(real), Fraction(imag)) == (value.real, value.imag)


def test_other_kinds_of_table():
    assert [row[:2] for row in ub.table(["j0", "j1"], args=1)] == [("j", "0"), ("j", "1")]
    assert list(ub.table("airy_ai", args=0, decimals=3)) == [("airy_ai", "", "0", "0.355")]
    assert ub.table("j", args=0.5, type="long-double").to_numpy()["value"].dtype.kind == "U"
    assert ub.table("j_zero", args=2049, type="half").to_numpy()["argument"].tolist() == [2049]
    hard = ub.table("j", args="2:3", hard=True, type="double")
    assert 2.404825557695773 in hard.to_numpy()["argument"]
    assert repr(hard).endswith(f"{len(hard)} rows in all")
    with pytest.warns(UserWarning, match="step"):
        ub.table("j", args="0:0.1:1")


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: ub.table("j", args="1:x"), ValueError, "args"),
        (lambda: ub.table("j", args=[]), ValueError, "args is empty"),
        (lambda: ub.table("j", args=[None]), TypeError, "args must be"),
        (lambda: ub.table("j", args=1, digits=0), ValueError, "digits"),
        (lambda: ub.table("j0,y1", args=1), ValueError, "each order"),
        (lambda: ub.table("j0", orders=1, args=1), ValueError, "orders"),
        (lambda: ub.table("j", args="1:1e9"), ub.LimitExceeded, "rows"),
        (lambda: ub.table("j", args=1).write("t.pdf"), ValueError, "pdf"),
        (lambda: ub.table("j", args=1).write("no such folder/t.csv"), OSError, "no such folder"),
        (lambda: ub.table("j", args=1, digits=40000).write("t.xlsx"), ValueError, "characters"),
    ],
)
def test_errors_name_their_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()
