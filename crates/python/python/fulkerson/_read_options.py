"""The command's input flags as arguments of `read`, and its messages in terms of those."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

_SWITCHES = (
    "undirected",
    "directed",
    "unit_capacities",
    "lenient",
    "header",
    "no_header",
    "limits",
)
_TEXTS = (
    "input_format",
    "from_column",
    "to_column",
    "capacity_column",
    "reverse_column",
    "lower_column",
    "default_capacity",
    "two_way",
    "decimal",
)
_LISTS = ("source", "sink", "ignore_column")

# The reader's own names, where they differ from the command's. Both are accepted.
_FIELDS = {
    "input_format": "format",
    "source": "sources",
    "sink": "sinks",
    "ignore_column": "ignore_columns",
}
_ARGUMENTS = {field: argument for argument, field in _FIELDS.items()}

_DECIMAL_MARKS = {"point": "point", ".": "point", "comma": "comma", ",": "comma"}


def fields(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """The reader's options for the arguments of `read`. Those that are `None` are left out."""
    options: dict[str, Any] = {}
    for given, value in arguments.items():
        name = _ARGUMENTS.get(given, given)
        if name not in _SWITCHES + _TEXTS + _LISTS:
            known = ", ".join(sorted(_SWITCHES + _TEXTS + _LISTS))
            raise ValueError(f"read() has no argument {given}; it has {known}")
        if value is not None:
            options[_FIELDS.get(name, name)] = _converted(name, value)
    if options.pop("no_header", False) and options.setdefault("header", False):
        raise ValueError("header=True and no_header=True contradict each other")
    return options


def _converted(name: str, value: Any) -> bool | str | list[str]:
    is_boolean = isinstance(value, bool | np.bool_)
    if name in _SWITCHES:
        if not is_boolean:
            raise ValueError(f"{name} is True or False, not {value!r}")
        return bool(value)
    if name in _LISTS:
        return _texts(value)
    if name == "two_way" and isinstance(value, Mapping) and len(value) == 1:
        [(column, values)] = value.items()
        return f"{column}={','.join(_texts(values))}"
    if name == "two_way" and (is_boolean or _is_several(value)):
        raise ValueError(
            f"two_way is a column with its values that run both ways, as in {{'direction': 0}}, "
            f"not {value!r}; for all edges, pass undirected=True"
        )
    if name == "decimal":
        if str(value) not in _DECIMAL_MARKS:
            raise ValueError(f"decimal is 'point' or 'comma', not {value!r}")
        return _DECIMAL_MARKS[str(value)]
    if is_boolean or _is_several(value):
        raise ValueError(f"{name} is one name or number, not {value!r}")
    return str(value)


def _is_several(value: Any) -> bool:
    is_scalar = isinstance(value, str | bytes) or getattr(value, "ndim", 1) == 0
    return isinstance(value, Iterable) and not is_scalar


def _texts(value: Any) -> list[str]:
    return [str(item) for item in (value if _is_several(value) else [value])]


# Left as they are: text from the file, in backticks, and a shell command after "with:".
# A flag's value is a word or in double quotes.
_FLAG = re.compile(
    r"""`[^`\n]*` | with:[ ].*
    | (?<![\w/-])--(?:
        (?P<switch>(?:un)?directed|unit-capacities|lenient|(?:no-)?header)\b
        | (?P<name>source|sink|[a-z]+-column|input-format|default-capacity|two-way|decimal)\b
          (?:[ ](?!(?:and|does|is|contradict)\b)(?P<value>"[^"]*"|\S*[^\s,;]))?
    )(?P<more>[ ](?=--))?""",
    re.VERBOSE,
)


def in_arguments(message: str) -> str:
    """A message of the command, with each flag written as an argument of `read`."""
    message = message.replace("a plain `fulkerson solve` honours it", "limits=True keeps it")
    return _FLAG.sub(_as_argument, message)


def _as_argument(flag: re.Match[str]) -> str:
    if flag["switch"] == "no-header":
        argument = "header=False"
    elif flag["switch"]:
        argument = flag["switch"].replace("-", "_") + "=True"
    elif flag["name"]:
        argument = flag["name"].replace("-", "_")
        if value := flag["value"]:
            is_placeholder = value in ("ID", "COLUMN", "FORMAT")
            argument += "=..." if is_placeholder else "=" + repr(value.strip('"'))
    else:
        return flag[0]
    return argument + (", " if flag["more"] else "")
