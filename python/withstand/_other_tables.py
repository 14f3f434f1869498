"""Tables of polars, Arrow, xarray and NumPy, as those that the package reads. None is imported."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from withstand import _core
from withstand._errors import InputError
from withstand._tables import COST_TABLES, Numbers, Unindexed, is_instance

_ARROW_NUMBERS = ("int", "uint", "float", "double", "halffloat")


def with_labels(option: str, table: Any) -> Any:
    """NumPy would take any of these for a matrix, without its labels and with its ids as costs."""
    if is_instance(table, "polars", "LazyFrame"):
        table = table.collect()
    if is_instance(table, "polars", "Series"):
        table = table.to_frame()
    if is_instance(table, "polars", "DataFrame"):
        return Unindexed({series.name: _values(series) for series in table.get_columns()})
    if is_instance(table, "pyarrow", "RecordBatchReader"):
        table = table.read_all()
    if is_instance(table, "pyarrow", "Table") or is_instance(table, "pyarrow", "RecordBatch"):
        return _from_arrow(option, table)
    if is_instance(table, "xarray", "Dataset") or is_instance(table, "xarray", "DataArray"):
        return _from_xarray(option, table)
    if is_instance(table, "numpy", "ndarray") and table.dtype.names and table.ndim == 1:
        return Unindexed({name: table[name].tolist() for name in table.dtype.names})
    if isinstance(table, Mapping):
        return {header: _values(values) for header, values in table.items()}
    if hasattr(table, "columns") and not is_instance(table, "pandas", "DataFrame"):
        package = type(table).__module__.partition(".")[0]
        raise InputError(
            f"{option} cannot be a table of {package}. Convert it to pandas, polars or Arrow."
        )
    return table


def _values(column: Any) -> Any:
    if is_instance(column, "polars", "Series"):
        return _listed(column.to_list(), column.dtype.is_integer() or column.dtype.is_float())
    if is_instance(column, "pyarrow", "Array") or is_instance(column, "pyarrow", "ChunkedArray"):
        return _listed(column.to_pylist(), str(column.type).startswith(_ARROW_NUMBERS))
    if is_instance(column, "xarray", "DataArray") and column.ndim == 1:
        return column.to_series() if column.indexes else column.to_numpy()
    return column


def _listed(values: Iterable[Any], numeric: bool) -> list[Any]:
    return Numbers(math.nan if v is None else v for v in values) if numeric else list(values)


def _from_arrow(option: str, table: Any) -> Any:
    if (table.schema.pandas_metadata or {}).get("index_columns"):
        return table.to_pandas()  # which alone restores the index
    if len(set(table.column_names)) < table.num_columns:
        raise InputError(f"the table of {option} has two columns of one name. Rename one.")
    return Unindexed(zip(table.column_names, map(_values, table.columns), strict=True))


def _from_xarray(option: str, table: Any) -> Any:
    if is_instance(table, "xarray", "Dataset"):
        return table.to_dataframe()
    if option not in COST_TABLES or table.ndim != 2:
        return table.to_dataframe(table.name or ("cost" if option in COST_TABLES else "value"))
    ends = {"site-costs": ("from", "to"), "inbound-costs": ("source", "site")}
    rows, columns = ends.get(option, ("customer", "site"))

    def plays(dimension: object, role: str) -> bool:
        name = str(dimension)
        return any(_core.claim(option, role, n) is not None for n in (name, name.removesuffix("s")))

    if plays(table.dims[0], columns) or plays(table.dims[1], rows):
        agreed = not (plays(table.dims[0], rows) or plays(table.dims[1], columns))
        table = table.transpose() if agreed else table
    if not table.indexes:
        return table.to_numpy()
    return table.to_pandas()
