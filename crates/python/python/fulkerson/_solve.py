"""Maximum flows and minimum cuts of networks that are given as columns."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from itertools import chain
from typing import Any

from numpy.typing import ArrayLike

from . import _arguments, _native
from ._arguments import Number, Numbers
from ._results import MaxFlow, MinCut
from ._table import AllNodes, Column, Naming, Table, Terminals


def max_flow(
    tails: Column,
    heads: Column,
    capacities: Numbers,
    source: Terminals,
    sink: Terminals,
    threads: int = 1,
    *,
    lower: Numbers | None = None,
    two_way: ArrayLike = False,
    node_capacities: Mapping[Any, Number] | None = None,
    nodes: AllNodes = None,
    solver: str = "auto",
    count: bool = False,
) -> MaxFlow:
    """Finds a maximum flow and a minimum cut, exactly.

    Other Python threads run meanwhile, and Ctrl-C stops it.

    Args:
        tails: The node that each row leaves. Integers number the nodes from 0; text, tuples and
            any other hashable objects name them.
        heads: The node that each row enters. Parallel rows, opposite rows and loops are allowed.
        capacities: One for each row, or one for all. Integers of any size, floats, `Fraction` or
            `Decimal`; `inf` is allowed. A float is taken as the binary fraction that it is.
        source: A node, several, or a dict with the most that each one gives.
        sink: A node, several, or a dict with the most that each one takes.
        threads: How many to use. Value and cut are the same for any number.
        lower: The least that each row must carry, or one number for all.
        two_way: Which rows may carry their capacity in either direction, or `True` for all.
        node_capacities: The most that may pass through some nodes, as a dict.
        nodes: How many there are; by default, up to the highest that is named. Or a list of all
            their names, which also makes names of integers such as 4000000017.
        solver: One of `SOLVERS`.
        count: Also count the solver's steps, as `counters`.

    Raises:
        Infeasible: No flow meets the lower bounds. It is a `ValueError` that carries the proof.
        ValueError: A number is negative or NaN, a node is unknown, the lengths differ, a source is
            a sink, a lower bound is above its capacity or on a two-way row, or a path of infinite
            rows leaves the flow unbounded.
        TypeError: An entry is not a number of the right kind.
        MemoryError: The network is too large.

    >>> result = max_flow([0, 1], [1, 2], [0.5, float("inf")], 0, 2)
    >>> result.value, result.exact_value, result.cut_arcs.tolist()
    (0.5, Fraction(1, 2), [0])
    >>> result = max_flow(["Well", "Town"], ["Pump", "Pump"], 10, {"Well": 3}, "Town", two_way=True)
    >>> result.flow.tolist(), result.delivered
    ([3, -3], {'Town': 3})
    """
    table, goal = Table(tails, heads, capacities, nodes), "count" if count else "flow"
    limits = lower, two_way, node_capacities
    answer, counters = _solve(table, source, sink, *limits, goal, solver, threads)
    return MaxFlow(answer, table.naming, counters)


def min_cut(
    tails: Column,
    heads: Column,
    capacities: Numbers,
    source: Terminals,
    sink: Terminals,
    threads: int = 1,
    *,
    lower: Numbers | None = None,
    two_way: ArrayLike = False,
    node_capacities: Mapping[Any, Number] | None = None,
    nodes: AllNodes = None,
    solver: str = "auto",
) -> MinCut:
    """As `max_flow`, but where there are no limits it spares the work of finding each row's flow."""
    table, limits = Table(tails, heads, capacities, nodes), (lower, two_way, node_capacities)
    return MinCut(_solve(table, source, sink, *limits, "cut", solver, threads)[0], table.naming)


def min_cuts(
    tails: Column,
    heads: Column,
    capacities: Numbers,
    pairs: Iterable[Iterable[Hashable]],
    threads: int = 1,
    *,
    nodes: AllNodes = None,
) -> list[MinCut]:
    """The minimum cut for each `(source, sink)` of `pairs`, on one graph that the threads share.

    For all pairs of an undirected network, `gomory_hu` is far quicker.

    >>> [cut.value for cut in min_cuts([0, 1], [1, 2], [5, 4], [(0, 1), (0, 2), (2, 0)])]
    [5, 4, 0]
    """
    table, threads = Table(tails, heads, capacities, nodes), _arguments.thread_count(threads)
    checked = [_pair(f"pairs[{at}]", pair, table.naming) for at, pair in enumerate(pairs)]
    answers = table.network(chain.from_iterable(checked)).min_cuts(checked, threads)
    return [MinCut(answer, table.naming) for answer in answers]


def _solve(
    table: Table,
    source: Terminals,
    sink: Terminals,
    lower: Numbers | None,
    two_way: ArrayLike,
    node_capacities: Mapping[Any, Number] | None,
    goal: str,
    solver: str,
    threads: int,
) -> tuple[_native.Answer, dict[str, int] | None]:
    naming, threads = table.naming, _arguments.thread_count(threads)
    sources, supplies = naming.terminals("source", source)
    sinks, demands = naming.terminals("sink", sink)
    capped = None if node_capacities is None else naming.by_node("node_capacities", node_capacities)
    mask = None if two_way is False else _arguments.flags("two_way", two_way, table.rows)
    bounds = None if lower is None else _arguments.for_each_row("lower", lower, table.rows)
    if bounds is not None:
        _arguments.check_length("lower", bounds, table.rows)

    limits = supplies, demands, capped, bounds, mask
    network = table.network(chain(sources, sinks, *(one.nodes for one in limits[:3] if one)))
    is_plain = all(limit is None for limit in limits)
    return network.solve((sources, sinks), None if is_plain else limits, goal, solver, threads)


def _pair(place: str, pair: Iterable[Hashable], naming: Naming) -> tuple[int, int]:
    is_pair = isinstance(pair, Iterable) and not isinstance(pair, str)
    ends = [naming.number(place, end) for end in pair] if is_pair else []
    if len(ends) != 2 or ends[0] == ends[1]:
        raise ValueError(f"{place} is {pair!r}: it must be a source and a different sink")
    return ends[0], ends[1]
