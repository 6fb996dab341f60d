"""The longest loops or clusters, and where they lie in the data."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, Integers, corners, natural, offsets_of
from ._causes import imported
from ._cells import Simplices
from ._complex import Complex
from ._control import Controls, compute, countdown
from ._cycles import Data, Origin, Shape, filtration_of, located
from ._decompose import filtered
from ._decomposition import Decomposition
from ._files import Path, write
from ._filtration import Filtration
from ._labels import Scales, counted, scales_option
from ._library import Handle
from ._multipers import Slicer
from ._presentation import Presentation
from ._summand import Summand
from ._table import Table, export

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LISTED = 20
_BAR = 20


class Feature(NamedTuple):
    """A bar of a summand on that summand's line.

    summand: the position of that summand in the decomposition.
    lifetime: the length of the bar in the scales of the axes.
    birth, death: the grades at its ends.
    cut: whether it is still alive at the edge of the box, which then counts as its death.
    cycle, coefficients: a row of vertices for each cell of its cycle, and each cell's coefficient.
    members: in degree 0, its component just before it dies or meets another of the features.

    Vertices are the input's own. After `from_image` a last axis holds each pixel's coordinates.
    """

    summand: int
    lifetime: float
    birth: Floats
    death: Floats
    cut: bool
    cycle: Integers
    coefficients: Integers
    members: Integers


@dataclass(frozen=True, eq=False, repr=False)
class Features(Sequence[Feature]):
    """Features, from the longest down. Each field of a Feature is also a column: `found["lifetime"]`."""

    _table: Table
    scales: tuple[str, ...]
    _summand_count: int
    _data: Data | None
    _vertex_count: int
    _image_shape: Shape

    def __len__(self) -> int:
        return len(self._table["summand"])

    @overload
    def __getitem__(self, key: int) -> Feature: ...
    @overload
    def __getitem__(self, key: slice) -> "Features": ...
    @overload
    def __getitem__(self, key: str) -> Any: ...
    def __getitem__(self, key: int | slice | str) -> Any:
        if isinstance(key, slice):
            return replace(self, _table={name: column[key] for name, column in self._table.items()})
        if isinstance(key, str):
            column = self._table[key]
            return [self._value(key, row) for row in range(len(self))] if isinstance(column, list) else column
        return Feature(*(self._value(name, key) for name in Feature._fields))

    def _value(self, name: str, row: int) -> Any:
        value = self._table[name][row]
        if name in ("cycle", "members"):
            return located(value, self._image_shape)
        return value.item() if value.ndim == 0 else value

    def point_labels(self) -> Integers:
        """For each point, vertex or pixel, the position of the first feature with it as a member, or -1."""
        members = [vertices.astype(np.int64) for vertices in self._table["members"]]
        if members and not any(map(len, members)):
            raise ValueError(
                "these features have no members, which need degree 0 and the data or the simplices"
            )
        count = max([self._vertex_count, *(int(vertices.max(initial=-1)) + 1 for vertices in members)])
        labels = np.full(count, -1, np.int64)
        for position, vertices in reversed(list(enumerate(members))):
            labels[vertices] = position
        return labels.reshape(self._image_shape or -1)

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each feature."""
        frame = imported("pandas").DataFrame(list(self), columns=Feature._fields).rename_axis("feature")
        frame.attrs["scales"] = self.scales
        return frame

    def _picture(self, controls: Controls) -> Handle:
        if (data := filtration_of(self._data, controls)) is None:
            raise ValueError("features are drawn on points or an image, and there are none")
        members = [vertices[:, None] for vertices in self._table["members"]]
        marked = members if any(map(len, members)) else self._table["cycle"]
        offsets = offsets_of([len(rows) for rows in marked])
        cells = np.concatenate(marked or [np.empty((0, 1))]).astype(np.uint32)
        lifetimes = np.ascontiguousarray(self._table["lifetime"])
        arguments = data, len(self), lifetimes, offsets, *cells.shape, cells
        return compute("filtration_picture", *arguments, controls=controls)

    def plot(self, ax: "Axes | None" = None, **controls: Unpack[Controls]) -> "Figure":
        """Draws them on their points or image with matplotlib: cycles as edges, and members in colour."""
        from ._plot import draw

        return draw(self._picture(controls), ax, is_square=True)

    def write_svg(self, path: Path, **controls: Unpack[Controls]) -> None:
        """Writes the picture that `plot` draws."""
        write(self._picture(controls), "svg", path, controls=controls)

    def __repr__(self) -> str:
        if self._summand_count == 0:
            return "<Features: none, as the module is zero>"
        sizes = f"{counted(len(self), 'feature')} from {counted(self._summand_count, 'summand')}"
        scales = (f"log from {float(name[4:]):.3g}" if ":" in name else name for name in self.scales)
        lines = [f"<Features: {sizes}; scales {', '.join(scales)}>"]
        if self:
            lines.append(f"    lifetime  {'':{_BAR}}  summand  birth -> death")
        longest = max(self._table["lifetime"], default=0) or 1
        for position, feature in enumerate(self[:_LISTED]):
            bar = "#" * round(_BAR * feature.lifetime / longest)
            birth, death = (", ".join(f"{x:.3g}" for x in grade) for grade in (feature.birth, feature.death))
            lifetime = f"{feature.lifetime:9.3f}{'+' if feature.cut else ' '}"
            lines.append(f"{position:<3}{lifetime} {bar:{_BAR}}  {feature.summand:7}  ({birth}) -> ({death})")
        return "\n".join(lines + ["..."] * (len(self) > _LISTED))


