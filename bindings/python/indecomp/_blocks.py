"""All summands of a decomposition in flat arrays."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, Integers, Offsets, bytes_in, frozen, gather
from ._columns import Columns
from ._control import OPTIONS, Controls, compute, run
from ._cycles import CycleCells, Data, Origin, Shape
from ._labels import Label, get_labels, get_scales, set_calibration, set_labels, set_scales
from ._library import Handle, call
from ._table import Table, tabulate

# The values of the INDECOMP_BASIS_ constants.
GENERATORS, RELATIONS, CYCLES = range(3)


class Level(NamedTuple):
    """The generators, or the relations, of all blocks."""

    offsets: Offsets
    grades: Floats

    def span(self, block: int) -> slice:
        return slice(int(self.offsets[block]), int(self.offsets[block + 1]))

    def take(self, blocks: Integers) -> tuple["Level", Integers]:
        offsets, items = gather(self.offsets, blocks)
        return Level(offsets, self.grades[items]), items


class Basis(NamedTuple):
    columns: Columns
    rows: int


@dataclass(frozen=True, eq=False)
class Blocks:
    """Plain data, which is what a decomposition is pickled as."""

    prime: int
    is_total: bool
    kinds: NDArray[np.int32]
    generators: Level
    relations: Level
    matrix: Columns
    bases: dict[int, Basis]
    # The defaults serve pickles that lack these.
    labels: tuple[Label, ...] = ()
    cells: CycleCells | None = None
    field: int | None = None
    # Both are those of the whole decomposition, and a selection keeps them.
    range: Floats | None = None
    data: Data | None = None
    scales: tuple[str, ...] = ()
    # The summands of the whole that a selection lacks.
    left_out: int = 0
    calibration: str = ""

    @classmethod
    def export(cls, handle: Handle, basis_rows: dict[int, int], origin: Origin) -> Self:
        """Copies out a decomposition, with the bases that `basis_rows` gives a height for."""
        count, parameters = handle.get("block_count"), handle.get("parameters")
        kinds = np.empty(count, np.int32)
        generators, relations = (
            Level(np.empty(count + 1, np.uint64), np.empty((handle.get(size), parameters)))
            for size in ("generator_count", "relation_count")
        )
        matrix = Columns.allocate(len(relations.grades), handle.get("entry_count"))
        offsets, grades = zip(generators, relations, strict=True)
        call("decomposition_export", handle, kinds, *offsets, *grades, *matrix)
        bases = {}
        for which, rows in basis_rows.items():
            columns = len((relations if which == RELATIONS else generators).grades)
            bases[which] = Basis(Columns.fetch(columns, "decomposition_basis", handle, which), rows)
        cycles = bases.get(CYCLES)
        cells = None if cycles is None else CycleCells.fetch(handle, cycles.columns, origin.image_shape)
        ends = np.empty((2, parameters))
        call("decomposition_range", handle, ends)
        return cls(
            handle.get("prime"),
            bool(handle.get("is_total")),
            kinds,
            generators,
            relations,
            matrix,
            bases,
            get_labels(handle),
            cells,
            handle.get("field"),
            frozen(ends),
            None if cells is None else origin.data,
            get_scales(handle),
            calibration=handle.text("calibration"),
        )

    @property
    def parameters(self) -> int:
        return int(self.generators.grades.shape[1])

    @property
    def image_shape(self) -> Shape:
        return None if self.cells is None else self.cells.image_shape

    def rebuild(self) -> Handle:
        """Hands the blocks back to the library."""
        generators, relations = self.generators, self.relations
        handle = compute(
            "decomposition_import",
            *(self.parameters, self.prime, self.is_total),
            *(len(self.kinds), generators.offsets, relations.offsets),
            *(len(generators.grades), generators.grades, len(relations.grades), relations.grades),
            *self.matrix.as_input(),
            controls={},
            field=self.field,
        )
        if self.range is not None:
            call("decomposition_set_whole", handle, self.range, self.left_out)
        set_labels(handle, self.labels)
        set_scales(handle, self.scales)
        set_calibration(handle, self.calibration)
        for which, basis in self.bases.items():
            call("decomposition_set_basis", handle, which, *basis.columns.as_input())
        if self.cells is not None:
            self.cells.restore(handle)
        return handle

    def take(self, blocks: Integers) -> Self:
        (generators, rows), (relations, columns) = self.generators.take(blocks), self.relations.take(blocks)
        bases = {
            which: Basis(basis.columns.take(columns if which == RELATIONS else rows), basis.rows)
            for which, basis in self.bases.items()
        }
        return replace(
            self,
            kinds=self.kinds[blocks],
            generators=generators,
            relations=relations,
            matrix=self.matrix.take(columns),
            bases=bases,
            cells=None if self.cells is None else self.cells.used_by(bases[CYCLES].columns),
            left_out=self.left_out + len(self.kinds) - len(np.unique(blocks)),
        )


class Store:
    """Blocks, and the library's own copy of them, which is rebuilt when first needed."""

    __slots__ = ("_handle", "_lineage", "_prominence", "_table", "blocks")

    def __init__(self, blocks: Blocks, handle: Handle | None = None) -> None:
        self.blocks, self._handle = blocks, handle
        # What stands for the first decomposition, and the positions there of a selection from it.
        self._lineage: tuple[object, Integers | None] = object(), None
        self._prominence: Floats | None = None
        self._table: Table | None = None

    def take(self, blocks: Integers) -> "Store":
        taken, (first, positions) = Store(self.blocks.take(blocks)), self._lineage
        taken._lineage = first, blocks if positions is None else positions[blocks]
        return taken

    def identity(self, block: int) -> tuple[object, int]:
        """The same for a block in every selection."""
        first, positions = self._lineage
        return first, block if positions is None else int(positions[block])

    def prominence(self, box: Floats | None, controls: Controls) -> Floats:
        """Without a box it is computed once, and must not be changed."""
        if box is None and self._prominence is not None:
            return self._prominence
        values = np.empty(len(self.blocks.kinds))
        run("decomposition_prominence", self.handle(), box, OPTIONS, values, controls=controls)
        if box is None:
            self._prominence = values
        return values

    def table(self, box: Floats | None, controls: Controls) -> Table:
        """A row for each block. Without a box it is computed once, and must not be changed."""
        if box is None and self._table is not None:
            return self._table
        table = tabulate("summand", self.handle(), None, len(self.blocks.kinds), box, controls=controls)
        if box is None:
            self._table = table
        return table

    def size(self) -> int:
        return bytes_in(vars(self.blocks)) * (1 if self._handle is None else 2)

    def handle(self) -> Handle:
        """Callers that borrow from the handle must hold it: two threads may each rebuild one."""
        if self._handle is None:
            self._handle = self.blocks.rebuild()
        return self._handle

    def __reduce__(self) -> tuple[type["Store"], tuple[Blocks]]:
        return Store, (self.blocks,)


class View:
    """Some or all of the blocks of a store."""

    __slots__ = ("_store",)

    def __init__(self, store: Store) -> None:
        self._store = store

    @property
    def parameters(self) -> int:
        """The number of parameters."""
        return self._store.blocks.parameters

    @property
    def prime(self) -> int:
        """The characteristic of the field."""
        return self._store.blocks.prime

    @property
    def field(self) -> int:
        """The number of elements of the field."""
        return self._store.blocks.field or self.prime

    @property
    def labels(self) -> tuple[Label, ...]:
        """For each axis its `name`, and `is_negated`: whether grades hold the negative of that quantity."""
        return self._store.blocks.labels or (Label(),) * self.parameters

    @property
    def scales(self) -> tuple[str, ...]:
        """How lifetimes are measured on each axis: "linear", "log", "log:FLOOR" or "log1p".

        After `maxdist` the last ends in two dots and that value, up to which features and pictures then go.
        """
        return self._store.blocks.scales or ("linear",) * self.parameters
