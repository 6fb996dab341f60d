"""Filtered complexes."""

from collections.abc import Callable, Sequence
from typing import Any, Self, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _cells
from ._arrays import bytes_in, natural
from ._cells import CellGrades, Cells, Simplices
from ._columns import MatrixLike
from ._control import Controls, compute
from ._files import Source, Text
from ._labels import setting
from ._multipers import Slicer
from ._presentation import Origin, Presentation


class Complex:
    """A filtered chain complex.

    `grades[k]` has an item for each cell of dimension k: its grade, or a list of grades if the cell is
    present wherever one of them is. `boundaries[k]` is a dense or SciPy sparse matrix with a row for each
    cell of dimension k and a column for each of dimension k + 1. `prime` and `field` are as for a
    Presentation. A complex never changes.
    """

    # The library does not give cells back, so their source is kept for pickling.
    __slots__ = ("_handle", "_source")
    _source: Cells | Text

    def __init__(
        self,
        boundaries: Sequence[MatrixLike],
        grades: Sequence[CellGrades],
        *,
        prime: int | None = None,
        field: int | None = None,
    ) -> None:
        self._source = _cells.from_boundaries(boundaries, grades, prime)._replace(field=field)
        self._handle = self._source.parse("complex", {})

    @classmethod
    def _of(cls, source: Cells | Text, controls: Controls) -> Self:
        self = cls.__new__(cls)
        self._source, self._handle = source, source.parse("complex", controls)
        return self

    @classmethod
    def from_simplices(
        cls, simplices: Simplices, *, prime: int | None = None, field: int | None = None
    ) -> Self:
        """From (vertices, grade) pairs in any order, or a simplex tree of GUDHI or multipers.

        A grade may be a number, a point, or a list of points. Every face must be listed.
        """
        return cls._of(_cells.from_simplices(simplices, prime)._replace(field=field), {})

    @classmethod
    def from_slicer(cls, slicer: Slicer) -> Self:
        """From a multipers Slicer, whose dimensions it keeps. A slicer has no signs, so the prime is 2."""
        return cls._of(_cells.from_slicer(slicer), {})

    @property
    def parameters(self) -> int:
        """The number of parameters."""
        return int(self._handle.get("parameters"))

    @property
    def prime(self) -> int:
        """The characteristic of the field."""
        return int(self._handle.get("prime"))

    @property
    def field(self) -> int:
        """The number of elements of the field."""
        return int(self._handle.get("field"))

    @property
    def cell_counts(self) -> tuple[int, ...]:
        """The number of cells of each dimension."""
        return tuple(map(self._cell_count, range(self._handle.get("dimension_count"))))

    def _cell_count(self, dimension: int) -> int:
        return int(self._handle.get("cell_count", natural(dimension, "dimension")))

    def simplices(self, dimension: int) -> NDArray[np.uint32]:
        """The ascending vertices of each simplex of one dimension, in the order that cycles use."""
        shape = (self._cell_count(dimension), dimension + 1)
        if shape[0] == 0:
            return np.empty(shape, np.uint32)
        if not (vertices := self._handle.get("simplices", dimension)):
            raise ValueError("the complex is not simplicial")
        return np.array(np.ctypeslib.as_array(vertices, shape), np.uint32)

    def homology(
        self, degree: int, *, cycles: bool = False, field: int | None = None, **controls: Unpack[Controls]
    ) -> Presentation:
        """A minimal presentation of the homology.

        `cycles` keeps a representative for each generator, and `field` extends the scalars.
        """
        degree = natural(degree, "degree")
        settings: dict[str, Any] = {"cycles": cycles, "field": field}
        handle = compute(
            "presentation", "complex_homology", self._handle, degree, controls=controls, **settings
        )
        origin = Origin(self._cell_count(degree))
        return Presentation._adopt(handle, origin if cycles else None)

    def __reduce__(self) -> tuple[Callable[..., "Complex"], tuple[object, ...]]:
        return Complex._of, (self._source, {})

    def __sizeof__(self) -> int:
        # The library holds about as much again.
        return object.__sizeof__(self) + 2 * bytes_in(self._source)

    def __repr__(self) -> str:
        return f"<Complex: {list(self.cell_counts)} cells; {setting(self.parameters, self.field)}>"


def read_complex(
    source: Source, *, prime: int | None = None, field: int | None = None, **controls: Unpack[Controls]
) -> Complex:
    """Reads a file of cells as `read` does, but as a complex that can serve several degrees."""
    return Complex._of(Text.load(source, prime, None)._replace(field=field), controls)
