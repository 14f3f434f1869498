from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import IO, Any, Protocol, TypeAlias

class _Array(Protocol):
    """A DataFrame, a GeoDataFrame or a NumPy array, none of which has to be installed."""

    @property
    def shape(self) -> Any: ...

class _Saved(Protocol):
    def to_json(self) -> str: ...

Path: TypeAlias = str | PathLike[str]
Table: TypeAlias = Path | bytes | IO[Any] | Mapping[str, Any] | Sequence[Any] | _Array | _Saved
Ids: TypeAlias = str | int | Iterable[object]
Promise: TypeAlias = str | tuple[float | str, float] | Sequence[float]
Settings: TypeAlias = str | int | Iterable[str] | Mapping[str, object]