def _subject(
    module: Any, degree: int | None, field: int | None, remaining: Callable[[], Controls]
) -> tuple[Handle, Origin]:
    """The summands, and what is known of where they come from."""
    if degree is not None and isinstance(module, Presentation | Summand | Decomposition):
        raise TypeError(f"a {type(module).__name__} has no degree to choose")
    if isinstance(module, Summand | Decomposition):
        if field not in (None, module.field):
            raise TypeError("summands are over their own field: give field to decompose")
        store = module._store
        if isinstance(module, Summand):
            store = store.take(np.array([module._position], np.int64))
        return store.handle(), Origin(None, store.blocks.image_shape, store.blocks.data)

    if isinstance(module, Presentation):
        presentation, origin = module._handle, module._located()
    else:
        cells, degree = filtered(module, degree, field, "features")
        presentation = cells._homology(degree, remaining(), locate=True, field=field)
        origin = cells._origin()._replace(data=cells._source) if isinstance(cells, Filtration) else Origin()
    return compute("decompose", presentation, controls=remaining(), field=field), origin


def features(
    module: Filtration | Presentation | Summand | Decomposition | Complex | Slicer | Simplices,
    *,
    degree: int | None = None,
    top: int = 10,
    box: ArrayLike | None = None,
    scales: Scales | None = None,
    field: int | None = None,
    **controls: Unpack[Controls],
) -> Features:
    """The `top` longest features of anything that `decompose` takes: loops in degree 1, clusters in degree 0.

    From a Filtration or from simplices they come with their cycles and members. Otherwise they have the
    cycles that the module has kept. Bars are cut at `box`, which has two corners and defaults to the range of
    the grades. `scales` replaces the scales of the axes, and `field` is as for `decompose`.
    """
    remaining, recipe, count = countdown(controls), scales_option(scales), natural(top, "top")
    summands, (_, image_shape, source) = _subject(module, degree, field, remaining)
    data = module._handle if isinstance(module, Filtration) else filtration_of(source, remaining())
    arguments = summands, data, count, corners(box, summands.get("parameters"))
    table = compute("decomposition_feature_table", *arguments, controls=remaining(), recipe=recipe)
    used = tuple(table.get("scales").decode().split(","))
    vertex_count = 0 if data is None else data.get("vertex_count")
    return Features(export(table), used, summands.get("block_count"), source, vertex_count, image_shape)
