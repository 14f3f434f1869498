"""Turns what users hold into the library's sources. The library checks the contents."""

import json
import math
import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from withstand import _core
from withstand._errors import InputError
from withstand._options import text_of

COST_TABLES = ("costs", "backup-costs", "site-costs", "inbound-costs")
Column = tuple[str, list[str], list[float], bool]
# Whole numbers from here on are ids, which must keep every digit.
_LONG_ID = 1e15


@dataclass
class File:
    path: str
    contents: bytes | None = None
    crs: str = ""


@dataclass
class Columns:
    label: str
    columns: list[Column]
    crs: str = ""


@dataclass
class Matrix:
    label: str
    array: Any
    rows: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)


Source = File | Columns | Matrix


class Unindexed(dict[Any, Any]):
    """The columns of a table whose rows count from 0, as those of a new DataFrame do."""


class Numbers(list[float]):
    """A column of a numeric type, with NaN for a blank."""


def is_instance(value: object, module: str, name: str) -> bool:
    """Imports nothing: whoever has such a value has imported its module."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _column(header: str, values: Any, is_index: bool) -> Column:
    if isinstance(values, Numbers) and not any(abs(value) >= _LONG_ID for value in values):
        return header, [], values, is_index
    dtype = getattr(values, "dtype", None)
    if hasattr(values, "isna") and dtype is not None:
        if dtype.kind in "fiu":
            numbers = values.to_numpy(dtype=float, na_value=math.nan)
            if dtype.kind == "f" or not (abs(numbers) >= _LONG_ID).any():
                return header, [], numbers.tolist(), is_index
        values = values.to_numpy(dtype=object, na_value=None).tolist()
    return header, _texts(values), [], is_index


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, float) and math.isnan(value))


def _aligned(label: str, table: Mapping[Any, Any]) -> Any:
    """Series are paired by their index, as a DataFrame pairs them."""
    indexes = [v.index for v in table.values() if is_instance(v, "pandas", "Series")]
    if not indexes:
        return table
    first = indexes[0]
    without_ids = not first.is_unique or first.equals(sys.modules["pandas"].RangeIndex(len(first)))
    if without_ids and all(map(first.equals, indexes)):
        return table
    try:
        return sys.modules["pandas"].DataFrame(dict(table))
    except (TypeError, ValueError) as error:
        raise InputError(f"{label}: its Series cannot be aligned by index: {error}") from None


def _texts(values: Any) -> list[str]:
    return ["" if _is_blank(value) else text_of(value) for value in values]


def _has_repeats(values: Any, products: Any) -> bool:
    """An id may come once for each product."""
    texts = _texts(values)
    keys = texts if products is None else zip(texts, _texts(products), strict=False)
    return "" in texts or len(set(keys)) < len(texts)


class Frame:
    """A DataFrame, a dict of columns or a list of rows."""

    def __init__(self, option: str, table: Any) -> None:
        self.option = option
        self.label = f"the table of {option}"
        self.columns: list[tuple[str, Any]]
        self.index: Any = None
        self.crs = ""
        self._last_is_counter = False
        if is_instance(table, "pandas", "Series"):
            table = table.to_frame(
                "cost" if table.name is None and option in COST_TABLES else table.name
            )
        if isinstance(table, list):
            headers = dict.fromkeys(header for row in table for header in row)
            table = {header: [row.get(header) for row in table] for header in headers}
        for header, values in table.items():
            if isinstance(values, str | Mapping) or not hasattr(values, "__len__"):
                raise InputError(f"{self.label}: '{header}' must be a list with a value a row.")
        if isinstance(table, Mapping):
            table = _aligned(self.label, table)
        self.columns = [(text_of(header), values) for header, values in table.items()]
        if not isinstance(table, Mapping):
            self.index = table.index
            self._add_index()
        elif isinstance(table, Unindexed) and self.columns:
            self.columns.insert(0, ("", Numbers(range(len(self.columns[0][1])))))

    def _add_index(self) -> None:
        """In front, as DataFrame.to_csv() would."""
        taken = {header for header, _ in self.columns}
        self.columns[:0] = [
            ("" if name is None else text_of(name), self.index.get_level_values(level))
            for level, name in enumerate(self.index.names)
            if name is None or text_of(name) not in taken
        ]

    def best_claim(self, role: str) -> Any:
        claims = ((_core.claim(self.option, role, header), v) for header, v in self.columns)
        ranked = [(rank, values) for rank, values in claims if rank is not None]
        return min(ranked, key=lambda claim: claim[0])[1] if ranked else None

    def playing(self, role: str, named: Mapping[str, str]) -> Any:
        """`named` holds the headers that the option `column` gives to roles."""
        header = named.get(f"{self.option}.{role}", named.get(role))
        given = [v for own, v in self.columns if header and own.lower() == header.lower()]
        return given[0] if given else None if header == "" else self.best_claim(role)

    def settle_ids(self, named: Mapping[str, str]) -> Any:
        """The values that identify the rows. Where no column does, the index is made one.

        An index of whole numbers yields to a column that the library finds to be the ids.
        """
        ids, products = self.playing("id", named), self.playing("product", named)
        distinct = self.index is None or self.index.is_unique
        distinct = distinct or (products is not None and not _has_repeats(self.index, products))
        keyed = self.index is not None and self.index.name is not None and distinct
        if ids is None and not keyed:
            ids = self.playing("name", named)
            if ids is not None and _has_repeats(ids, products):
                ids = None if self.index is None or self.index.is_unique else ids
        if ids is None and self.columns:
            usable = self.index is not None and self.index.nlevels == 1
            # An index without a name repeats by chance, as after concat().
            if usable and not (keyed or self.index.is_unique):
                raise InputError(
                    f"{self.label} has no column 'id', and its index has repeats. "
                    "Add one, or use reset_index(drop=True)."
                )
            ids = self.index if usable else range(len(self.columns[0][1]))
            self.columns.append(("id", ids))
            self._last_is_counter = not keyed and (not usable or self.index.dtype.kind in "iu")
        return [] if ids is None else ids

    def source(self) -> Columns:
        columns = [
            _column(header, values, self._last_is_counter and position == len(self.columns))
            for position, (header, values) in enumerate(self.columns, 1)
        ]
        for header, texts, _, _ in columns:
            try:
                "".join([header, *texts]).encode()
            except UnicodeEncodeError:
                raise InputError(
                    f"{self.label}, column {header!r}: its text is not Unicode. "
                    "Read it with the right encoding."
                ) from None
        return Columns(self.label, columns, self.crs)


def is_frame(value: object) -> bool:
    if isinstance(value, list):
        return all(isinstance(row, Mapping) for row in value)
    return isinstance(value, Mapping) or any(
        is_instance(value, "pandas", name) for name in ("DataFrame", "Series")
    )


def _matrix(label: str, value: Any) -> Matrix:
    import numpy

    try:
        if numpy.ma.isMaskedArray(value):
            value = numpy.ma.filled(value.astype(float), math.nan)
        array = numpy.asarray(value)
        if array.dtype.kind in "bcmM":
            raise ValueError(f"it holds {array.dtype}")
        plain = array.dtype.kind in "iu" or array.dtype.char in "fd"
        if not (plain and array.dtype.isnative and array.flags.aligned):
            array = array.astype(float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{label} must be a matrix of numbers: {error}") from None
    if array.ndim != 2:
        raise InputError(f"{label} needs rows and columns; it is {array.shape}.")
    return Matrix(label, array)


def labelled_matrix(option: str, table: Any, rows: set[str], columns: set[str]) -> Matrix | None:
    """The quick way for a wide DataFrame that holds only numbers, and has these ids for labels."""
    if option not in COST_TABLES or not is_instance(table, "pandas", "DataFrame") or table.empty:
        return None
    across = [text_of(label) for label in table.columns]
    plain = all(
        is_instance(dtype, "numpy", "dtype") and dtype.kind in "fiu" for dtype in table.dtypes
    )
    if not (plain and columns.issuperset(across)):
        return None
    down = [text_of(label) for label in table.index]
    if not rows.issuperset(down):
        return None
    matrix = _matrix(f"the table of {option}", table.to_numpy())
    matrix.rows, matrix.columns = down, across
    return matrix


def plain_source(option: str, value: Any) -> Source:
    """Anything but a frame."""
    if isinstance(value, str | os.PathLike):
        return File(os.fsdecode(value))
    label = f"the {option} in memory"
    if hasattr(value, "read"):
        contents = value.read()
        return File(label, contents.encode() if isinstance(contents, str) else bytes(contents))
    if isinstance(value, bytes):
        return File(label, value)
    if option in ("design", "region", "backdrop"):
        value = getattr(value, "__geo_interface__", value)
        if isinstance(value, Mapping):
            return File(label, json.dumps(value, default=str).encode())
        if hasattr(value, "to_json"):
            return File(label, value.to_json().encode())
    if option in COST_TABLES and (hasattr(value, "__array__") or isinstance(value, list | tuple)):
        return _matrix(f"the array of {option}", value)
    raise InputError(
        f"{option} cannot be a {type(value).__name__}. Give a path, a dict or a DataFrame"
        + (", or a NumPy matrix." if option in COST_TABLES else ".")
    )
