"""Minimum cuts with terminals chosen by no one."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Hashable
from fractions import Fraction
from typing import Any

from numpy.typing import ArrayLike, NDArray

from . import _arguments, _native
from ._arguments import Numbers
from ._results import MinCut, StoredCut
from ._table import AllNodes, Column, Naming, Table


class CutTree:
    """A Gomory-Hu tree: n - 1 cuts, among which is a minimum one between every two nodes."""

    def __init__(self, tree: _native.CutTree, naming: Naming) -> None:
        self._tree = tree
        self._naming = naming

    @property
    def names(self) -> list[Hashable] | None:
        """All the nodes, if they have names."""
        return self._naming.names

    @property
    def edges(self) -> list[tuple[Any, Any, int | float | Fraction]]:
        """The tree, as `(node, parent, value)`."""
        name = self._naming.name
        return [(name(node), name(parent), value) for node, parent, value in self._tree.edges()]

    def value(self, u: Hashable, v: Hashable) -> int | float | Fraction:
        """The value of a minimum cut between two nodes, in O(log n). It may be `inf`."""
        return self._tree.value(*self._pair(u, v), False)

    def exact_value(self, u: Hashable, v: Hashable) -> int | float | Fraction:
        """As `value`, but a `Fraction` in place of a rounded float."""
        return self._tree.value(*self._pair(u, v), True)

    def source_side(self, u: Hashable, v: Hashable) -> NDArray[Any]:
        """The side of `u` in that cut: a mask of the nodes, or their names if they have any."""
        return self._naming.side(self._tree.source_side(*self._pair(u, v)))

    def _pair(self, u: Hashable, v: Hashable) -> tuple[int, int]:
        source, sink = self._naming.number("u", u), self._naming.number("v", v)
        if source == sink:
            raise ValueError(f"u and v are the same node, {u!r}")
        return source, sink

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self._tree.to_bytes(), self._naming)


def gomory_hu(
    tails: Column,
    heads: Column,
    capacities: Numbers,
    threads: int = 1,
    *,
    nodes: AllNodes = None,
    progress: Callable[[int, int], object] | None = None,
) -> CutTree:
    """Finds a minimum cut between every two nodes, exactly. Every row runs both ways.

    The arguments are those of `max_flow`. Values are the same for any number of threads.
    `progress(done, total)` is called with counts of flows, 20 times a second and at the end.

    >>> tree = gomory_hu(["a", "b", "c", "c"], ["b", "c", "a", "d"], [5, 4, 3, 2])
    >>> tree.value("a", "b"), tree.value("d", "a"), tree.source_side("d", "a").tolist()
    (8, 2, ['d'])
    """
    table, threads = Table(tails, heads, capacities, nodes), _arguments.thread_count(threads)
    return CutTree(table.network().cut_tree(threads, progress), table.naming)


def global_min_cut(
    tails: Column,
    heads: Column,
    capacities: Numbers,
    threads: int = 1,
    *,
    two_way: ArrayLike = False,
    nodes: AllNodes = None,
    progress: Callable[[int, int], object] | None = None,
) -> MinCut:
    """Finds the least cut that has a node on each side, exactly.

    The arguments are those of `max_flow` and `gomory_hu`. The cut is the same for any number of
    threads. If all rows are two-way, its `source_side` is the side with fewer nodes.

    >>> cut = global_min_cut([0, 1, 2, 2], [1, 2, 0, 3], [5, 4, 3, 2], two_way=True)
    >>> cut.value, cut.cut_arcs.tolist()
    (2, [3])
    """
    table, threads = Table(tails, heads, capacities, nodes), _arguments.thread_count(threads)
    mask = _arguments.flags("two_way", two_way, table.rows)
    parts = table.network().global_cut(mask, threads, progress)
    if parts[1] == 0 and (unused := table.unused_number()) is not None:
        warnings.warn(
            f"no row has node {unused}, so the least cut is 0: nodes are numbered from 0, unless "
            "nodes= lists them",
            stacklevel=2,
        )
    return MinCut(StoredCut(*parts, nodes=[], solver_names=[]), table.naming)


def _unpickle(state: bytes, naming: Naming) -> CutTree:
    return CutTree(_native.CutTree.from_bytes(state), naming)
