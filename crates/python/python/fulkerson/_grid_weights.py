"""Checks a grid's arguments, and brings them to the forms that are read in place."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _arguments
from ._arguments import Numbers

Offset: TypeAlias = tuple[int, ...]
Neighbours: TypeAlias = Numbers | Sequence[Numbers] | Mapping[Any, Numbers]
OneWay: TypeAlias = Mapping[Any, Numbers] | None

_READ_IN_PLACE = frozenset(map(np.dtype, ("i4", "i8", "f4", "f8")))


class Term(NamedTuple):
    """The weights between cells and their neighbours at one offset."""

    offset: Offset
    weights: NDArray[Any]
    is_two_way: bool


class Grid(NamedTuple):
    """Each array is of a type that is read in place, or holds Python's own numbers."""

    shape: Offset
    source_weights: NDArray[Any]
    sink_weights: NDArray[Any]
    terms: list[Term]

    def arrays(self) -> list[NDArray[Any]]:
        return [self.source_weights, self.sink_weights, *(term.weights for term in self.terms)]


def grid(source: Numbers, sink: Numbers, neighbours: Neighbours, one_way: OneWay) -> Grid:
    supply, demand = numbers("source_weights", source), numbers("sink_weights", sink)
    try:
        shape = np.broadcast_shapes(supply.shape, demand.shape)
    except ValueError:
        shapes = f"the shape {supply.shape}, but sink_weights {demand.shape}"
        raise ValueError(f"source_weights has {shapes}") from None
    if not shape:
        raise ValueError("source_weights or sink_weights must be an array, to give the shape")
    _arguments.whole("the number of cells", math.prod(shape), 0, _arguments.MAX_NODES - 2)
    if not isinstance(one_way, Mapping | None):
        raise TypeError("one_way must be a dict of weights by offset, such as {(1, 0): np.inf}")

    terms = [_term(*given, shape, True) for given in _directions(neighbours, len(shape))]
    _warn_of_opposites([term.offset for term in terms])
    one_way_terms = _by_offset("one_way", one_way or {}, len(shape))
    terms += [_term(*given, shape, False) for given in one_way_terms]
    # Without an array, a weight of 0 is the way to say that there are no such ties.
    terms = [term for term in terms if term.weights.size != 1 or term.weights.item() != 0]
    supply = checked("source_weights", supply, may_be_negative=True)
    return Grid(shape, supply, checked("sink_weights", demand, may_be_negative=True), terms)


def numbers(name: str, given: Any) -> NDArray[Any]:
    array = np.asarray(_arguments.unmasked(name, given))
    is_listed = isinstance(given, list | tuple) and array.dtype.kind == "f"
    if is_listed and (np.abs(array[np.isfinite(array)]) >= 2**53).any():
        # NumPy would round a long integer that stands among floats.
        exact = np.array(given, dtype=object)
        array = array if (exact == array.astype(object)).all() else exact
    if array.dtype.kind not in "iubfO":
        raise TypeError(f"{name} holds {array.dtype}, which is not a type of real numbers")
    return array


def checked(name: str, array: NDArray[Any], *, may_be_negative: bool) -> NDArray[Any]:
    """The weights, with each axis along which they only repeat cut down to one entry."""
    array = array[(*(slice(1 if stride == 0 else None) for stride in array.strides), ...)]
    with np.errstate(invalid="ignore"):
        least = array.min(initial=0) if array.dtype.kind != "O" else math.nan
        if not (least > -math.inf if may_be_negative else least >= 0):
            faults = ~np.asarray(array > -math.inf if may_be_negative else array >= 0)
            if faults.any():
                allowed = "a number, or inf for a seed" if may_be_negative else "0 or more"
                entry = _arguments.entry(name, faults)
                raise ValueError(f"{entry} is {array[faults][0]}: it must be {allowed}")
    return np.require(array, _machine_type(array), ["C", "A"])


def having(offset: Offset) -> tuple[slice, ...]:
    """The cells that have a neighbour at this offset."""
    return tuple(slice(None, -step) if step > 0 else slice(-step, None) for step in offset)


def fits(shape: Offset, target: Offset) -> bool:
    sides = zip(reversed(shape), reversed(target), strict=False)
    return len(shape) <= len(target) and all(own in (1, side) for own, side in sides)


def _machine_type(array: NDArray[Any]) -> Any:
    """A type that is read in place and holds every weight exactly, or else `object`."""
    if array.dtype in _READ_IN_PLACE:
        return array.dtype
    if array.dtype.kind == "f":
        return {2: np.float32, 4: np.float32, 8: np.float64}.get(array.itemsize, object)
    if array.dtype.kind == "O" or int(array.max(initial=0)) >= 2**63:
        return object
    return np.int32 if array.itemsize < 4 else np.int64


def _term(name: str, offset: Offset, given: Any, shape: Offset, is_two_way: bool) -> Term:
    array = numbers(name, given)
    paired = np.broadcast_to(0, shape)[having(offset)].shape
    if not fits(array.shape, paired) and not fits(array.shape, shape):
        raise ValueError(f"{name} has the shape {array.shape}: it must be {paired} or {shape}")
    return Term(offset, checked(name, array, may_be_negative=False), is_two_way)


def _directions(given: Any, axes: int) -> Iterator[tuple[str, Offset, Any]]:
    name = "neighbour_weights"
    if isinstance(given, Mapping):
        yield from _by_offset(name, given, axes)
        return
    listed = isinstance(given, list | tuple)
    for_each = len(given) == axes if listed else np.ndim(given) == axes + 1
    if (for_each and len(given) != axes) or (listed and not for_each and axes > 1):
        raise ValueError(f"{name} has {len(given)} entries, but the grid has {axes} axes")
    for axis in range(axes):
        offset = tuple(int(other == axis) for other in range(axes))
        yield (f"{name}[{axis}]", offset, given[axis]) if for_each else (name, offset, given)


def _by_offset(name: str, given: Mapping[Any, Any], axes: int) -> Iterator[tuple[str, Offset, Any]]:
    most = _arguments.MAX_NODES
    for offset, weights in given.items():
        if not isinstance(offset, tuple) or len(offset) != axes or not any(offset):
            raise ValueError(f"{name} has the offset {offset!r}: give {axes} steps, not all 0")
        steps = tuple(_arguments.whole(f"a step of {name}", step, -most, most) for step in offset)
        yield f"{name}[{steps}]", steps, weights


def _warn_of_opposites(offsets: list[Offset]) -> None:
    for offset in offsets:
        if (opposite := tuple(-step for step in offset)) in offsets:
            warnings.warn(
                f"neighbour_weights has both {offset} and {opposite}. Each counts both ways, so "
                "they are summed: give only one of them, or use one_way for a weight each way",
                stacklevel=4,
            )
            return
