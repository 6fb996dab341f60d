"""The inputs of a run: generated ones, or the files of a folder."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import generate
import scc


@dataclass(frozen=True)
class Input:
    name: str
    # A file, or the function that gives its text.
    source: Path | Callable[[], str]
    # None for a presentation.
    degree: int | None = None
    # Also time --basis and betti against plain decompose.
    extras: bool = False
    # Only time the whole job over F3 against F2.
    signed: bool = False

    def file(self, folder: Path) -> Path:
        if isinstance(self.source, Path):
            return self.source
        path = folder / f"{self.name}.scc"
        path.write_text(self.source())
        return path


def generated() -> Iterator[Input]:
    for count in (5_000, 20_000):
        yield Input(f"cloud{count}_h0", partial(generate.rips, count), extras=count == 20_000)
    yield Input("rips5000_h1", partial(generate.rips, 5_000, triangles=True), 1, extras=True)
    yield Input("signed5000_h1", partial(generate.rips, 5_000, triangles=True, signed=True), 1, signed=True)
    for side, channels, degree in ((128, 2, 0), (128, 2, 1), (256, 2, 1), (64, 3, 0), (64, 3, 1)):
        yield Input(f"image{side}x{channels}_h{degree}", partial(generate.image, side, channels), degree)
    for count in (1_000, 10_000, 100_000):
        yield Input(f"graph{count}", partial(generate.graph, count))
    for name, make in (("generic", generate.tied_generic), ("repeated", generate.tied_repeated)):
        for count in (10, 100, 1_000):
            yield Input(f"tied_{name}{count}", partial(make, count))


def in_folder(folder: Path, degrees: Sequence[int]) -> Iterator[Input]:
    """A file with more than two blocks is a complex, and is taken in each of the degrees that it has."""
    for path in sorted(folder.glob("*.scc")):
        blocks = len(scc.header(path).sizes)
        if blocks <= 2:
            yield Input(path.stem, path)
        else:
            yield from (
                Input(f"{path.stem}_h{degree}", path, degree) for degree in degrees if degree < blocks
            )
