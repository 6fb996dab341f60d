"""Dimension functions and barcodes, of a presentation or of every summand of a decomposition."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats, Integers, floats, grid_of, point
from ._control import Controls, compute
from ._cycles import Cycle, Shape, located
from ._library import Handle
from ._table import Table, borrow, tabulate

Dimensions = NDArray[np.int32]


def dimensions_at(subject: Handle, points: ArrayLike, controls: Controls) -> Dimensions:
    grades, parameters = floats(points), subject.get("parameters")
    if grades.shape[-1:] != (parameters,):
        raise ValueError(f"points must have the shape (..., {parameters}), not {grades.shape}")
    table = tabulate("dimension", subject, grades.size // parameters, None, grades, controls=controls)
    return np.reshape(table["dimension"], table["summand"].shape + grades.shape[:-1])


def dimensions_on_grid(subject: Handle, axes: Sequence[ArrayLike], controls: Controls) -> Dimensions:
    grid = grid_of(axes, subject.get("parameters"))
    return np.asarray(tabulate("dimension", subject, 0, *grid, controls=controls)["dimension"])


def _along(subject: Handle, base: ArrayLike | None, direction: ArrayLike | None, **settings: Any) -> Table:
    parameters = subject.get("parameters")
    line = point(base, parameters, "base"), point(direction, parameters, "direction")
    return tabulate("barcode", subject, *line, **settings)


def barcode(
    subject: Handle, base: ArrayLike | None, direction: ArrayLike | None, controls: Controls
) -> tuple[Floats, Integers]:
    table = _along(subject, base, direction, controls=controls)
    return np.column_stack([table["birth"], table["death"]]), table["summand"]


def barcode_cycles(
    subject: Handle, shape: Shape, base: ArrayLike | None, direction: ArrayLike | None, controls: Controls
) -> list[Cycle]:
    table = _along(subject, base, direction, controls=controls, cycles=True)
    pairs = zip(table["cycle"], table["coefficients"], strict=True)
    return [Cycle(located(cells, shape), coefficients) for cells, coefficients in pairs]


def barcodes(subject: Handle, lines: ArrayLike, controls: Controls) -> list[tuple[Floats, Integers]]:
    rows, parameters = floats(lines, "lines"), subject.get("parameters")
    if rows.shape != (0,) and rows.shape[1:] not in ((2, parameters), (2 * parameters,)):
        raise ValueError(f"lines must have the shape (n, 2, {parameters}), not {rows.shape}")
    # There can be many millions of bars, so each is copied only once.
    table = compute(f"{subject.kind}_barcodes_table", subject, len(rows), rows, controls=controls)
    bars = np.column_stack([borrow(table, "birth"), borrow(table, "death")])
    summands = borrow(table, "summand").astype(np.int64)
    ends = np.searchsorted(borrow(table, "line"), np.arange(len(rows) + 1, dtype=np.int32)).tolist()
    return [(bars[start:stop], summands[start:stop]) for start, stop in itertools.pairwise(ends)]
