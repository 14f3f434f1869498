"""Keywords, from the options that the library declares."""

import difflib
import functools
import inspect
import numbers
import os
import textwrap
from collections.abc import Callable, Iterable, Mapping, Set
from typing import Any, NamedTuple, TypeVar

from withstand import _core
from withstand._errors import InputError, KeywordError

Function = TypeVar("Function", bound=Callable[..., Any])


class Option(NamedTuple):
    name: str
    value_name: str
    help: str
    group: str
    repeatable: bool

    @property
    def keyword(self) -> str:
        return self.name.replace("-", "_")

    @property
    def annotation(self) -> str:
        """In the names of _types.py."""
        if self.repeatable and self.value_name != "FILE":
            return (
                "Ids"
                if self.value_name.endswith(",...") and "=" not in self.value_name
                else "Settings"
            )
        kinds = {"": "bool", "N": "int", "NAME": "str", "COLUMN": "str", "FILE": "Table"}
        return (kinds | {"SHARE:D": "Promise"}).get(self.value_name, "float")


@functools.cache
def options_of(command: str) -> dict[str, Option]:
    declared = (Option(*parts) for parts in _core.Request(command).options())
    return {option.keyword: option for option in declared}


def find_option(command: str, keyword: str) -> Option:
    options = options_of(command)
    if keyword in options:
        return options[keyword]
    near = difflib.get_close_matches(keyword, options, n=1)
    hint = f"Did you mean '{near[0]}'?" if near else f"See help(withstand.{command})."
    raise KeywordError(f"{command}() has no option '{keyword}'. {hint}")


def text_of(value: object) -> str:
    """A value as it would be typed, with every digit."""
    if isinstance(value, (str, int, numbers.Integral)):
        return str(value)
    if isinstance(value, numbers.Real):
        return repr(float(value)).removesuffix(".0")
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _joined(option: Option, values: Any) -> str:
    if not _is_list(values):
        return text_of(values)
    items = list(values)
    # A tuple can be an id.
    if any(_is_list(item) and not isinstance(item, tuple) for item in items) or hasattr(
        values, "columns"
    ):
        raise InputError(f"{option.keyword} takes lists of numbers, names or paths, not of tables.")
    return ",".join(map(_quoted, map(text_of, items)))


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text


def _promise(value: Any) -> str:
    parts = list(value) if _is_list(value) and not isinstance(value, Mapping | Set) else []
    if _is_list(value) and (len(parts) != 2 or any(map(_is_list, parts))):
        raise InputError(
            "promise takes a share and a distance, as in (0.9, 340); to try several, use sweep()."
        )
    return ":".join(map(text_of, parts or [value]))


def _varied(option: Option, name: object, values: Any) -> str:
    """A value of some options has parts itself."""
    varied = options_of("sweep").get(str(name).replace("-", "_"))
    if varied and varied.annotation in ("Ids", "Promise") and _is_list(values):
        values = [texts_of(varied, value)[0] for value in values]
    return _joined(option, values)


def texts_of(option: Option, value: Any) -> list[str]:
    """What the command line would be given, once for each time that the option is repeated."""
    if option.annotation == "bool":
        return [text_of(value).lower()]
    if option.annotation == "Ids":
        return [_joined(option, value)]
    if option.annotation == "Promise":
        return [_promise(value)]
    if option.name == "vary" and isinstance(value, Mapping):
        return [f"{key}={_varied(option, key, item)}" for key, item in value.items()]
    if option.repeatable and isinstance(value, Mapping):
        return [f"{key}={_joined(option, item)}" for key, item in value.items()]
    if not _is_list(value):
        return [text_of(value)]
    if option.repeatable:
        return [text_of(item) for item in value]
    raise InputError(
        f"{option.keyword} takes one value, not a {type(value).__name__}. Values that differ by "
        "row go in a column of the table; to try several, use sweep()."
    )


def with_options(function: Function) -> Function:
    """Lists a command's options in its help, and in its signature for completion."""
    options = options_of(function.__name__).values()
    groups: dict[str, list[str]] = {}
    for option in options:
        line = f"{option.keyword} ({option.value_name or 'True or False'}): {option.help}"
        groups.setdefault(option.group, []).append(
            textwrap.fill(line, 92, initial_indent="    ", subsequent_indent="        ")
        )
    sections = ["\n".join([f"{group}:", *lines]) for group, lines in groups.items()]
    function.__doc__ = "\n\n".join([inspect.getdoc(function) or "", *sections])

    signature = inspect.signature(function)
    own = [p.replace(annotation=p.empty) for p in signature.parameters.values()][:-1]
    keyword = inspect.Parameter.KEYWORD_ONLY
    declared = [inspect.Parameter(option.keyword, keyword, default=None) for option in options]
    function.__dict__["__signature__"] = signature.replace(parameters=own + declared)
    return function
