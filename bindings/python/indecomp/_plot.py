"""Draws the library's pictures with matplotlib, which is imported only when one is asked for."""

import ctypes
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._library import Handle, texts

try:
    from matplotlib import pyplot
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.collections import LineCollection, PolyCollection
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch
except ImportError as error:
    raise ImportError("plot needs matplotlib: install it, or use write_svg") from error

Panels: TypeAlias = Axes | Sequence[Axes] | NDArray[Any]

# The values of the INDECOMP_SHAPE_ constants.
RECTANGLES, DOTS, ARROWS, SEGMENTS = range(1, 5)
_PER_ROW = 3
_POINTS_PER_PIXEL = 0.75
_INCHES_PER_CHARACTER = 0.085
# A legend with more entries would hide the data, and one column has room for no more.
_FEW_KEYS = 6
_KEYS_PER_COLUMN = 24


def _plain(text: str) -> str:
    # matplotlib takes what lies between dollar signs for a formula.
    return text.replace("$", r"\$")


def _paint(panel: Axes, picture: Handle, position: int, layer: int, name: str, colour: str) -> Artist:
    """Paints one layer of the panel at this position, and returns its entry for the legend."""
    shape, size, length = ctypes.c_int32(), ctypes.c_double(), ctypes.c_size_t()
    items = np.array(picture.get("items", position, layer, shape, size, length)[: length.value])
    width = _POINTS_PER_PIXEL * size.value
    if shape.value == RECTANGLES:
        outlines = items.reshape(-1, 4)[:, [[0, 1], [2, 1], [2, 3], [0, 3]]]
        shapes = PolyCollection(list(outlines), facecolors=colour, linewidths=0, antialiased=False)
        shapes.set(label=name, rasterized=len(outlines) > 2000)
        panel.add_collection(shapes, autolim=False)
        return Patch(color=colour, label=name)
    if shape.value == SEGMENTS:
        edges = LineCollection(list(items.reshape(-1, 2, 2)), colors=colour, linewidths=width)
        edges.set(label=name, capstyle="round")
        panel.add_collection(edges, autolim=False)
        return Line2D([], [], color=colour, linewidth=width, label=name)
    marker = ">" if shape.value == ARROWS else "o"
    x, y = items.reshape(-1, 2).T
    dots = panel.scatter(x, y, s=width**2, color=colour, marker=marker, linewidths=0, label=name)
    dots.set_clip_on(shape.value != ARROWS)
    return Line2D([], [], color=colour, marker=marker, linestyle="", label=name)


def _legend_columns(names: Sequence[str]) -> int:
    return -(-sum(map(bool, names)) // _KEYS_PER_COLUMN)


def _legend_beside(panel: Axes, keys: list[Artist], columns: int) -> None:
    """Puts a legend to the right of a panel, which gives up the room unless the figure lays itself out."""
    legend = panel.legend(
        handles=keys, loc="center left", bbox_to_anchor=(1, 0.5), fontsize="xx-small", ncols=columns
    )
    figure = panel.figure.figure
    if figure.get_layout_engine() is None:
        place = panel.get_position(original=True)
        width = legend.get_window_extent().transformed(figure.transFigure.inverted()).width
        panel.set_position((place.x0, place.y0, max(place.width - width, place.width / 3), place.height))


def _new_panels(title: str, count: int, bar_count: int, names: Sequence[str]) -> list[Axes]:
    columns, rows, side = min(count, _PER_ROW), -(-count // _PER_ROW), 3.2 if count > 1 else 5.5
    height = 0.15 * bar_count + 1.5 if bar_count else side * rows + 0.3
    legend = _legend_columns(names) * (0.8 + _INCHES_PER_CHARACTER * max(map(len, names), default=0))
    figure = pyplot.figure(figsize=(side * columns + max(legend, 2.2), height), layout="constrained")
    figure.suptitle(_plain(title))
    return [figure.add_subplot(rows, columns, n + 1) for n in range(count)]


def draw(picture: Handle, given: Panels | None, is_square: bool = False) -> Figure:
    # In the order of the INDECOMP_TEXT_ constants.
    (title,), labels, headings, names, colours, rows = (texts("picture_text", picture, n) for n in range(6))
    count = len(headings)
    if count == 0:
        raise ValueError("there are no summands to draw")
    axes = _new_panels(title, count, len(rows), names) if given is None else given
    panels = np.ravel(np.asarray(axes, object))
    if len(panels) < count:
        raise ValueError(f"ax has {len(panels)} axes for {count} summands")
    left, bottom, right, top = picture.get("limits")[:4]
    for position, (panel, heading) in enumerate(zip(panels, headings, strict=False)):
        keys = [_paint(panel, picture, position, n, names[n], colours[n]) for n in range(len(names))]
        if is_square:
            panel.set_box_aspect(1)
        panel.set(xlim=(left, right), ylim=(bottom, top))
        panel.set(xlabel=_plain(labels[0]), ylabel=_plain(labels[1]))
        panel.set_title(heading if heading or given is None else _plain(title), fontsize="medium")
        # Densities are tiny, and their ticks would overlap if written out.
        panel.ticklabel_format(scilimits=(-2, 6))
        if rows:
            panel.set_yticks(range(len(rows)), rows, fontsize="x-small")
    figure: Figure = panel.figure.figure
    keys = [key for key, name in zip(keys, names, strict=True) if name]
    if keys and given is None:
        figure.legend(handles=keys, loc="outside right center", frameon=False, ncols=_legend_columns(names))
    elif len(keys) > _FEW_KEYS:
        _legend_beside(panel, keys, _legend_columns(names))
    elif keys:
        panel.legend(handles=keys, loc="upper right", fontsize="x-small")
    return figure
