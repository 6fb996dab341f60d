"""The inputs of a run: generated ones, or the files of a folder."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import datasets
import generate
import scc


@dataclass(frozen=True)
class Input:
    name: str
    # A file, or the function that gives its text or its data.
    source: Path | Callable[[], str | bytes]
    # None for a presentation.
    degree: int | None = None
    # Also time its variants, such as --basis, against plain decompose.
    extras: bool = False
    # Only time the whole job over F3 against F2.
    signed: bool = False
    # For data, the flags that say how to filter it.
    flags: str = ""
    # Only time the one call from the data to its summands.
    direct: bool = False

    def file(self, folder: Path) -> Path:
        if isinstance(self.source, Path):
            return self.source
        path, content = folder / f"{self.name}.{'data' if self.flags else 'scc'}", self.source()
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path


def _data() -> Iterator[Input]:
    circle, sphere = datasets.sphere, partial(datasets.sphere, dimension=3)
    rips, degree, delaunay = "--function dtm", "--bifil degree", "--bifil delaunay --function dtm:10"
    for name, make, count, degrees, flags in (
        ("rips_circle", circle, 1_600, (0, 1), rips),
        ("rips_circle", circle, 10_000, (1,), rips),
        ("rips_sphere", sphere, 200, (2,), rips),
        ("degree_circle", circle, 500, (0, 1), degree),
        ("degree_circle", circle, 2_000, (1,), degree),
        ("delaunay_circle", circle, 10_000, (0, 1), delaunay),
        ("delaunay_circle", circle, 100_000, (1,), delaunay),
        ("delaunay_sphere", sphere, 3_000, (1, 2), delaunay),
        ("photograph", datasets.photograph, 512, (1,), "--channels 1,3"),
    ):
        yield from (Input(f"{name}{count}_h{q}", partial(make, count), q, flags=flags) for q in degrees)


def _growing() -> Iterator[Input]:
    """Three sizes each of what is hard to decompose."""
    for side in (128, 256, 512):
        yield Input(f"photograph{side}_h0", partial(datasets.photograph, side), 0, flags="--channels 1,3")
    for count in (10_000, 100_000, 1_000_000):
        # About 30 neighbours each.
        flags = f"--function dtm:10 --maxdist {3.1 / count**0.5:.3g}"
        yield Input(f"square{count}_h1", partial(datasets.square, count), 1, flags=flags)
    for degree in (0, 1):
        for side in (100, 316, 1_000):
            yield Input(
                f"static{side}_h{degree}", partial(datasets.static, side), degree, flags="--channels 1,3"
            )
    flags = "--bifil delaunay --function column:f"
    for count in (5_000, 10_000, 20_000):
        yield Input(f"noise{count}_h1", partial(datasets.square, count, noise=True), 1, flags=flags)
    for count in (3_000, 6_000, 12_000):
        make = partial(datasets.square, count, noise=True)
        yield Input(f"coarse{count}_h1", make, 1, flags=f"{flags} --maxdist 0.03 --xbins 30 --ybins 30")


def _dual() -> Iterator[Input]:
    """What is decomposed through its dual graph."""
    for count in (100_000, 1_000_000):
        flags = "--bifil delaunay --function dtm:10"
        yield Input(f"dual_square{count}", partial(datasets.square, count), 1, flags=flags, direct=True)
    make, flags = partial(datasets.square, 100_000, noise=True), "--bifil delaunay --function column:f"
    yield Input("dual_random100000", make, 1, flags=flags, direct=True)
    yield Input("dual_static316", partial(datasets.static, 316), 1, flags="--channels 1,3", direct=True)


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
    yield from _data()
    yield from _growing()
    yield from _dual()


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
