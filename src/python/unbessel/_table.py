"""Reference tables."""

import csv
import io
import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calls import Function
from ._catalog import find, name_of
from ._extras import extra
from ._inputs import Rounding
from ._progress import Progress, reporter
from ._settings import DTYPES, Points, Type, points_text, type_of, warn_of

_FORMATS = {".hpp": "cpp", ".h": "cpp", ".ipp": "boost", ".md": "markdown", ".ndjson": "jsonl"}
_MOST_SHEET_ROWS = 1_048_575
_MOST_CELL_CHARACTERS = 32_767
_ROWS_SHOWN = 10


class Table:
    """The rows of a reference table, which `table` makes.

    Iterating gives each row as a tuple of exact text. In the other forms a column holds floats
    if its numbers are of the type half, bfloat16, float or double, and ints if they are whole
    orders. Every other column holds exact text, so that no digit is lost.
    """

    def __init__(self, settings: dict[str, Any], text: str) -> None:
        self._settings = settings
        self._text = text
        # Only an algebraic input has quotes, and the csv module refuses a very long value.
        rows = [
            _quoted_cells(line) if '"' in line else line.split(",") for line in text.splitlines()
        ]
        self.columns: tuple[str, ...] = tuple(rows[0])
        self._rows = list(map(tuple, rows[1:]))

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[tuple[str, ...]]:
        return iter(self._rows)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        shown = [",".join(row) for row in [self.columns, *self._rows[:_ROWS_SHOWN]]]
        more = [f"... {len(self)} rows in all"] * (len(self) > _ROWS_SHOWN)
        return "\n".join(shown + more)

    def to_numpy(self) -> NDArray[Any]:
        """A structured array, with a field for each column."""
        columns = self._arrays()
        fields = [(name, column.dtype) for name, column in columns.items()]
        array = np.empty(len(self), dtype=fields)
        for name, column in columns.items():
            array[name] = column
        return array

    def to_pandas(self) -> Any:
        """A DataFrame."""
        return extra("pandas").DataFrame(self._arrays())

    def to_arrow(self) -> Any:
        """A table of pyarrow."""
        return extra("pyarrow").table(self._arrays())

    def write(
        self, path: str | os.PathLike[str], *, name: str | None = None, progress: Progress = None
    ) -> None:
        """Writes the table in the format that the extension names, replacing any such file.

        .parquet and .npy hold the columns of `to_numpy`. An .xlsx holds all numbers as text, since
        a sheet keeps 15 digits. The command's formats, such as .csv, .jsonl, .md, .hpp and .ipp,
        are computed again and get a manifest. `name` is that of the array in the last two.
        """
        suffix = Path(path).suffix.lower()
        if suffix == ".parquet":
            extra("pyarrow.parquet").write_table(self.to_arrow(), os.fspath(path))
        elif suffix == ".npy":
            with open(path, "wb") as file:
                np.save(file, self.to_numpy())
        elif suffix == ".xlsx":
            self._write_workbook(path)
        else:
            layout = _FORMATS.get(suffix, suffix[1:] or "csv")
            own = {"path": os.fsencode(path), "format": layout, "name": name}
            _core.write_table({**self._settings, **own, "progress": reporter(progress)})

    def _write_workbook(self, path: str | os.PathLike[str]) -> None:
        if len(self) > _MOST_SHEET_ROWS:
            raise ValueError(f"a sheet holds {_MOST_SHEET_ROWS} rows, and there are {len(self)}")
        if any(len(cell) > _MOST_CELL_CHARACTERS for row in self for cell in row):
            raise ValueError(f"a cell holds {_MOST_CELL_CHARACTERS} characters, and one has more")
        book = extra("openpyxl").Workbook(write_only=True)
        sheet = book.create_sheet("table")
        sheet.append(self.columns)
        # The shortest decimal that reads back suits a sheet better than a hexadecimal float.
        for row in zip(*(column.tolist() for column in self._arrays().values()), strict=True):
            sheet.append([str(cell) for cell in row])
        book.save(path)

    def _arrays(self) -> dict[str, NDArray[Any]]:
        return {
            name: self._array(name, [row[k] for row in self]) for k, name in enumerate(self.columns)
        }

    def _array(self, name: str, cells: list[str]) -> NDArray[Any]:
        if name == "order" and all(re.fullmatch(r"-?\d{1,18}", cell) for cell in cells):
            return np.array(list(map(int, cells)), dtype=np.int64)
        dtype = DTYPES.get(self._settings["type"], np.longdouble)
        is_decimal = (self._settings["digits"], self._settings["decimals"]) != (None, None)
        is_input = name in ("order", "argument")
        is_typed = is_input or (name != "function" and not is_decimal)
        if is_typed and dtype is not np.longdouble and not any(c.endswith("i") for c in cells):
            # Whole orders and indices are written as integers, which the type need not hold.
            wholes = [cell for cell in cells if cell.lstrip("-").isdigit()]
            if all(float(cell) == int(cell) for cell in wholes):
                numbers = np.array([_float_of(cell) for cell in cells])
                with np.errstate(over="ignore"):
                    narrow = numbers.astype(dtype)
                return narrow if np.array_equal(narrow, numbers, equal_nan=True) else numbers
        return np.array(cells, dtype=str)


