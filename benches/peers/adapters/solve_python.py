"""Fulkerson's Python package and PyMaxflow, from NumPy's arrays of arcs to value and cut.

Usage: solve_python.py max_flow | min_cut | pymaxflow FILE
"""

import sys

import numpy as np
from protocol import Lap

lap = Lap()
network = lap.instance
tails, heads, capacities = network.tails, network.heads, network.capacities.astype(np.int64)


def ours(call: str) -> None:
    import fulkerson

    lap.start()
    result = getattr(fulkerson, call)(
        tails, heads, network.capacities, network.source, network.sink, nodes=network.nodes
    )
    assert result.source_side[network.source]
    lap.finish(result.value)


def pymaxflow() -> None:
    """It is given terminal weights by node, and opposite arcs as one edge, as it expects."""
    import maxflow

    fed, drained = tails == network.source, heads == network.sink
    supply, demand = np.zeros((2, network.nodes), np.int64)
    np.add.at(supply, heads[fed], capacities[fed])
    np.add.at(demand, tails[drained], capacities[drained])
    direct, supply[network.sink], demand[network.source] = supply[network.sink], 0, 0

    terminals = [network.source, network.sink]
    inner = ~np.isin(tails, terminals) & ~np.isin(heads, terminals) & (tails != heads)
    low, high = np.minimum(tails, heads)[inner], np.maximum(tails, heads)[inner]
    edges, edge_of = np.unique(low.astype(np.int64) * network.nodes + high, return_inverse=True)
    widths = np.zeros((2, edges.size), np.int64)
    np.add.at(widths, ((tails > heads)[inner].astype(int), edge_of), capacities[inner])
    low, high = np.divmod(edges, network.nodes)

    lap.start()
    graph = maxflow.GraphInt(network.nodes, edges.size)
    nodes = graph.add_nodes(network.nodes)
    graph.add_edges(low, high, *widths)
    graph.add_grid_tedges(nodes, supply, demand)
    value = graph.maxflow() + direct
    graph.get_grid_segments(nodes)
    lap.finish(value)


if sys.argv[1] == "pymaxflow":
    pymaxflow()
else:
    ours(sys.argv[1])
