"""A `flow_func` for networkx: its flows, cuts, connectivity, disjoint paths and Gomory-Hu trees."""

from __future__ import annotations

import math
from collections.abc import Hashable
from decimal import Context, Decimal
from fractions import Fraction
from itertools import chain
from numbers import Integral
from typing import Any

import networkx as nx
from networkx.algorithms.flow.utils import build_residual_network, detect_unboundedness

from ._solve import max_flow

__all__ = ["flow_func"]


def flow_func(
    G: Any,
    s: Hashable,
    t: Hashable,
    capacity: Any = "capacity",
    residual: Any = None,
    value_only: bool = False,
    cutoff: Any = None,
) -> Any:
    """Finds a maximum flow, and gives the residual network by networkx's conventions.

    With floats, an edge's flow equals its capacity only if it does so exactly, which makes the cut
    that networkx reads off a true minimum cut. Capacities in `Decimal` give flows in `Decimal`.

    Args:
        G: A graph, directed or not. An edge without a capacity is infinite.
        s: The source.
        t: The sink.
        capacity: The name of the edges' capacity.
        residual: A residual network to fill in again, in place of building one.
        value_only: Has no effect, since networkx reads the flows even when it passes this.
        cutoff: Send no more than this.

    Raises:
        NetworkXError: `G` is a multigraph, or the terminals are missing or the same.
        NetworkXUnbounded: A path from `s` to `t` is infinite.

    >>> G = nx.DiGraph([("a", "b", {"capacity": 3}), ("b", "c", {"capacity": 2})])
    >>> nx.maximum_flow_value(G, "a", "c", flow_func=flow_func)
    2
    """
    for terminal in (s, t):
        if terminal not in G:
            raise nx.NetworkXError(f"node {terminal} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")
    R = build_residual_network(G, capacity) if residual is None else residual
    detect_unboundedness(R, s, t)

    rows = dict(R.adjacency())
    nodes = list(rows)
    number = {node: at for at, node in enumerate(nodes)}
    source, sink = number[s], number[t]
    tails, heads, capacities = [], [], []
    for tail, row in enumerate(rows.values()):
        for neighbour, edge in row.items():
            edge["flow"] = 0
            if edge["capacity"] and tail != sink and (head := number[neighbour]) != source:
                tails.append(tail)
                heads.append(head)
                capacities.append(edge["capacity"])

    arcs, solver = len(tails), "auto"
    if cutoff is not None and cutoff != math.inf:
        whole = all(isinstance(limit, int | Integral) for limit in capacities)
        tails.append(len(nodes))
        heads.append(source)
        capacities.append(math.ceil(max(cutoff, 0)) if whole else max(cutoff, 0))
        # networkx passes a cutoff when it will walk the paths, and Dinic's are short.
        source, solver = len(nodes), "dinic"
    result = max_flow(tails, heads, capacities, source, sink, nodes=len(nodes) + 1, solver=solver)

    flows, used = result.exact_flow[:arcs], []
    for arc in flows.nonzero()[0].tolist():
        tail_node, head_node, flow = nodes[tails[arc]], nodes[heads[arc]], flows.item(arc)
        along, against = rows[tail_node][head_node], rows[head_node][tail_node]
        along["flow"] += flow
        against["flow"] -= flow
        used.append((along, against))
    value: Any = result.value
    kinds = set(map(type, capacities))
    if isinstance(value, Fraction) and Decimal in kinds and Fraction not in kinds:
        value = _decimal(value)
        for edge in chain.from_iterable(used):
            edge["flow"] = _decimal(Fraction(edge["flow"]))
    elif isinstance(value, float):
        for along, against in [pair for pair in used if pair[0]["flow"] >= 0]:
            along["flow"] = _rounded(along["flow"], along["capacity"])
            against["flow"] = 0 - along["flow"]

    R.graph.update(flow_value=value, algorithm="fulkerson")
    if cache := getattr(R, "__networkx_cache__", None):
        cache.clear()
    return R


def _decimal(amount: Fraction) -> Decimal:
    """A sum of decimals as one, whatever the precision of the caller's context."""
    digits = amount.numerator.bit_length() + amount.denominator.bit_length()
    return Context(prec=digits).divide(amount.numerator, amount.denominator)


def _rounded(flow: Fraction, capacity: Any) -> Any:
    """The nearest float that leaves an edge unsaturated unless it is exactly full."""
    limit = capacity.item() if hasattr(capacity, "item") else capacity
    if flow == limit:
        return capacity
    nearest = float(flow)
    return nearest if nearest < limit else math.nextafter(nearest, 0)