def _float_of(cell: str) -> float:
    return float.fromhex(cell) if "x" in cell else float(cell or "nan")


def _quoted_cells(line: str) -> list[str]:
    head, quote, tail = line.rpartition('"')
    return next(csv.reader(io.StringIO(head + quote))) + tail.split(",")[1:]


def table(
    functions: Function | Iterable[Function],
    *,
    orders: Points | None = None,
    ratio: Points | None = None,
    args: Points | None = None,
    digits: int | None = None,
    decimals: int | None = None,
    type: Type | None = None,
    rounding: Rounding = "nearest",
    hard: bool = False,
    seed: int = 1,
    max_rows: int = 10_000_000,
    threads: int | None = None,
    progress: Progress = None,
) -> Table:
    """Correctly rounded values of each function, at each order and each argument.

    `orders` and `args` are numbers, or text as in the command: "0:10:0.5", "1/3,2" or
    "log:1:1e6:7". `type` rounds the inputs to a type such as "double" first. The values have
    `digits` digits, or `decimals` places after the point, or else that type, or else 30 digits.
    `hard` picks the points at which implementations fail, between the least and the greatest of
    `args`. `ratio` is that of `cross_zero`.

    >>> import unbessel as ub
    >>> ub.table("j", orders="0:1", args="0.5", digits=20)
    function,order,argument,value
    j,0,0.5,9.3846980724081290423e-01
    j,1,0.5,2.4226845767487388638e-01
    """
    if isinstance(functions, str):
        names = [name.strip() for name in functions.split(",")]
    else:
        names = list(map(name_of, functions if isinstance(functions, Iterable) else [functions]))
    chosen, built_in = _without_built_in_orders(names)
    if built_in and orders is not None:
        raise ValueError("orders: the names of these functions have their orders built in")
    settings = {
        "functions": chosen,
        "orders": built_in or points_text(orders, "orders"),
        "ratio": points_text(ratio, "ratio"),
        "args": points_text(args, "args"),
        "digits": digits,
        "decimals": decimals,
        "type": None if type is None else type_of(type)[0],
        "rounding": rounding,
        "hard": hard,
        "seed": seed,
        "max_rows": max_rows,
        "threads": threads,
    }
    messages: list[str] = []
    own = {"format": "csv", "progress": reporter(progress), "warn": messages.append}
    text = _core.table_text({**settings, **own})
    warn_of(messages)
    return Table(settings, text)


def _without_built_in_orders(names: list[str]) -> tuple[list[str], str]:
    """The functions' own names, and the orders that names such as j0 stand for."""
    found = [find(name) for name in names]
    orders = list(dict.fromkeys(order for _, order in found if order))
    if not orders:
        return [row.name for row, _ in found], ""
    rows = list(dict.fromkeys(row for row, _ in found))
    wanted = {(row, order) for row in rows if row.has_order for order in orders}
    if wanted != {pair for pair in found if pair[0].has_order}:
        raise ValueError("functions: a table has each function at each order, as j0,j1,y0,y1 do")
    return [row.name for row in rows], ",".join(orders)
