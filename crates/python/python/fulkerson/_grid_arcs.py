"""Cuts a grid as a list of arcs. That serves fractions, decimals and integers past 64 bits."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _arguments
from ._grid_weights import Grid, fits, having
from ._solve import min_cut


def cut_as_arcs(grid: Grid, threads: int) -> NDArray[np.bool_]:
    size = math.prod(grid.shape)
    cells, source, sink = np.arange(size, dtype=np.int32).reshape(grid.shape), size, size + 1
    supply, demand = (
        np.broadcast_to(weights.astype(object), grid.shape)
        for weights in (grid.source_weights, grid.sink_weights)
    )
    if (on_both_sides := (supply == math.inf) & (demand == math.inf)).any():
        cell = _arguments.entry("cell ", on_both_sides)
        raise ValueError(f"{cell} is seeded on both sides: both its weights are infinite")

    # To pay a negative weight on one side is to pay its size on the other.
    arcs: list[tuple[Any, Any, Any]] = []
    for to_source, to_sink in ((supply, -supply), (-demand, demand)):
        arcs.append((source, cells[to_source > 0], to_source[to_source > 0]))
        arcs.append((cells[to_sink > 0], sink, to_sink[to_sink > 0]))
    for offset, given, is_two_way in grid.terms:
        own, other = cells[having(offset)], cells[having(tuple(-step for step in offset))]
        weights = given.astype(object)
        if not fits(weights.shape, own.shape):
            weights = np.broadcast_to(weights, grid.shape)[having(offset)]
        arcs += [(own, other, weights), (other, own, weights)][: 1 + is_two_way]
    tails, heads, capacities = (
        np.concatenate([part.ravel() for part in parts])
        for parts in zip(*(np.broadcast_arrays(*part) for part in arcs), strict=True)
    )
    cut = min_cut(tails, heads, capacities, source, sink, threads, nodes=size + 2)
    return np.asarray(cut.source_side)[:size].reshape(grid.shape)
