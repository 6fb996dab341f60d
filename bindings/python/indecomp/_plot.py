"""Pictures with matplotlib, which is imported only when one is asked for."""

from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, Integers, floats, point
from ._labels import title
from ._module import counted
from ._summand import Summand

try:
    from matplotlib import pyplot
    from matplotlib.axes import Axes
    from matplotlib.colors import BoundaryNorm, ListedColormap
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch
except ImportError as error:
    raise ImportError("plot needs matplotlib: install indecomp[plot], or use write_svg") from error

if TYPE_CHECKING:
    from ._decomposition import Decomposition

_PER_ROW = 3
# No panel is sampled more finely than this along an axis.
_SAMPLES = 400
# The lowest dimension that gets each shade.
_SHADES = {0: "white", 1: "#d5cdec", 2: "#ad9fd8", 3: "#8672c0", 5: "#624aa3", 10: "#432c7d", 50: "#241250"}
_MARKS = (("generators", "#008a4e", "o"), ("relations", "#d9342b", "x"), ("syzygies", "#e69f00", "^"))


def _axis_name(module: "Decomposition | Summand", axis: int) -> str:
    # matplotlib takes what lies between dollar signs for a formula.
    return title(module.labels[axis], axis).replace("$", r"\$")


def _extent(values: Floats) -> tuple[float, float]:
    """A range that holds the finite values, with room to show what goes on for ever."""
    finite = values[np.isfinite(values)]
    low, high = (float(finite.min()), float(finite.max())) if len(finite) else (0.0, 0.0)
    width = high - low or max(abs(low), 1.0)
    return low - 0.05 * width, high + 0.15 * width


def _all_grades(summands: "Decomposition") -> Floats:
    blocks = summands._store.blocks
    return np.concatenate([blocks.generators.grades, blocks.relations.grades])


class _Plane(NamedTuple):
    """The parameters across and up, their ranges, and the value of each other parameter."""

    axes: tuple[int, int]
    extents: list[tuple[float, float]]
    fixed: dict[int, float]

    def edges(self, grades: Floats) -> list[Floats]:
        """The lines along which a module with these grades can change."""
        result = []
        for axis, (low, high) in zip(self.axes, self.extents, strict=True):
            lines = np.unique(np.append(grades[:, axis].clip(low, high), [low, high]))
            result.append(lines if len(lines) <= _SAMPLES else np.linspace(low, high, _SAMPLES))
        return result

    def visible(self, grades: Floats) -> Floats:
        """The grades that have appeared in the plane, projected to it."""
        shown = grades[np.all(grades[:, list(self.fixed)] <= list(self.fixed.values()), axis=1)]
        low, high = np.transpose(self.extents)
        return floats(shown[:, list(self.axes)].clip(low, high))


