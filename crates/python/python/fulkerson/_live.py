"""A maximum flow that follows changes of capacity."""

from __future__ import annotations

from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments, _native
from ._arguments import Numbers
from ._results import MaxFlow
from ._table import AllNodes, Column, Naming, Table, Terminals


class LiveFlow(MaxFlow):
    """A maximum flow that follows changes of capacity, at the cost of the change.

    It takes the network and the terminals as `max_flow` does, but no supplies or other limits. Its
    attributes are those of a `MaxFlow`, and are brought up to date when they are read.

    >>> live = LiveFlow([0, 1], [1, 2], [5, 4], source=0, sink=2)
    >>> live.value
    4
    >>> live.set_capacity(0, 2)
    >>> live.value
    2
    """

    def __init__(
        self,
        tails: Column,
        heads: Column,
        capacities: Numbers,
        source: Terminals,
        sink: Terminals,
        *,
        nodes: AllNodes = None,
    ) -> None:
        table = Table(tails, heads, capacities, nodes)
        sources, supplies = table.naming.terminals("source", source)
        sinks, demands = table.naming.terminals("sink", sink)
        if supplies or demands:
            raise ValueError(
                "a LiveFlow takes no supplies or demands: call max_flow, or add one node with a "
                "row to each source and one with a row from each sink"
            )
        super().__init__(table.network(sources + sinks).live((sources, sinks)), table.naming)

    def set_capacity(self, arcs: ArrayLike, capacities: Numbers) -> None:
        """Raises or lowers the capacity of one row, or of an array of rows, given by index.

        A single capacity serves all the rows. Nothing changes if any entry is refused.
        """
        chosen = _arguments.indices("arcs", arcs if np.ndim(arcs) else np.reshape(arcs, 1))
        given: Any = capacities
        if not isinstance(given, list | tuple) and np.ndim(given) == 0:
            given = [given[()] if isinstance(given, np.ndarray) else given] * len(chosen)
        try:
            self._answer.set_capacities(chosen, _arguments.numbers(given))
        finally:
            self._cache = {}

    def copy(self) -> Self:
        """One with the same capacities, which changes apart. Its first read is a fresh solve."""
        return _assemble(type(self), self._answer.copy(), self._naming)

    def __copy__(self) -> Self:
        return self.copy()

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        return self.copy()

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (type(self), self._answer.to_bytes(), self._naming)

    def __repr__(self) -> str:
        # Showing the value would start a solve.
        return object.__repr__(self)


_Live = TypeVar("_Live", bound=LiveFlow)


def _assemble(kind: type[_Live], answer: _native.Answer, naming: Naming) -> _Live:
    live = kind.__new__(kind)
    MaxFlow.__init__(live, answer, naming)
    return live


def _unpickle(kind: type[_Live], state: bytes, naming: Naming) -> _Live:
    return _assemble(kind, _native.Answer.live_from_bytes(state, naming.names), naming)
