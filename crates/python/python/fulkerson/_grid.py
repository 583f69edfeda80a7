"""Minimum cuts and labellings of pictures and volumes."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _grid_weights, _native
from ._arguments import Numbers
from ._grid_arcs import cut_as_arcs
from ._grid_weights import Neighbours, OneWay

_EXACT = 2**52


def grid_cut(
    source_weights: Numbers,
    sink_weights: Numbers,
    neighbour_weights: Neighbours,
    threads: int = 1,
    *,
    one_way: OneWay = None,
) -> NDArray[np.bool_]:
    """Parts the cells of a grid of any dimension in two, at the least total weight.

    Gives a mask that is true on the source's side. Where there are several best masks, it is the
    smallest. Weights are taken exactly, and `inf` ties a cell to a side or to its neighbour.

    Args:
        source_weights: What each cell costs if it is not in the mask. It may be negative.
        sink_weights: What each cell costs if it is. It may be negative.
        neighbour_weights: What two neighbours cost if they are parted. One number or array serves
            every axis; a list has one for each axis; a dict maps offsets such as `(1, -1)` to them.
            An array holds the weight between each cell and the one at the offset from it. It has
            the grid's shape, or only the cells that have such a neighbour, as `numpy.diff` gives.
        threads: The most to use.
        one_way: A dict by offset of what a cell in the mask costs if its neighbour there is not.

    >>> image = np.array([[9, 8, 1], [4, 9, 0]])
    >>> grid_cut(image, 9 - image, 2).astype(int).tolist()
    [[1, 1, 0], [1, 1, 0]]
    """
    threads = _arguments.thread_count(threads)
    grid = _grid_weights.grid(source_weights, sink_weights, neighbour_weights, one_way)
    if any(array.dtype.kind == "O" for array in grid.arrays()):
        _native.check_grid_memory(grid.shape, 200 * math.prod(grid.shape) * len(grid.arrays()))
        return cut_as_arcs(grid, threads)
    return _native.grid_cut(grid, threads).reshape(grid.shape)


class LiveGrid:
    """A grid for interactive strokes: each new mask starts from the flow of the last.

    It takes the arguments of `grid_cut`, as floats or as integers up to 2**52, and copies them.

    >>> grid = LiveGrid(np.zeros(4, int), 0, np.array([5, 1, 5]))
    >>> grid.set_weights([0, 3], [np.inf, 0], [0, np.inf])
    >>> grid.mask.tolist(), grid.value
    ([True, True, False, False], 1)
    """

    def __init__(
        self,
        source_weights: Numbers,
        sink_weights: Numbers,
        neighbour_weights: Neighbours,
        threads: int = 1,
        *,
        one_way: OneWay = None,
    ) -> None:
        grid = _grid_weights.grid(source_weights, sink_weights, neighbour_weights, one_way)
        for array in grid.arrays():
            _check_machine_numbers("a weight of a LiveGrid", array)
        self._grid = _native.LiveGrid(grid, _arguments.thread_count(threads))
        self._cells = np.arange(math.prod(grid.shape), dtype=np.uint32).reshape(grid.shape)
        self._is_whole = all(map(_is_whole, grid.arrays()))

    def set_weights(self, cells: Any, source_weights: Numbers, sink_weights: Numbers) -> None:
        """Replaces the terminal weights of some cells. If it raises, nothing has changed.

        Args:
            cells: A mask, or anything else that indexes a NumPy array of the grid's shape.
            source_weights: One number, one for each of those cells, or an array of the grid's shape.
            sink_weights: Likewise.
        """
        chosen = np.asarray(self._cells[cells])
        arrays = []
        for name, given in (("source_weights", source_weights), ("sink_weights", sink_weights)):
            array = _grid_weights.numbers(name, given)
            if not _grid_weights.fits(array.shape, chosen.shape):
                if array.shape != self._cells.shape:
                    wanted = f"{chosen.shape} for these cells, or the grid's {self._cells.shape}"
                    raise ValueError(f"{name} has the shape {array.shape}: it must be {wanted}")
                array = np.asarray(array[cells])
            arrays.append(_grid_weights.checked(name, array, may_be_negative=True))
            _check_machine_numbers(name, arrays[-1])
        source, sink = (np.broadcast_to(one, chosen.shape).astype(float).ravel() for one in arrays)
        self._grid.set_weights(np.ascontiguousarray(chosen.ravel()), source, sink)
        self._is_whole &= all(map(_is_whole, arrays))

    @property
    def mask(self) -> NDArray[np.bool_]:
        """The best mask for the present weights: the one that `grid_cut` would give."""
        return self._grid.mask().reshape(self._cells.shape)

    @property
    def value(self) -> int | float:
        """What the mask costs: an int if all finite weights were, and else the nearest float."""
        return self._grid.value(self._is_whole)


def grid_labels(costs: ArrayLike, pair_costs: ArrayLike, threads: int = 1) -> NDArray[np.intp]:
    """Gives each cell of a grid one of several labels, by alpha-expansion.

    The sum of the cells' costs and of the pair costs between neighbours along each axis is then so
    low that no cells can lower it by changing to one label. The very lowest is NP-hard to find.

    Args:
        costs: `costs[..., label]` is what a cell costs with that label; `inf` rules it out.
        pair_costs: `pair_costs[a, b]` is what neighbours with those labels cost. It must be a
            metric, such as `w * (a != b)` or `w * minimum(abs(a - b), most)`.
        threads: The most to use.

    >>> grid_labels([[0, 5], [2, 1], [0, 5], [5, 0]], [[0, 2], [2, 0]]).tolist()
    [0, 0, 0, 1]
    """
    own = _grid_weights.numbers("costs", costs)
    pairs = _grid_weights.numbers("pair_costs", pair_costs)
    if own.ndim < 2 or own.shape[-1] == 0:
        raise ValueError(f"costs has the shape {own.shape}: give the grid's axes, then the labels")
    *shape, labels = own.shape
    if pairs.shape != (labels, labels):
        wanted = f"({labels}, {labels}), since costs has {labels} labels"
        raise ValueError(f"pair_costs has the shape {pairs.shape}: it must be {wanted}")
    _native.check_grid_memory(shape, math.prod(shape) * (16 * labels + 32 * len(shape) + 64))
    own, pairs = (np.require(array, float, ["C", "A"]).ravel() for array in (own, pairs))
    found = _native.grid_labels(shape, own, pairs, _arguments.thread_count(threads))
    return found.astype(np.intp).reshape(shape)


def _is_whole(array: NDArray[Any]) -> bool:
    """Whether its type is an integer's, or it holds only seeds and zeros."""
    return array.dtype.kind == "i" or bool(((array == 0) | np.isinf(array)).all())


def _check_machine_numbers(name: str, array: NDArray[Any]) -> None:
    kind = array.dtype.kind
    if kind == "O" or (kind == "i" and ((array > _EXACT) | (array < -_EXACT)).any()):
        raise TypeError(f"{name} must be a float or an integer up to 2**52; grid_cut takes any")
