"""`grid_cut` and PyMaxflow's grid calls, from arrays of floats to a mask.

Usage: solve_picture.py grid_cut | pymaxflow FILE

The file is a picture from pictures.py whose ties count both ways. Its capacities are divided by a
prime, so that the weights use all the bits of a float. The value that is reported is what the mask
costs in the file's own integers, which is worked out after the clock has stopped.
"""

import sys

import numpy as np
from protocol import Lap

PRIME = 997

lap = Lap()
network = lap.instance
tails, heads, weights = network.tails, network.heads, network.capacities / PRIME
# The steps are 1, a row's length, and with diagonals one less and one more than that.
steps = np.unique((heads - tails)[(tails < heads) & (heads < network.source)]).tolist()
columns = steps[len(steps) // 2]
rows = network.source // columns
shape = rows, columns

source, sink = np.zeros((2, rows, columns))
source.flat[heads[tails == network.source]] = weights[tails == network.source]
sink.flat[tails[heads == network.sink]] = weights[heads == network.sink]
ties = {}
for step in steps:
    down, right = divmod(step + 1, columns)
    tie = ties[down, right - 1] = np.zeros(shape)
    is_tie = (heads - tails == step) & (heads < network.source)
    tie.flat[tails[is_tie]] = weights[is_tie]

if sys.argv[1] == "grid_cut":
    import fulkerson

    lap.start()
    mask = fulkerson.grid_cut(source, sink, ties)
else:
    import maxflow

    lap.start()
    graph = maxflow.GraphFloat(source.size, source.size * len(ties))
    nodes = graph.add_grid_nodes(shape)
    for (down, right), tie in ties.items():
        structure = np.zeros((3, 3))
        structure[1 + down, 1 + right] = 1
        graph.add_grid_edges(nodes, tie, structure, symmetric=True)
    graph.add_grid_tedges(nodes, source, sink)
    graph.maxflow()
    mask = ~graph.get_grid_segments(nodes)
lap.stop()

side = np.append(mask, [True, False])
lap.report(network.capacities[side[tails] & ~side[heads]].sum(dtype=np.int64))
