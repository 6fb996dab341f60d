"""Presentations."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, Self, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, frozen, grade_lists, natural
from ._columns import Columns, Matrix, MatrixLike
from ._control import Controls, compute
from ._files import Source, Text
from ._library import Handle, call, get, new
from ._module import Module, counted, setting


class Origin(NamedTuple):
    """Where a presentation with cycles came from.

    The library cannot be handed cycles, so such a presentation is pickled as the way to compute it.
    """

    recompute: Callable[[], "Presentation"]
    cell_count: int | None


class _Export(NamedTuple):
    generators: Floats
    relations: Floats
    matrix: Columns


class Presentation(Module):
    """The cokernel of a graded matrix, which has a row for each generator and a column for each relation.

    The matrix is dense or SciPy sparse, with whole entries that are taken modulo `prime`. Each list of
    grades has a row for each grade. Grades may be tied and in any order. A presentation never changes.
    """

    __slots__ = ("_exported", "_handle", "_origin")
    _exported: _Export | None
    _origin: Origin | None

    def __init__(
        self, matrix: MatrixLike, generator_grades: ArrayLike, relation_grades: ArrayLike, *, prime: int = 2
    ) -> None:
        parameters, (generators, relations) = grade_lists([generator_grades, relation_grades], "the grades")
        columns = Columns.of(matrix, (len(generators), len(relations)), "the matrix")
        handle = new("presentation", parameters, natural(prime, "prime"))
        call("presentation_add_generators", handle, len(generators), generators)
        call("presentation_add_relations", handle, len(relations), relations, *columns.as_input())
        self._handle, self._origin, self._exported = handle, None, None

    @classmethod
    def _adopt(cls, handle: Handle, origin: Origin | None) -> Self:
        self = cls.__new__(cls)
        self._handle, self._origin, self._exported = handle, origin, None
        return self

    def _presentation(self) -> Handle:
        return self._handle

    def _shape(self) -> tuple[int, int]:
        return get("presentation_generator_count", self._handle), get(
            "presentation_relation_count", self._handle
        )

    def _export(self) -> _Export:
        if self._exported is None:
            generators, relations = (np.empty((count, self.parameters)) for count in self._shape())
            matrix = Columns.allocate(len(relations), get("presentation_entry_count", self._handle))
            call("presentation_export", self._handle, generators, relations, *matrix)
            self._exported = _Export(frozen(generators), frozen(relations), matrix)
        return self._exported

    def _cycles(self) -> tuple[Columns, int] | None:
        """The cycles, and their number of rows."""
        if self._origin is None:
            return None
        columns = Columns.fetch(self._shape()[0], "presentation_cycles", self._handle)
        last_used = int(columns.indices.max()) if len(columns.indices) else -1
        return columns, self._origin.cell_count or last_used + 1

    @property
    def parameters(self) -> int:
        """The number of parameters."""
        return int(get("presentation_parameters", self._handle))

    @property
    def prime(self) -> int:
        """The characteristic of the field."""
        return int(get("presentation_prime", self._handle))

    @property
    def generator_grades(self) -> Floats:
        """A read-only array with a row for each generator."""
        return self._export().generators

    @property
    def relation_grades(self) -> Floats:
        """A read-only array with a row for each relation."""
        return self._export().relations

    @property
    def matrix(self) -> Matrix:
        """A copy of the matrix, with entries from 1 to prime - 1."""
        return self._export().matrix.to_scipy(self._shape()[0])

    @property
    def cycles(self) -> Matrix | None:
        """For homology computed with `cycles=True`, each generator as a column over the cells."""
        cycles = self._cycles()
        return None if cycles is None else cycles[0].to_scipy(cycles[1])

    def minimise(self, **controls: Unpack[Controls]) -> "Presentation":
        """A minimal presentation of the same module, in lexicographic order of grade."""
        handle = compute("presentation", "presentation_minimise", self._handle, controls=controls)
        origin = self._origin
        return Presentation._adopt(handle, origin and origin._replace(recompute=self.minimise))

    def __reduce__(self) -> tuple[Callable[..., "Presentation"], tuple[object, ...]]:
        if self._origin is not None:
            return self._origin.recompute, ()
        return partial(Presentation, prime=self.prime), (
            self.matrix,
            self.generator_grades,
            self.relation_grades,
        )

    def __repr__(self) -> str:
        generators, relations = self._shape()
        sizes = f"{counted(generators, 'generator')}, {counted(relations, 'relation')}"
        return f"<Presentation: {sizes}; {setting(self.parameters, self.prime)}>"


def _parse(text: Text, controls: Controls) -> Presentation:
    origin = Origin(partial(_parse, text, {}), None) if text.cycles else None
    return Presentation._adopt(text.parse("presentation", controls), origin)


def read(
    source: Source,
    *,
    degree: int | None = None,
    prime: int | None = None,
    cycles: bool = False,
    **controls: Unpack[Controls],
) -> Presentation:
    """Reads the module that a path or open file holds: scc2020, scc2020sum, firep or a RIVET bifiltration.

    A presentation keeps the file's numbering, and a complex gives its homology in `degree`. The prime
    defaults to the file's own, else 2. `cycles` keeps a representative cycle for each generator.
    """
    return _parse(Text.load(source, prime, degree, cycles), controls)
