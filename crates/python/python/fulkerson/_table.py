"""A network as the columns of a table, whose nodes are numbers or names."""

from __future__ import annotations

import difflib
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain
from numbers import Number as AnyNumber
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _native
from ._arguments import Number, Numbers

Column: TypeAlias = ArrayLike | Sequence[Hashable]
Terminals: TypeAlias = Hashable | Iterable[Hashable] | Mapping[Any, Number]
AllNodes: TypeAlias = int | Iterable[Hashable] | None

# Among more names than this, looking for a near miss would delay the error.
_MOST_NAMES_SEARCHED = 50_000


class ByNode(NamedTuple):
    """A dict of amounts, in the form that the compiled half takes."""

    keys: list[Any]
    nodes: list[int]
    amounts: list[Any]


class Naming:
    """Turns the caller's nodes into numbers from 0, and back."""

    def __init__(self, names: list[Hashable] | None, numbers: dict[Any, int] | None = None) -> None:
        self.names = names
        self._numbers = numbers

    def number(self, place: str, node: Any) -> int:
        if self.names is None:
            return _arguments.node(place, node)
        if (number := self.find(node)) is not None:
            return number
        texts = [name for name in self.names[:_MOST_NAMES_SEARCHED] if isinstance(name, str)]
        near = difflib.get_close_matches(str(node), texts, n=1)
        hint = f"; did you mean {near[0]!r}?" if near else ""
        raise ValueError(f"{place} is {node!r}: there is no such node{hint}")

    def find(self, name: Any) -> int | None:
        if self._numbers is None:
            self._numbers = {known: number for number, known in enumerate(self.names or ())}
        try:
            return self._numbers.get(name)
        except TypeError:
            return None

    def name(self, number: int) -> Any:
        return number if self.names is None else self.names[number]

    def side(self, mask: NDArray[np.bool_]) -> NDArray[Any]:
        """The mask itself for numbers, and for names those that it picks."""
        if self.names is None:
            return mask
        return np.fromiter(self.names, object, len(self.names))[mask]

    def terminals(self, place: str, given: Any) -> tuple[list[int], ByNode | None]:
        """The unlimited terminals, or else those with a supply or a demand."""
        if isinstance(given, Mapping) or self._is_series_of_amounts(place, given):
            return [], self.by_node(place, given)
        single = isinstance(given, int | str | bytes) or getattr(given, "ndim", None) == 0
        if single or not isinstance(given, Iterable) or self.find(given) is not None:
            return [self.number(place, given)], None
        return [self.number(f"{place}[{at}]", one) for at, one in enumerate(given)], None

    def by_node(self, place: str, amounts: Any) -> ByNode:
        if not hasattr(amounts, "items"):
            kind = type(amounts).__name__
            raise TypeError(f"{place} must be a dict from nodes to amounts, not {kind}")
        items = amounts if isinstance(amounts, dict) else dict(amounts.items())
        if len(items) < len(amounts):
            raise ValueError(f"{place} has a node twice: add up its amounts first")
        keys = list(items)
        nodes: list[Any] = keys if self.names is None else [self.find(key) for key in keys]
        is_sound = (
            set(map(type, nodes)) == {int} and 0 <= min(nodes) <= max(nodes) < _arguments.MAX_NODES
        )
        if not is_sound:
            nodes = [self.number(f"a key of {place}", key) for key in keys]
        return ByNode(keys, nodes, list(items.values()))

    def _is_series_of_amounts(self, place: str, given: Any) -> bool:
        """Whether this is a pandas Series of numbers by name. Any other is one of nodes."""
        index: Any = getattr(given, "index", None)
        if not hasattr(index, "dtype") or _has_names(list(given)):
            return False
        if self.names is not None and _has_names(list(index)):
            return True
        if index.name is not None:
            warnings.warn(
                f"the values of the Series {place} are taken as nodes, and its index is not used: "
                "pass its .to_dict() if they are amounts, or its .tolist() if not",
                stacklevel=2,
            )
        return False

    def __reduce__(self) -> tuple[Any, ...]:
        return Naming, (self.names,)


NUMBERS = Naming(None)


