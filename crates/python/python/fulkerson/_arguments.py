"""Brings what users pass to the few forms that the compiled half reads in place."""

import operator
from collections.abc import Sequence, Sized
from decimal import Decimal
from fractions import Fraction
from numbers import Number as AnyNumber
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Number: TypeAlias = int | float | Fraction | Decimal
Numbers: TypeAlias = ArrayLike | Number | Sequence[Number]

MAX_NODES = 2**31 - 1
MAX_THREADS = 1024
_READ_IN_PLACE = frozenset(map(np.dtype, ("i4", "i8", "u4", "u8", "f8")))


def node(name: str, value: Any) -> int:
    return whole(name, value, 0, MAX_NODES - 1)


def thread_count(threads: int) -> int:
    return whole("threads", threads, 1, MAX_THREADS)


def whole(name: str, value: Any, least: int, most: int) -> int:
    if isinstance(value, bool | np.bool_) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} is {value!r}: it must be an integer")
    number = operator.index(value)
    if not least <= number <= most:
        raise ValueError(f"{name} is {number}: out of range, which is {least} to {most}")
    return number


def indices(name: str, values: Any) -> NDArray[Any]:
    """Integers of a type that is read in place. Whole floats pass, as `loadtxt` gives them."""
    array = column(name, values)
    if array.dtype.kind in "iu":
        return _in_place(array, np.uint64 if array.dtype.kind == "u" else np.int64)
    if array.dtype.kind == "f":
        faults = (array != np.trunc(array)) | (np.abs(array) > np.float64(MAX_NODES))
        if faults.any():
            at = faults.argmax()
            raise ValueError(f"{name}[{at}] is {array[at]}: not a whole number within range")
        return array.astype(np.int64)
    # A list is read as it was given, since NumPy may have changed the types of its entries.
    objects = enumerate(values if isinstance(values, list | tuple) else array)
    return np.array([node(f"{name}[{at}]", value) for at, value in objects], dtype=np.int64)


def numbers(values: Any, name: str = "capacities") -> NDArray[Any] | list[Any]:
    """An array that is read in place, or else a list, so that nothing is rounded on the way."""
    if isinstance(values, list | tuple):
        return list(values)
    array = column(name, values)
    if array.dtype.kind in "iub":
        return _in_place(array, np.uint64 if array.dtype.kind == "u" else np.int64)
    if array.dtype.kind == "f" and array.itemsize <= 8:
        return _in_place(array, np.float64)
    if array.dtype.kind in "fO" or not array.size:
        return list(array)
    raise TypeError(f"{name}[0] is {array[0]!r}: {array.dtype} is not a type of real numbers")


def for_each_row(name: str, values: Any, rows: int) -> NDArray[Any] | list[Any]:
    """As `numbers`, but a single number serves all the rows."""
    if isinstance(values, np.ndarray) and values.ndim == 0:
        values = unmasked(name, values)[()]
    if not isinstance(values, AnyNumber | np.generic):
        return numbers(values, name)
    array = np.asarray(values)
    # An array of infinities would make floats of an answer in integers.
    if array.dtype in _READ_IN_PLACE and np.isfinite(array):
        return np.broadcast_to(array, rows)
    return [values] * rows


def flags(name: str, values: Any, rows: int) -> NDArray[np.bool_] | None:
    """A mask from one truth value or one for each row, or `None` if nothing is true."""
    array = np.asarray(unmasked(name, values))
    if array.ndim > 0:
        check_length(name, column(name, array), rows)
    if array.dtype.kind != "b":
        # Text such as "no", and the NaN of an empty cell, would all count as true.
        is_sound = array.dtype.kind in "iuf" and ((array == 0) | (array == 1)).all()
        given = values if isinstance(values, list | tuple) else array.ravel()
        for at, value in enumerate([] if is_sound else np.array(given, object).tolist()):
            if not (isinstance(value, int | float | np.bool_ | np.integer) and value in (0, 1)):
                place = f"{name}[{at}]" if array.ndim else name
                raise ValueError(f"{place} is {value!r}: it must be True or False")
        array = array.astype(bool)
    return np.broadcast_to(array, rows) if array.any() else None


def check_length(name: str, values: Sized, rows: int) -> None:
    if len(values) != rows:
        raise ValueError(f"the lengths differ: {rows} rows, but {len(values)} entries in {name}")


def unmasked(name: str, values: Any) -> Any:
    mask = getattr(values, "mask", None) if isinstance(values, np.ndarray) else None
    if mask is not None and mask.any():
        raise ValueError(f"{entry(name, mask)} is masked: fill it in or leave it out")
    return values


def entry(name: str, faults: NDArray[np.bool_]) -> str:
    """Names the first entry at fault, as in `weights[2, 0]`."""
    index = np.unravel_index(faults.argmax(), faults.shape)
    return f"{name}[{', '.join(map(str, index))}]" if index else name


def column(name: str, values: Any) -> NDArray[Any]:
    array = np.asarray(unmasked(name, values))
    if array.ndim == 0:
        raise TypeError(f"{name} must be an array or a list, not {type(values).__name__}")
    if array.ndim > 1:
        raise ValueError(f"{name} must have one dimension, but its shape is {array.shape}")
    return array


def _in_place(array: NDArray[Any], wide: type[np.generic]) -> NDArray[Any]:
    # A field of a packed record array has a stride that is no multiple of its size.
    readable = array.flags.aligned and array.strides[0] % array.itemsize == 0
    return array if readable and array.dtype in _READ_IN_PLACE else array.astype(wide)
