"""Checks what the caller gives, and lays it out as the library reads it."""

import operator
from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Offsets = NDArray[np.uint64]
Scalar = TypeVar("Scalar", bound=np.generic)
Integer = TypeVar("Integer", bound=np.integer[Any])


def natural(value: int, name: str, least: int = 0) -> int:
    """Checks a number that ctypes would otherwise wrap round in silence."""
    if not least <= operator.index(value) < 2**31:
        raise ValueError(f"{name} must be at least {least} and below 2**31, not {value}")
    return operator.index(value)


def floats(values: ArrayLike) -> Floats:
    return np.require(values, np.float64, ["C", "A", "E"])


def integers(values: ArrayLike, dtype: type[Integer], name: str) -> NDArray[Integer]:
    """Converts without changing any value."""
    array, limits = np.asarray(values), np.iinfo(dtype)
    if array.size and not np.can_cast(array.dtype, dtype):
        is_whole = array.dtype.kind in "iu" or (
            array.dtype.kind == "f" and np.all(np.isfinite(array) & (array == np.floor(array)))
        )
        if not (is_whole and limits.min <= int(array.min()) and int(array.max()) <= limits.max):
            raise ValueError(f"{name} must be whole numbers from {limits.min} to {limits.max}")
    return np.require(array, dtype, ["C", "A"])


def frozen(array: NDArray[Scalar]) -> NDArray[Scalar]:
    array.flags.writeable = False
    return array


def grade_lists(lists: Sequence[ArrayLike], name: str) -> tuple[int, list[Floats]]:
    """The number of parameters, and each list with a row per grade. A flat list has one parameter."""
    arrays = [floats(grades) for grades in lists]
    if any(array.ndim not in (1, 2) for array in arrays):
        raise ValueError(f"{name} must have a row for each grade and a column for each parameter")
    widths = {array.size // len(array) for array in arrays if len(array)}
    widths = widths or {array.shape[1] for array in arrays if array.ndim == 2}
    if len(widths) > 1:
        raise ValueError(f"{name} disagree on the number of parameters: {sorted(widths)}")
    if not widths:
        raise ValueError(f"{name} are empty: give an array of shape (0, parameters)")
    parameters = widths.pop()
    return parameters, [array.reshape(len(array), parameters) for array in arrays]


def point(values: ArrayLike, length: int, name: str) -> Floats:
    array = floats(np.atleast_1d(values))
    if array.shape != (length,):
        raise ValueError(f"{name} must have {length} coordinates, not the shape {array.shape}")
    return array


def offsets_of(lengths: ArrayLike) -> Offsets:
    return np.concatenate([np.zeros(1, np.uint64), np.cumsum(lengths, dtype=np.uint64)])


def gather(offsets: Offsets, chosen: Integers) -> tuple[Offsets, Integers]:
    """For some of the runs that `offsets` bounds: their new offsets, and the positions of their items."""
    starts = offsets[chosen].astype(np.int64)
    lengths = offsets[chosen + 1].astype(np.int64) - starts
    packed = offsets_of(lengths)
    return packed, np.repeat(starts - packed[:-1].astype(np.int64), lengths) + np.arange(int(packed[-1]))
