"""Several tables for one option, as in sites=[existing, candidates]."""

from collections.abc import Mapping
from typing import Any


def _is_row(item: object) -> bool:
    return isinstance(item, Mapping) and not any(
        hasattr(value, "__len__") and not isinstance(value, str | tuple) for value in item.values()
    )


def stacked(option: str, value: Any) -> dict[str, Any]:
    """By the library's names: sites, sites2, ... A list of rows is one table."""
    if not isinstance(value, list | tuple) or all(map(_is_row, value)):
        return {option: value}
    return {f"{option}{k if k > 1 else ''}": table for k, table in enumerate(value, 1)}


def kind_of(table: str) -> str:
    return table.rstrip("0123456789")
