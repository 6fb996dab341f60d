"""The library's description of a picture, and the page that it writes."""

import ctypes
import html
import os
import pathlib
import tempfile
import webbrowser
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats, corners, integers, point
from ._library import Handle, get, texts

# The values of the INDECOMP_SHAPE_ constants.
RECTANGLES, DOTS, ARROWS, SEGMENTS = range(1, 5)


def plane(
    parameters: int, axes: tuple[int, int] | None, slice: ArrayLike | None, box: ArrayLike | None
) -> tuple[NDArray[np.uint32] | None, Floats | None, Floats | None]:
    """The arguments that say which plane to show, and how much of it."""
    pair = point(axes, 2, "axes")
    return (
        None if pair is None else integers(pair, np.uint32, "axes"),
        point(slice, max(parameters - 2, 0), "slice"),
        corners(box, parameters),
    )


class Layer(NamedTuple):
    name: str
    colour: str
    shape: int
    size: float
    items: Floats


class Picture(NamedTuple):
    title: str
    labels: list[str]
    rows: list[str]
    limits: list[float]
    panels: list[tuple[str, list[Layer]]]

    @classmethod
    def export(cls, handle: Handle) -> Self:
        def layer(panel: int, index: int, name: str, colour: str) -> Layer:
            shape, size, length = np.zeros(1, np.int32), np.zeros(1), ctypes.c_size_t()
            items = np.array(get("picture_items", handle, panel, index, shape, size, length)[: length.value])
            width = 4 if shape[0] in (RECTANGLES, SEGMENTS) else 2
            return Layer(name, colour, int(shape[0]), float(size[0]), items.reshape(-1, width))

        # In the order of the INDECOMP_TEXT_ constants.
        (title,), labels, headings, names, colours, rows = (
            texts("picture_text", handle, which) for which in range(6)
        )
        legend = list(enumerate(zip(names, colours, strict=True)))
        panels = [
            (heading, [layer(panel, index, *key) for index, key in legend])
            for panel, heading in enumerate(headings)
        ]
        return cls(title, labels, rows, get("picture_limits", handle)[:4], panels)


class Page:
    """A page on which to explore summands. A notebook shows it in place."""

    __slots__ = ("_path", "html")

    def __init__(self, text: str, path: pathlib.Path | None) -> None:
        self.html, self._path = text, path

    def show(self) -> None:
        """Opens it in a browser, from a temporary file if it has none."""
        if self._path is None:
            descriptor, name = tempfile.mkstemp(".html", "indecomp-")
            with os.fdopen(descriptor, "w", encoding="utf-8") as file:
                file.write(self.html)
            self._path = pathlib.Path(name)
        webbrowser.open(self._path.as_uri())

    def _repr_html_(self) -> str:
        # The frame keeps the page's names and styles apart from the notebook's.
        style = "width: 100%; height: 900px; border: 0"
        allowed = "allow-scripts allow-downloads allow-modals"
        return f'<iframe sandbox="{allowed}" style="{style}" srcdoc="{html.escape(self.html)}"></iframe>'

    def __repr__(self) -> str:
        return f"<Page: {len(self.html) / 1e6:.1f} MB; show() opens it in a browser>"
