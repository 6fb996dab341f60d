"""Checks what the caller gives, and lays it out as the library reads it."""

import math
import operator
from collections.abc import Sequence
from ctypes import addressof
from numbers import Real
from types import SimpleNamespace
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


def unmasked(values: Any, name: str) -> NDArray[Any]:
    """As an array. NumPy itself would drop a mask, and keep what lies under it."""
    if hasattr(type(values), "add_edge"):
        raise TypeError(f"{name} must be an array, not a graph: give its edges to from_graph")
    rows = values if isinstance(values, list | tuple) else [values]
    has_masks = any(issubclass(kind, np.ma.MaskedArray) for kind in set(map(type, rows)))
    if has_masks and any(map(np.ma.is_masked, rows)):
        raise ValueError(f"{name} must have no masked values: fill them in or leave them out")
    return np.asarray(values)


def floats(values: Any, name: str = "grades") -> Floats:
    """Converts without changing a whole number, which a double holds only up to 2**53. Times are counts."""
    array = unmasked(values, name)
    if array.dtype.kind == "c" and array.imag.any():
        raise TypeError(f"{name} must be real numbers, not {array.dtype}")
    if array.dtype.kind in "mM":
        if np.isnat(array).any():
            raise ValueError(f"{name} must not be NaT")
        values = array = array.astype(np.int64)
    result: Floats = np.require(array.real, np.float64, ["C", "A", "E"])
    may_be_whole = array.dtype.kind != "f" or not isinstance(values, np.ndarray)
    if may_be_whole and (is_large := np.abs(result) >= 2**53).any():
        # Beside a float, NumPy has already rounded it.
        for given in np.array(values, object)[is_large].tolist():
            if isinstance(given, int | np.integer) and int(given) != float(given):
                raise ValueError(f"{given} in {name} is too large to be held exactly: subtract an offset")
    return result


def _are_whole(array: NDArray[Any]) -> bool:
    if array.dtype == object:
        return all(isinstance(x, Real | np.bool_) and math.isfinite(x) and x % 1 == 0 for x in array.flat)
    return array.dtype.kind in "iu" or (
        array.dtype.kind == "f" and bool(np.all(np.isfinite(array) & (array == np.floor(array))))
    )


def integers(values: ArrayLike, dtype: type[Integer], name: str) -> NDArray[Integer]:
    """Converts without changing any value."""
    array, limits = unmasked(values, name), np.iinfo(dtype)
    if array.size and not np.can_cast(array.dtype, dtype):
        if array.dtype.kind == "f" and not isinstance(values, np.ndarray):
            floats(values, name)
        if not (_are_whole(array) and limits.min <= int(array.min()) and int(array.max()) <= limits.max):
            raise ValueError(f"{name} must be whole numbers from {limits.min} to {limits.max}")
    return np.require(array, dtype, ["C", "A"])


def borrowed(first: Any, shape: tuple[int, ...]) -> NDArray[Any]:
    """The library's array without a copy. It must not outlive its owner, and may be NULL if it is empty."""
    dtype = np.dtype(first._type_)
    if (size := math.prod(shape) * dtype.itemsize) == 0:
        return np.empty(shape, dtype)
    # NumPy's own as_array makes a ctypes type for each shape, and those are never freed.
    layout = {"version": 3, "typestr": "|u1", "shape": (size,), "data": (addressof(first.contents), False)}
    memory: NDArray[Any] = np.asarray(SimpleNamespace(__array_interface__=layout)).view(dtype)
    return memory.reshape(shape)


def frozen(array: NDArray[Scalar]) -> NDArray[Scalar]:
    array.flags.writeable = False
    return array


def check_units(lists: Sequence[Any], name: str) -> None:
    """Times become counts of their unit, so they must share one."""
    units = {
        str(grades.dtype) for grades in lists if isinstance(grades, np.ndarray) and grades.dtype.kind in "mM"
    }
    if len(units) > 1:
        raise ValueError(f"{name} are times in different units: {', '.join(sorted(units))}")


def grade_lists(lists: Sequence[ArrayLike], name: str) -> tuple[int, list[Floats]]:
    """The number of parameters, and each list with a row per grade. A flat list has one parameter."""
    check_units(lists, name)
    arrays = [floats(grades, name) for grades in lists]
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


def point(values: ArrayLike | None, length: int, name: str) -> Floats | None:
    """None stays None, for the library's default."""
    if values is None:
        return None
    array = np.atleast_1d(floats(values, name))
    if array.shape != (length,):
        raise ValueError(f"{name} must have {length} coordinates, not the shape {array.shape}")
    return array


def grid_of(axes: Sequence[ArrayLike], parameters: int) -> tuple[Offsets, Floats]:
    """The length of each axis, and the values of one after another."""
    values = [floats(axis) for axis in axes]
    if not values or len(values) != parameters or any(axis.ndim != 1 for axis in values):
        raise ValueError(f"a grid needs a flat list of values for each of the {parameters} parameters")
    return np.array([len(axis) for axis in values], np.uint64), np.concatenate(values)


def offsets_of(lengths: ArrayLike) -> Offsets:
    return np.concatenate([np.zeros(1, np.uint64), np.cumsum(lengths, dtype=np.uint64)])


def gather(offsets: Offsets, chosen: Integers) -> tuple[Offsets, Integers]:
    """For some of the runs that `offsets` bounds: their new offsets, and the positions of their items."""
    starts = offsets[chosen].astype(np.int64)
    lengths = offsets[chosen + 1].astype(np.int64) - starts
    packed = offsets_of(lengths)
    return packed, np.repeat(starts - packed[:-1].astype(np.int64), lengths) + np.arange(int(packed[-1]))


def corners(box: ArrayLike | None, parameters: int) -> Floats | None:
    """A box as its lower and its upper corner."""
    if box is None:
        return None
    array = floats(box, "box")
    if array.shape != (2, parameters) and (array.shape, parameters) != ((2,), 1):
        raise ValueError(
            f"box must be two corners with {parameters} coordinates, not the shape {array.shape}"
        )
    return array


def bytes_in(value: object) -> int:
    """The size of the arrays and bytes in some plain data. Dask schedules by it."""
    if isinstance(value, np.ndarray | bytes):
        return value.nbytes if isinstance(value, np.ndarray) else len(value)
    if isinstance(value, dict):
        return bytes_in(list(value.values()))
    return sum(map(bytes_in, value)) if isinstance(value, list | tuple) else 0
