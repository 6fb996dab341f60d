"""Hom and isomorphism."""

import ctypes
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self, TypeAlias, Unpack, overload

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ._arrays import Integers, Offsets
from ._columns import Matrix
from ._control import Controls, compute
from ._decomposition import Decomposition
from ._field import order
from ._library import Handle, call, get
from ._module import Module, counted
from ._presentation import Presentation
from ._summand import Summand

Comparable: TypeAlias = Presentation | Summand | Decomposition


@dataclass(frozen=True, eq=False, repr=False)
class Matrices(Sequence[Matrix]):
    """Homomorphisms in flat arrays. A matrix is made only when asked, as it has a pointer for each column."""

    _shape: tuple[int, int]
    _offsets: Offsets
    _sources: NDArray[np.uint32]
    _targets: NDArray[np.uint32]
    _coefficients: Integers

    @classmethod
    def _export(cls, handle: Handle, shape: tuple[int, int]) -> Self:
        entries = ctypes.c_size_t()
        call("homomorphisms_export", handle, entries, None, None, None, None)
        offsets = np.empty(get("homomorphisms_count", handle) + 1, np.uint64)
        (sources, targets), values = (
            np.empty((2, entries.value), np.uint32),
            np.empty(entries.value, np.int64),
        )
        call("homomorphisms_export", handle, entries, offsets, sources, targets, values)
        return cls(shape, offsets, sources, targets, values)

    def __len__(self) -> int:
        return len(self._offsets) - 1

    @overload
    def __getitem__(self, key: int) -> Matrix: ...
    @overload
    def __getitem__(self, key: slice) -> list[Matrix]: ...
    def __getitem__(self, key: int | slice) -> Matrix | list[Matrix]:
        if isinstance(key, slice):
            return [self[position] for position in range(len(self))[key]]
        position = range(len(self))[key]
        entries = slice(int(self._offsets[position]), int(self._offsets[position + 1]))
        places = self._targets[entries].astype(np.int64), self._sources[entries].astype(np.int64)
        return sparse.csc_array((self._coefficients[entries], places), shape=self._shape)

    def __repr__(self) -> str:
        return f"<{counted(len(self), 'homomorphism')}, each {self._shape[0]:,} by {self._shape[1]:,}>"


class Hom(NamedTuple):
    """The dimension of a space of homomorphisms, and on request a basis."""

    dimension: int
    basis: Matrices | None


def _compare(name: str, source: object, target: object, controls: Controls, **settings: Any) -> Hom:
    if not (isinstance(source, Module | Decomposition) and isinstance(target, Module | Decomposition)):
        raise TypeError(
            "expected two of Presentation, Summand or Decomposition, "
            f"not {type(source).__name__} and {type(target).__name__}: use read or homology first"
        )
    modules = source._presentation(), target._presentation()
    handle = compute("homomorphisms", name, *modules, controls=controls, **settings)
    columns, rows = (get("presentation_generator_count", module) for module in modules)
    matrices = Matrices._export(handle, (rows, columns)) if settings["basis"] else None
    return Hom(get("homomorphisms_count", handle), matrices)


def hom(
    source: Comparable,
    target: Comparable,
    *,
    basis: bool = False,
    field: int | None = None,
    **controls: Unpack[Controls],
) -> Hom:
    """The homomorphisms from `source` to `target`: their `dimension`, and on request a `basis`.

    Each matrix has a column for each generator of the source, with its image over the generators of the
    target. A Decomposition stands for the direct sum of its summands. `field` extends the scalars of both.
    """
    return _compare("hom", source, target, controls, basis=bool(basis), field=order(field))


def isomorphic(
    source: Comparable, target: Comparable, *, field: int | None = None, **controls: Unpack[Controls]
) -> bool:
    """Whether two modules are isomorphic. The answer is exact."""
    return _compare("isomorphism", source, target, controls, basis=False, field=order(field)).dimension == 1


def isomorphism(
    source: Comparable,
    target: Comparable,
    *,
    field: int | None = None,
    verify: bool = False,
    **controls: Unpack[Controls],
) -> Matrix | None:
    """The matrix of an isomorphism, as for `hom`, or None if there is none. `verify` checks it."""
    settings = {"basis": True, "verify": bool(verify), "field": order(field)}
    found = _compare("isomorphism", source, target, controls, **settings).basis
    return found[0] if found else None
