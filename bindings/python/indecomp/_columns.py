"""Sparse matrices, between SciPy and the library."""

import ctypes
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from ._arrays import Integers, Offsets, gather, integers
from ._library import call


class _SciPySparse(Protocol):
    def tocsc(self) -> Any: ...


MatrixLike: TypeAlias = ArrayLike | _SciPySparse
if TYPE_CHECKING:
    Matrix: TypeAlias = sparse.csc_array[np.int64]
else:
    Matrix = sparse.csc_array  # Older releases of SciPy take no subscript.


class Columns(NamedTuple):
    """Compressed columns, in the order in which an export fills them."""

    offsets: Offsets
    indices: NDArray[np.uint32]
    coefficients: Integers

    @classmethod
    def allocate(cls, columns: int, entries: int) -> Self:
        return cls(
            np.zeros(columns + 1, np.uint64), np.empty(entries, np.uint32), np.empty(entries, np.int64)
        )

    @classmethod
    def of(cls, matrix: Any, shape: tuple[int, int], name: str) -> Self:
        """Converts a dense or sparse matrix, which must have this shape."""
        entries = f"the entries of {name}"
        if not hasattr(matrix, "tocsc"):
            matrix = integers(matrix, np.int64, entries)
            if matrix.shape == (0,) and 0 in shape:
                matrix = matrix.reshape(shape)
        if matrix.shape != shape:
            raise ValueError(f"{name} has the shape {matrix.shape}, and its grades call for {shape}")
        matrix = sparse.csc_array(matrix)
        if matrix.dtype.itemsize < 8:
            # Repeated entries add up in their own type, where True and True make True.
            matrix = matrix.copy()
            matrix.check_format(full_check=True)
            matrix.sum_duplicates()
        return cls(
            integers(matrix.indptr, np.uint64, f"the offsets of {name}"),
            integers(matrix.indices, np.uint32, f"the indices of {name}"),
            integers(matrix.data, np.int64, entries),
        )

    @classmethod
    def fetch(cls, columns: int, name: str, *arguments: object) -> Self:
        """Calls an export that tells its number of entries first."""
        entries = ctypes.c_size_t()
        call(name, *arguments, entries, None, None, None)
        result = cls.allocate(columns, entries.value)
        call(name, *arguments, entries, *result)
        return result

    def as_input(self) -> tuple[object, ...]:
        return self.offsets, len(self.indices), self.indices, self.coefficients

    def take(self, columns: Integers) -> "Columns":
        offsets, entries = gather(self.offsets, columns)
        return Columns(offsets, self.indices[entries], self.coefficients[entries])

    def to_scipy(self, rows: int, columns: slice = slice(None)) -> Matrix:
        """A copy of a run of columns."""
        start, stop, _ = columns.indices(len(self.offsets) - 1)
        offsets = self.offsets[start : stop + 1].astype(np.int64)
        entries = slice(offsets[0], offsets[-1])
        parts = (
            self.coefficients[entries].copy(),
            self.indices[entries].astype(np.int64),
            offsets - offsets[0],
        )
        return sparse.csc_array(parts, shape=(rows, stop - start))
