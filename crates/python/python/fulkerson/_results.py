"""What a solve gives back."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._table import Naming

_T = TypeVar("_T")
Path: TypeAlias = tuple[int | float | Fraction, NDArray[np.int32]]


@dataclass(frozen=True, eq=False)
class StoredCut:
    """A cut that needs no network any more. It is read as a `_native.Answer` is."""

    rounded: int | float | Fraction
    exact: int | float | Fraction
    side: NDArray[np.bool_]
    arcs: NDArray[np.int64]
    nodes: list[int]
    solver_names: list[str]

    def value(self, exact: bool) -> int | float | Fraction:
        return self.exact if exact else self.rounded

    def source_side(self) -> NDArray[np.bool_]:
        return self.side

    def cut_arcs(self) -> NDArray[np.int64]:
        return self.arcs

    def cut_nodes(self) -> list[int]:
        return self.nodes

    def solvers(self) -> list[str]:
        return self.solver_names


class MinCut:
    """A minimum cut. That of a flow is the one nearest to the source, the same for every solver."""

    def __init__(self, cut: _native.Answer | StoredCut, naming: Naming) -> None:
        self._cut = cut
        self._naming = naming
        self._cache: dict[str, Any] = {}

    @property
    def value(self) -> int | float | Fraction:
        """The value of a maximum flow, which is the capacity of the cut.

        It is an `int` for integers, a `Fraction` for fractions, and the nearest float for floats.
        """
        return self._once("value", lambda: self._cut.value(False))

    @property
    def exact_value(self) -> int | Fraction:
        """The value, never rounded: a `Fraction` unless the capacities are integers."""
        return cast("int | Fraction", self._once("exact_value", lambda: self._cut.value(True)))

    @property
    def names(self) -> list[Hashable] | None:
        """All the nodes, if they have names."""
        return self._naming.names

    @property
    def source_side(self) -> NDArray[Any]:
        """For each node, whether it is on the source's side. Where nodes have names, those names."""
        return self._once("source_side", lambda: self._naming.side(self._cut.source_side()))

    @property
    def cut_arcs(self) -> NDArray[np.int64]:
        """The indices of the rows that can carry flow out of the source's side, sorted."""
        return self._once("cut_arcs", self._cut.cut_arcs)

    @property
    def cut_nodes(self) -> list[Any]:
        """The nodes whose own capacity is part of the cut. They count as on the source's side."""
        return self._once("cut_nodes", lambda: list(map(self._naming.name, self._cut.cut_nodes())))

    @property
    def solvers(self) -> list[str]:
        """The algorithms that ran, in order: the one asked for, or those that `auto` chose."""
        return list(self._once("solvers", self._cut.solvers))

    def _once(self, name: str, read: Callable[[], _T]) -> _T:
        cache = self._cache
        if name not in cache:
            cache[name] = read()
        return cast("_T", cache[name])

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of value {self.value}>"

    def __reduce__(self) -> tuple[Any, ...]:
        cut = self._cut
        parts = cut.source_side(), cut.cut_arcs(), cut.cut_nodes(), cut.solvers()
        return MinCut, (StoredCut(self.value, self.exact_value, *parts), self._naming)


class MaxFlow(MinCut):
    """A maximum flow, with the minimum cut that proves it."""

    def __init__(
        self, answer: _native.Answer, naming: Naming, counters: dict[str, int] | None = None
    ) -> None:
        super().__init__(answer, naming)
        self._answer = answer
        self._counters = counters

    @property
    def flow(self) -> NDArray[Any]:
        """The flow on each row, negative where a two-way row runs from its head to its tail.

        It has no cycles, but for those that lower bounds force.

        Integers give `int64`, or `uint64` or Python's own where that is too narrow. Fractions give
        `Fraction` objects. Floats give the nearest `float64`, so these keep within the capacities
        but balance only to rounding.
        """
        return self._once("flow", lambda: self._answer.flow(False))

    @property
    def exact_flow(self) -> NDArray[Any]:
        """As `flow`, but with `Fraction` objects in place of rounded floats."""
        return self._once("exact_flow", lambda: self._answer.flow(True))

    @property
    def supplied(self) -> dict[Any, int | float | Fraction]:
        """What each source gives."""
        return self._once("supplied", lambda: self._at_terminals(sources=True))

    @property
    def delivered(self) -> dict[Any, int | float | Fraction]:
        """What each sink takes."""
        return self._once("delivered", lambda: self._at_terminals(sources=False))

    @property
    def bottlenecks(self) -> NDArray[np.int64]:
        """The indices of the rows that would raise the value if they alone were widened, sorted."""
        return self._once("bottlenecks", self._answer.bottlenecks)

    @property
    def cut_nearest_sink(self) -> MinCut:
        """The minimum cut with the largest source side."""

        def read() -> MinCut:
            parts = *self._answer.cut_nearest_sink(), self.solvers
            return MinCut(StoredCut(self.value, self.exact_value, *parts), self._naming)

        return self._once("cut_nearest_sink", read)

    @property
    def counters(self) -> dict[str, int] | None:
        """The solver's work, such as `arc_scans` and `pushes`, if `count=True` was passed."""
        return None if self._counters is None else dict(self._counters)

    def paths(self, *, exact: bool = True) -> list[Path]:
        """The flow as `(amount, rows)`: the indices of the rows from a source to a sink, in order.

        The amounts add up to `exact_value`, and with the `cycles` to each row's `exact_flow`. They
        are of those types too; with `exact=False` they are of the type of `value`.

        >>> import fulkerson
        >>> result = fulkerson.max_flow([0, 0, 1], [1, 2, 2], [4, 1, 3], 0, 2)
        >>> [(amount, rows.tolist()) for amount, rows in result.paths()]
        [(3, [0, 2]), (1, [1])]
        """
        return self._answer.paths(False, exact)

    def cycles(self, *, exact: bool = True) -> list[Path]:
        """As `paths`, for the flow that goes round in circles. Only lower bounds force any."""
        return self._answer.paths(True, exact)

    def verify(self) -> None:
        """Checks exactly, by code that no solver shares, that the flow is feasible and fills the cut.

        Raises `RuntimeError` if not, which would be a fault in this library.
        """
        self._answer.verify()

    def _at_terminals(self, sources: bool) -> dict[Any, int | float | Fraction]:
        amounts = self._answer.at_terminals(sources)
        return {self._naming.name(node): amount for node, amount in amounts}

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self._answer.to_bytes(), self._naming, self._counters, self.solvers)


def _unpickle(
    state: bytes, naming: Naming, counters: dict[str, int] | None, solvers: list[str]
) -> MaxFlow:
    result = MaxFlow(_native.Answer.from_bytes(state), naming, counters)
    result._cache["solvers"] = solvers
    return result
