"""Results in memory, in a workbook or in Parquet, as text for the core's reader of files."""

import csv
import os
import warnings
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple, TextIO

import numpy as np

from ._extras import extra
from ._inputs import text_of
from ._settings import type_of
from ._table import Table

_COLUMNS = {2: ("argument", "value"), 3: ("order", "argument", "value")}


class Written(NamedTuple):
    """What is known of the rows beyond their text."""

    has_header: bool | None = None
    type: str | None = None


def needs_converting(path: str | os.PathLike[str]) -> bool:
    return Path(path).suffix.lower() in (".parquet", ".pq", ".xlsx", ".xlsm")


def write_data(data: Any, file: TextIO) -> Written:
    """Writes tab-separated rows."""
    if isinstance(data, str | os.PathLike):
        if Path(data).suffix.lower() in (".xlsx", ".xlsm"):
            return _write_sheet(data, file)
        data = extra("pyarrow.parquet").read_table(data)
    columns = _columns_of(data)
    if len({len(column) for _, column in columns}) > 1:
        raise ValueError("subject: the columns differ in length")
    has_header = any(isinstance(name, str) for name, _ in columns)
    writer = csv.writer(file, "excel-tab")
    if has_header:
        writer.writerow(name for name, _ in columns)
    writer.writerows(zip(*(_cells(column, str(name)) for name, column in columns), strict=True))
    # The values come after the inputs, and so decide the type.
    types = [type_of(column.dtype)[0] for _, column in columns if column.dtype.kind in "fc"]
    return Written(has_header, types[-1] if types else None)


def _columns_of(data: Any) -> list[tuple[object, Any]]:
    if isinstance(data, Table):
        data = data.to_numpy()
    if hasattr(data, "to_arrow"):  # Polars
        data = data.to_arrow()
    if hasattr(data, "column_names"):  # Arrow
        pairs = zip(data.column_names, data.columns, strict=True)
        return [(name, _from_arrow(column)) for name, column in pairs if name[:8] != "__index_"]
    if hasattr(data, "reset_index"):  # pandas, whose named index holds inputs
        frame = data.reset_index(drop=not any(data.index.names))
        frame = frame.to_frame() if frame.ndim == 1 else frame
        return [(name, column.to_numpy()) for name, column in frame.items()]
    if isinstance(data, Mapping):
        return list(zip(data, _broadcast(data.values()), strict=True))
    if isinstance(data, np.ndarray) and data.dtype.names:
        return [(name, data[name].ravel()) for name in data.dtype.names]
    if isinstance(data, list) and len(data) in _COLUMNS and all(hasattr(x, "dtype") for x in data):
        data = tuple(data)
    if isinstance(data, tuple):
        if len(data) not in _COLUMNS:
            raise ValueError(
                "subject: a tuple is (arguments, values) or (orders, arguments, values)"
            )
        return list(zip(_COLUMNS[len(data)], _broadcast(data), strict=True))
    if isinstance(data, list | np.ndarray):
        rows = data if isinstance(data, np.ndarray) else np.array(data, dtype=object)
        if rows.ndim != 2:
            raise ValueError("subject: the rows must be of one length, as [order,] argument, value")
        return list(enumerate(rows.T))
    raise TypeError(
        f"subject must be a callable, arrays, a DataFrame or a path, not {type(data).__name__}"
    )


def _from_arrow(column: Any) -> Any:
    # NumPy's form of a column with nulls has floats in place of ints.
    if column.null_count and not extra("pyarrow").types.is_floating(column.type):
        return np.array(column.to_pylist(), dtype=object)
    return column.to_numpy()


def _broadcast(columns: Iterable[Any]) -> list[Any]:
    # In a list of mixed types, NumPy would round each number to a common one.
    arrays = [
        np.array(column, dtype=object) if isinstance(column, list) else np.asarray(column)
        for column in columns
    ]
    try:
        return [array.ravel() for array in np.broadcast_arrays(*arrays)]
    except ValueError:
        shapes = ", ".join(str(array.shape) for array in arrays)
        raise ValueError(f"subject: the shapes {shapes} do not broadcast") from None


def _cells(column: Any, name: str) -> Iterable[str]:
    if column.dtype.kind == "f" and column.dtype.itemsize <= 8:
        return map(float.hex, column.tolist())
    return (_cell(value, name) for value in column)


def _cell(value: Any, name: str) -> str:
    if isinstance(value, float):
        return value.hex()
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    try:
        return text_of(value, name)
    except TypeError:
        # The reader knows the words for a missing value, and ignores the columns that it needs not.
        return "NA" if value is None or str(value) == "<NA>" else " ".join(str(value).split())


def _write_sheet(path: str | os.PathLike[str], file: TextIO) -> Written:
    try:
        book = extra("openpyxl").load_workbook(path, read_only=True, data_only=True)
    except (zipfile.BadZipFile, KeyError) as error:
        raise ValueError(f"{path} is not a workbook: {error}") from None
    try:
        sheets = {sheet.title: _rows_of(sheet) for sheet in book.worksheets}
        active = book.active.title
    finally:
        book.close()
    # A cover or a sheet of notes has no row of two cells.
    tables = [name for name, rows in sheets.items() if any(sum(map(bool, r)) > 1 for r in rows)]
    chosen = active if active in tables or not tables else tables[0]
    if len(tables) > 1:
        warnings.warn(f"{path} has several sheets, and only {chosen!r} is checked", stacklevel=5)
    rows = sheets.get(chosen, [])
    width = max(map(len, rows), default=0)
    csv.writer(file, "excel-tab").writerows(row + [""] * (width - len(row)) for row in rows)
    return Written()


def _rows_of(sheet: Any) -> list[list[str]]:
    # Some programs write wrong dimensions, which would hide rows.
    sheet.reset_dimensions()
    # The shortest decimals show the reader how many digits the sheet has kept.
    return [
        ["" if cell is None else " ".join(str(cell).split()) for cell in row]
        for row in sheet.iter_rows(values_only=True)
    ]
