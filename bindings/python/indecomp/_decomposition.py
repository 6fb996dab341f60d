"""A module as the sequence of its summands."""

import ctypes
import operator
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, SupportsIndex, TypeAlias, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats, Integers, integers, natural, point
from ._blocks import Store, View
from ._control import OPTIONS, Controls, run
from ._files import Path, c_path
from ._invariants import Dimensions, Sampler, resolve
from ._library import Handle, call, get
from ._module import counted, setting
from ._summand import KINDS, Summand

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Selection: TypeAlias = slice | Sequence[int] | NDArray[np.integer[Any]] | NDArray[np.bool_]


class Groups(NamedTuple):
    """Isomorphism classes: the first summand of each, their sizes, and each summand's class."""

    representatives: "Decomposition"
    multiplicities: Integers
    classes: Integers


class Decomposition(View, Sequence[Summand]):
    """The summands of a module: first those with more generators, then those with more relations.

    It holds flat arrays, and makes a Summand only when asked. A slice, a list of positions or a mask gives
    the Decomposition of those summands.
    """

    __slots__ = ()

    def __len__(self) -> int:
        return len(self._store.blocks.kinds)

    def __iter__(self) -> Iterator[Summand]:
        return (Summand(self._store, position) for position in range(len(self)))

    @overload
    def __getitem__(self, key: int | np.integer[Any]) -> Summand: ...
    @overload
    def __getitem__(self, key: Selection) -> "Decomposition": ...
    def __getitem__(self, key: Any) -> "Summand | Decomposition":
        if np.ndim(key) == 0 and isinstance(key, SupportsIndex):
            position = operator.index(key)
            if not -len(self) <= position < len(self):
                raise IndexError(f"there is no summand {position}: there are {len(self)}")
            return Summand(self._store, position % len(self))
        return Decomposition(Store(self._store.blocks.take(self._positions(key))))

    def _positions(self, key: Selection) -> Integers:
        positions = np.arange(len(self), dtype=np.int64)[list(key) if isinstance(key, Sequence) else key]
        if positions.ndim != 1:
            raise IndexError("summands are chosen by a slice, a flat list of positions or a mask")
        return positions

    @property
    def is_total(self) -> bool:
        """Whether every summand is known to be indecomposable. Only `algorithm="paper"` can give False."""
        return self._store.blocks.is_total

    @property
    def kinds(self) -> NDArray[np.str_]:
        """The kind of each summand."""
        return np.array(KINDS)[self._store.blocks.kinds - 1]

    @property
    def generator_counts(self) -> Integers:
        """The number of generators of each summand."""
        return np.diff(self._store.blocks.generators.offsets).astype(np.int64)

    @property
    def relation_counts(self) -> Integers:
        """The number of relations of each summand."""
        return np.diff(self._store.blocks.relations.offsets).astype(np.int64)

    def _presentation(self) -> Handle:
        result = Handle("presentation")
        call("decomposition_presentation", self._store.handle(), result)
        return result

    def group(self, **controls: Unpack[Controls]) -> Groups:
        """Sorts the summands into isomorphism classes, numbered in the order of their first summands."""
        count, found = ctypes.c_size_t(), np.empty((2, len(self)), np.uint64)
        run("decomposition_group", self._store.handle(), OPTIONS, count, *found, controls=controls)
        classes, multiplicities = found[0].astype(np.int64), found[1, : count.value].astype(np.int64)
        return Groups(self[np.unique(classes, return_index=True)[1]], multiplicities, classes)

    def is_interval_decomposable(self) -> bool:
        """Whether every summand is an interval module."""
        return bool(get("decomposition_is_interval_decomposable", self._store.handle()))

    def is_block_decomposable(self, origin: ArrayLike | None = None) -> bool:
        """With two parameters, whether every summand is a quadrant or a band, on the grades from `origin`.

        The origin defaults to the greatest grade below all generators.
        """
        answer = np.zeros(1, np.int32)
        corner = None if origin is None else point(origin, self.parameters, "origin")
        call("decomposition_is_block_decomposable", self._store.handle(), corner, answer)
        return bool(answer[0])

    def betti(self, **controls: Unpack[Controls]) -> list[list[Floats]]:
        """What `Summand.betti` gives, for every summand in one call."""
        result: list[list[Floats]] = [[] for _ in range(len(self))]
        for offsets, grades, _ in resolve(
            "decomposition_resolve", self._store.handle(), self.parameters, controls
        ):
            bounds = offsets.tolist()
            for position in np.flatnonzero(np.diff(offsets)).tolist():
                result[position].append(grades[bounds[position] : bounds[position + 1]])
        return result

    def _sampler(self) -> Sampler:
        return Sampler("decomposition_blockcode", self._store.handle(), self.parameters, (len(self),))

    def blockcode(self, points: ArrayLike, **controls: Unpack[Controls]) -> Dimensions:
        """The dimension of each summand, along the first axis, at each point."""
        return self._sampler().at(points, controls)

    def blockcode_on_grid(self, *axes: ArrayLike, **controls: Unpack[Controls]) -> Dimensions:
        """The same on a grid, given by the ascending values of each parameter."""
        return self._sampler().on_grid(axes, controls)

    def barcode(
        self, base: ArrayLike, direction: ArrayLike, **controls: Unpack[Controls]
    ) -> tuple[Floats, Integers]:
        """Along the line base + t * direction: a (birth, death) row for each bar, and each bar's summand."""
        line = point(base, self.parameters, "base"), point(direction, self.parameters, "direction")
        count, most = ctypes.c_size_t(), len(self._store.blocks.generators.grades)
        ends, owners = np.empty((2, most)), np.empty(most, np.uint64)
        run(
            "decomposition_barcode",
            self._store.handle(),
            *line,
            OPTIONS,
            count,
            *ends,
            owners,
            controls=controls,
        )
        return ends[:, : count.value].T.copy(), owners[: count.value].astype(np.int64)

    def write_sccsum(self, path: Path, **controls: Unpack[Controls]) -> None:
        """Writes the summands in scc2020sum."""
        run("decomposition_write_sccsum", self._store.handle(), c_path(path), OPTIONS, controls=controls)

    def write_json(self, path: Path, **controls: Unpack[Controls]) -> None:
        """Writes the summands as JSON, which for a selection or an unpickled copy has no bases or cycles."""
        run("decomposition_write_json", self._store.handle(), c_path(path), OPTIONS, controls=controls)

    def write_svg(
        self,
        path: Path,
        summands: int | Selection | None = None,
        *,
        axes: tuple[int, int] | None = None,
        slice: ArrayLike | None = None,
        **controls: Unpack[Controls],
    ) -> None:
        """Draws the blockcode, or with one parameter the barcode, as the program does.

        `summands` is a selection, or how many of the most prominent to show. `axes` are the parameters that
        run across and up, and `slice` has the values of the others, by default their medians.
        """
        if summands is None or isinstance(summands, int | np.integer):
            count, chosen = 0 if summands is None else natural(summands, "summands", least=1), None
        else:
            chosen = self._positions(summands).astype(np.uint64)
            count = len(chosen)
        plane = None if axes is None else integers(point(axes, 2, "axes"), np.uint32, "axes")
        values = None if slice is None else point(slice, max(self.parameters - 2, 0), "slice")
        picture = c_path(path), count, chosen, plane, values
        run("decomposition_write_svg", self._store.handle(), *picture, OPTIONS, controls=controls)

    def plot(
        self,
        summands: Selection | None = None,
        *,
        axes: tuple[int, int] = (0, 1),
        slice: ArrayLike | None = None,
    ) -> "Figure":
        """Draws the blockcode with matplotlib: a panel for each of `summands`, by default the first six.

        `axes` and `slice` are as in `write_svg`. One parameter gives the barcode, by default of all summands.
        """
        from . import _plot

        if self.parameters == 1:
            return _plot.barcode(self if summands is None else self[summands])
        positions = self._positions(np.s_[:6] if summands is None else summands)
        return _plot.blockcode(self, positions, axes, slice)

    def __reduce__(self) -> tuple[type["Decomposition"], tuple[Store]]:
        return Decomposition, (self._store,)

    def __repr__(self) -> str:
        counts = np.bincount(self._store.blocks.kinds, minlength=len(KINDS) + 1)[1:]
        kinds = ", ".join(f"{count:,} {kind}" for count, kind in zip(counts, KINDS, strict=True) if count)
        summands = counted(len(self), "summand") + (f" ({kinds})" if kinds else "")
        caveat = "" if self.is_total else "; may split further"
        return f"<Decomposition: {summands}; {setting(self.parameters, self.field, self.labels)}{caveat}>"