class Table:
    """The rows' ends as numbers, and their capacities."""

    def __init__(self, tails: Column, heads: Column, capacities: Numbers, nodes: AllNodes) -> None:
        ends = {"tails": _as_column("tails", tails), "heads": _as_column("heads", heads)}
        listed = isinstance(nodes, Iterable) and getattr(nodes, "ndim", None) != 0
        self.naming, self._count = NUMBERS, None
        if listed or any(map(_has_names, ends.values())):
            if nodes is not None and not listed:
                raise TypeError(f"nodes is {nodes!r}: where nodes have names, it must list them")
            self.naming, self._ends = _number(ends, nodes)
            self._count = len(self.naming.names or ())
        else:
            self._ends = [_arguments.indices(place, end) for place, end in ends.items()]
            if nodes is not None:
                self._count = _arguments.whole("nodes", nodes, 0, _arguments.MAX_NODES)
        self.rows = len(self._ends[0])
        self._capacities = _arguments.for_each_row("capacities", capacities, self.rows)

    def unused_number(self) -> int | None:
        """A node that exists only because a higher number is used, if there is one."""
        if self._count is not None:
            return None
        uses = np.bincount(np.concatenate([end.astype(np.intp) for end in self._ends]))
        return None if uses.all() else int(uses.argmin())

    def network(self, terminals: Iterable[int] = ()) -> _native.Network:
        """With enough nodes for the rows and for `terminals`."""
        tails, heads = self._ends
        highest, names = max(terminals, default=0), self.naming.names
        return _native.Network(tails, heads, self._capacities, self._count, highest, names)


def _as_column(place: str, values: Any) -> Any:
    return values if isinstance(values, list | tuple) else _arguments.column(place, values)


def _has_names(column: Any) -> bool:
    if isinstance(column, np.ndarray) and column.dtype.kind != "O":
        return column.dtype.kind not in "iufbc"
    return any(map(_is_name, set(map(type, column))))


def _is_name(kind: type) -> bool:
    is_number = kind is int or issubclass(kind, AnyNumber | np.bool_) or hasattr(kind, "__index__")
    return not is_number and issubclass(kind, Hashable)


def _number(ends: dict[str, Any], nodes: Any) -> tuple[Naming, list[NDArray[Any]]]:
    """Numbers the names in the order of `nodes`, or else of their first appearance."""
    columns = {place: _as_list(column) for place, column in ends.items()}
    _arguments.check_length("heads", columns["heads"], len(columns["tails"]))
    given = {"nodes": _as_list(nodes)} if nodes is not None else columns
    names = list(dict.fromkeys(chain.from_iterable(zip(*given.values(), strict=True))))
    numbers = dict(zip(names, range(len(names)), strict=True))
    if nodes is not None and len(names) < len(given["nodes"]):
        at = next(at for at, name in enumerate(given["nodes"]) if numbers[name] != at)
        raise ValueError(f"nodes[{at}] is {given['nodes'][at]!r}: it is listed twice")
    for name in names:
        if type(name) is not str or not name:
            _check_name(name, numbers, given)
    naming = Naming(names, numbers)
    try:
        numbered = [map(numbers.__getitem__, column) for column in columns.values()]
        return naming, [np.fromiter(one, np.int32, len(columns["tails"])) for one in numbered]
    except KeyError as unknown:
        naming.number(_first_place(unknown.args[0], columns), unknown.args[0])
        raise


def _check_name(name: Any, numbers: dict[Any, int], columns: dict[str, list[Any]]) -> None:
    # NaN and NaT differ from themselves, and pandas' NA does not even say.
    is_itself = name == name  # noqa: PLR0124
    if name is None or not isinstance(is_itself, bool | np.bool_) or not is_itself or not str(name):
        raise ValueError(f"{_first_place(name, columns)} is {name!r}: the node's name is missing")
    if isinstance(name, AnyNumber):
        text = str(name).removesuffix(".0")
        if text in numbers:
            raise ValueError(
                f"{_first_place(name, columns)} is {name!r} but {_first_place(text, columns)} is "
                f"{text!r}, which would be another node: give the columns one type"
            )


def _first_place(name: Any, columns: dict[str, list[Any]]) -> str:
    # A set compares by identity first, so it finds NaN too.
    wanted = {name}
    entries = ((place, at, one) for place in columns for at, one in enumerate(columns[place]))
    return next(f"{place}[{at}]" for place, at, one in entries if one in wanted)


def _as_list(column: Any) -> list[Any]:
    # `tolist` would turn NumPy's dates into integers.
    is_plain = isinstance(column, np.ndarray) and column.dtype.kind not in "mM"
    return list(column.tolist() if is_plain else column)
