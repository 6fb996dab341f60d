"""Resolutions and dimension functions, of one module or of every summand."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats, Offsets, floats
from ._columns import Columns
from ._control import OPTIONS, Controls, compute, run
from ._library import Handle, call, get

# Signed, so that differences do not wrap. The library fills them as unsigned, and stays below 2^31.
Dimensions = NDArray[np.int32]


class Degree(NamedTuple):
    """One degree of the resolutions of all blocks."""

    block_offsets: Offsets
    grades: Floats
    differential: Columns


def resolve(name: str, handle: Handle, parameters: int, controls: Controls) -> list[Degree]:
    resolution = compute("resolution", name, handle, controls=controls)
    degrees = []
    for degree in range(get("resolution_degree_count", resolution)):
        rank = get("resolution_rank", resolution, degree)
        offsets = np.empty(get("resolution_block_count", resolution) + 1, np.uint64)
        grades = np.empty((rank, parameters))
        differential = Columns.allocate(rank, get("resolution_entry_count", resolution, degree))
        call("resolution_export", resolution, degree, offsets, grades, *differential)
        degrees.append(Degree(offsets, grades, differential))
    return degrees


class Sampler(NamedTuple):
    """A function of the library that gives dimensions. `blocks` is the shape of its answer at one grade."""

    name: str
    handle: Handle
    parameters: int
    blocks: tuple[int, ...] = ()

    def at(self, points: ArrayLike, controls: Controls) -> Dimensions:
        grades = floats(points)
        if grades.shape[-1:] != (self.parameters,):
            raise ValueError(f"points must have the shape (..., {self.parameters}), not {grades.shape}")
        result = np.zeros(self.blocks + grades.shape[:-1], np.uint32)
        run(
            self.name, self.handle, grades.size // self.parameters, grades, OPTIONS, result, controls=controls
        )
        return result.view(np.int32)

    def on_grid(self, axes: Sequence[ArrayLike], controls: Controls) -> Dimensions:
        values = [floats(axis) for axis in axes]
        if len(values) != self.parameters or any(axis.ndim != 1 for axis in values):
            raise ValueError(
                f"a grid needs a flat list of values for each of the {self.parameters} parameters"
            )
        shape = tuple(len(axis) for axis in values)
        result = np.zeros(self.blocks + shape, np.uint32)
        grid = np.array(shape, np.uint64), np.concatenate(values)
        run(f"{self.name}_on_grid", self.handle, *grid, OPTIONS, result, controls=controls)
        return result.view(np.int32)
