"""The objects of multipers and GUDHI, which are known by their methods. Their releases differ."""

from itertools import chain, pairwise
from typing import Any, Protocol

import numpy as np
from scipy import sparse

from ._arrays import Floats, integers, offsets_of
from ._causes import imported
from ._columns import Columns


class Slicer(Protocol):
    """What is used of a multipers Slicer."""

    def get_dimensions(self) -> Any: ...
    def get_boundaries(self) -> Any: ...
    def get_filtrations(self) -> Any: ...


class SimplexTree(Protocol):
    def get_simplices(self) -> Any: ...


def with_grid(source: Any) -> tuple[Any, list[Floats] | None]:
    """The object, and the grid if it stores positions on one in place of grades.

    `unsqueeze` is the last resort: in multipers 2.3 some objects lack it, and in others it ends the process.
    """
    if not getattr(source, "is_squeezed", False):
        return source, None
    if getattr(source, "filtration_grid", None) is None:
        return source.unsqueeze(), None
    axes = (axis.detach() if hasattr(axis, "detach") else axis for axis in source.filtration_grid)
    return source, [np.asarray(axis, np.float64) for axis in axes]


def on_grid(positions: Floats, grid: list[Floats]) -> Floats:
    """The grades at some positions, a row each. Beyond the ends of the grid they are infinite."""
    grades = np.empty_like(positions)
    for axis, values in enumerate(grid):
        at = np.clip(positions[:, axis], -1, len(values)).astype(np.int64)
        grades[:, axis] = np.concatenate([values, [np.inf, -np.inf]])[at]
    return grades


def boundary_matrix(slicer: Any, count: int) -> Any:
    """The boundaries of all `count` cells, over all of them."""
    try:
        offsets, indices = slicer.get_boundaries(packed=True)
    except TypeError:
        columns = slicer.get_boundaries()
        offsets, indices = offsets_of([len(column) for column in columns]), list(chain.from_iterable(columns))
    offsets, indices = (integers(part, np.int64, "boundaries") for part in (offsets, indices))
    whole = sparse.csc_array((np.ones_like(indices), indices, offsets), shape=(count, count))
    whole.check_format(full_check=True)
    return whole


def to_slicer(generators: Floats, relations: Floats, matrix: Columns, degree: int) -> Any:
    multipers = imported("multipers")
    columns = [matrix.indices[start:stop].tolist() for start, stop in pairwise(matrix.offsets.tolist())]
    dimensions = np.repeat(np.array([degree, degree + 1], np.int32), [len(generators), len(relations)])
    kind = multipers.Slicer(return_type_only=True, dtype=np.float64)
    if len(generators) == 0:
        return kind()
    return kind([[]] * len(generators) + columns, dimensions, np.concatenate([generators, relations]))
