"""The arguments of the library's pictures, and the page that it writes."""

import html
import os
import pathlib
import tempfile
import webbrowser
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats, corners, integers, point

# The keywords `axes`, `slice` and `box`.
Shown: TypeAlias = tuple[tuple[int, int] | None, ArrayLike | None, ArrayLike | None]


def plane(parameters: int, shown: Shown) -> tuple[NDArray[np.uint32] | None, Floats | None, Floats | None]:
    """The arguments that say which plane to show, and how much of it."""
    axes, slice, box = shown
    pair = point(axes, 2, "axes")
    return (
        None if pair is None else integers(pair, np.uint32, "axes"),
        point(slice, max(parameters - 2, 0), "slice"),
        corners(box, parameters),
    )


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