def _plane(
    module: "Decomposition", shown: "Decomposition", axes: tuple[int, int], at: ArrayLike | None
) -> _Plane:
    others = [axis for axis in range(module.parameters) if axis not in axes]
    if len(axes) != 2 or len(others) != module.parameters - 2:
        raise ValueError(
            f"axes must be two different parameters from 0 to {module.parameters - 1}, not {axes}"
        )
    if at is None:
        at = np.sort(_all_grades(module)[:, others], axis=0)
        at = at[len(at) // 2]
    fixed = dict(zip(others, point(at, len(others), "slice").tolist(), strict=True))
    return _Plane(axes, [_extent(_all_grades(shown)[:, axis]) for axis in axes], fixed)


def _draw(panel: Axes, summand: Summand, plane: _Plane) -> int:
    """Shades one summand by dimension, marks its grades, and returns the highest dimension drawn."""
    marks = (
        summand.betti() if summand.parameters == 2 else [summand.generator_grades, summand.relation_grades]
    )
    across, up = plane.edges(np.concatenate(marks))
    grid: dict[int, ArrayLike] = {axis: [value] for axis, value in plane.fixed.items()}
    grid |= {plane.axes[0]: across[:-1], plane.axes[1]: up[:-1]}
    sampled = summand.dimensions_on_grid(*(grid[axis] for axis in sorted(grid)))
    dimensions = np.moveaxis(sampled, plane.axes, (1, 0)).reshape(len(up) - 1, len(across) - 1)
    colours, bounds = ListedColormap(list(_SHADES.values())), BoundaryNorm([*_SHADES, 2**32], len(_SHADES))
    panel.pcolormesh(across, up, dimensions, cmap=colours, norm=bounds, rasterized=True)
    if len(plane.visible(marks[0])) == 0:
        panel.text(0.5, 0.5, "zero in this plane", color="grey", ha="center", transform=panel.transAxes)
    size = 20 if len(marks[0]) < 30 else 4
    for grades, (label, colour, marker) in zip(marks, _MARKS, strict=False):
        x, y = plane.visible(grades).T
        panel.scatter(x, y, s=size, color=colour, marker=marker, linewidths=size / 16, label=label)
    # Densities are tiny, and their ticks would overlap if written out.
    panel.ticklabel_format(scilimits=(-2, 6))
    panel.set(xlim=plane.extents[0], ylim=plane.extents[1])
    panel.set(xlabel=_axis_name(summand, plane.axes[0]), ylabel=_axis_name(summand, plane.axes[1]))
    return int(dimensions.max())


def _legend(figure: Figure, highest: int, marks: int) -> None:
    lows = list(_SHADES)[1:]
    labels = [f"{low}" if end == low + 1 else f"{low} to {end - 1}" for low, end in pairwise(lows)]
    shades = zip(lows, [*labels, f"{lows[-1]} or more"], strict=True)
    patches = [
        Patch(color=_SHADES[low], label=f"dimension {label}") for low, label in shades if low <= highest
    ]
    points = [Line2D([], [], color=c, marker=m, linestyle="", label=label) for label, c, m in _MARKS[:marks]]
    figure.legend(handles=[*patches, *points], loc="outside right center", frameon=False)


def blockcode(
    module: "Decomposition", positions: Integers, axes: tuple[int, int], at: ArrayLike | None
) -> Figure:
    if len(positions) == 0:
        raise ValueError("there are no summands to draw")
    shown = module[positions]
    plane = _plane(module, shown, axes, at)
    columns, rows = min(len(shown), _PER_ROW), -(-len(shown) // _PER_ROW)
    figure = pyplot.figure(figsize=(3.2 * columns + 2, 3.2 * rows + 0.3), layout="constrained")
    highest = 0
    for n, (position, summand) in enumerate(zip(positions, shown, strict=True)):
        panel = figure.add_subplot(rows, columns, n + 1)
        size = counted(len(summand.generator_grades), "generator")
        panel.set_title(f"summand {position}\n{summand.kind}, {size}", fontsize="medium")
        highest = max(highest, _draw(panel, summand, plane))
    fixed = "".join(f", {_axis_name(module, axis)} = {value:.5g}" for axis, value in plane.fixed.items())
    figure.suptitle(f"Blockcode: {len(shown)} of {counted(len(module), 'summand')}{fixed}")
    _legend(figure, highest, 3 if module.parameters == 2 else 2)
    return figure


def barcode(module: "Decomposition") -> Figure:
    bars, _ = module.barcode(0, 1)
    low, high = _extent(bars.ravel())
    births, deaths = bars[np.lexsort((-bars[:, 1], bars[:, 0]))].clip(low, high).T
    figure, panel = pyplot.subplots(layout="constrained")
    rows = np.arange(len(bars))
    panel.hlines(rows, births, deaths, color=_SHADES[5])
    panel.scatter(deaths[deaths == high], rows[deaths == high], color=_SHADES[5], marker=">", clip_on=False)
    panel.set(xlim=(low, high), ylim=(len(bars), -1), yticks=[], xlabel=_axis_name(module, 0))
    panel.set_title(f"Barcode: {counted(len(bars), 'bar')}")
    return figure
