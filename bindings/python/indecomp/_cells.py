"""Sorts the cells of a complex by dimension, from each form in which callers hold them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats, Offsets, check_units, floats, grade_lists, integers, natural, offsets_of
from ._columns import Columns, MatrixLike
from ._control import Controls
from ._library import Handle, call
from ._multipers import SimplexTree, Slicer, boundary_matrix, on_grid, with_grid
from ._owner import new_over

Simplices: TypeAlias = Iterable[tuple[ArrayLike, ArrayLike]] | SimplexTree
CellGrades: TypeAlias = ArrayLike | Sequence[ArrayLike]


class _Layer(NamedTuple):
    """The cells of one dimension, given by their vertices or their boundaries."""

    grade_offsets: Offsets
    grades: Floats
    faces: NDArray[np.uint32] | Columns


class Cells(NamedTuple):
    """A whole complex, in arrays that the caller cannot change."""

    parameters: int
    prime: int | None
    layers: list[_Layer]
    field: int | None = None

    def parse(self, kind: str, _controls: Controls) -> Handle:
        handle = new_over(kind, self.parameters, self.prime, self.field)
        for dimension, (offsets, grades, faces) in enumerate(self.layers):
            place, graded = (handle, dimension, len(offsets) - 1), (offsets, len(grades), grades)
            if isinstance(faces, Columns):
                call("complex_add_cells", *place, *graded, *faces.as_input())
            else:
                call("complex_add_simplices", *place, faces, *graded)
        return handle


def _flatten(cells: Any) -> tuple[Offsets, Floats]:
    """The grades of some cells, each with one grade or a list of them, and the offsets of each cell's."""
    try:
        array = floats(cells).copy()
    except ValueError:
        if isinstance(cells, np.ndarray) and cells.dtype != object:
            raise
        lists = [np.atleast_2d(floats(grades)) for grades in cells]
        _, lists = grade_lists([grades if grades.size else [] for grades in lists], "the cells' grades")
        return offsets_of([len(grades) for grades in lists]), np.concatenate(lists)
    if array.ndim == 3:
        count, each, parameters = array.shape
        return offsets_of(np.full(count, each)), array.reshape(count * each, parameters)
    return np.arange(len(np.atleast_1d(array)) + 1, dtype=np.uint64), array


def _graded(layers: Sequence[CellGrades]) -> tuple[int, list[tuple[Offsets, Floats]]]:
    check_units(layers, "the cells' grades")
    flat = [_flatten(cells) for cells in layers]
    parameters, grades = grade_lists([grades for _, grades in flat], "the cells' grades")
    return parameters, list(zip((offsets for offsets, _ in flat), grades, strict=True))


def from_boundaries(
    boundaries: Sequence[MatrixLike], grades: Sequence[CellGrades], prime: int | None
) -> Cells:
    if len(grades) != len(boundaries) + 1:
        raise ValueError(f"{len(boundaries)} boundary matrices need {len(boundaries) + 1} lists of grades")
    parameters, graded = _graded(grades)
    counts = [len(offsets) - 1 for offsets, _ in graded]
    faces = [Columns.allocate(counts[0], 0)]
    for n, matrix in enumerate(boundaries):
        columns = Columns.of(matrix, (counts[n], counts[n + 1]), f"boundaries[{n}]")
        faces.append(Columns(columns.offsets.copy(), columns.indices.copy(), columns.coefficients.copy()))
    return Cells(parameters, prime, [_Layer(*graded[n], columns) for n, columns in enumerate(faces)])


def _placed(cells: Cells, grid: list[Floats] | None) -> Cells:
    if grid is None:
        return cells
    return cells._replace(
        layers=[layer._replace(grades=on_grid(layer.grades, grid)) for layer in cells.layers]
    )


def _nothing(source: Any, prime: int | None) -> Cells:
    """The empty complex. GUDHI's trees have one parameter, and an empty list is taken to have two."""
    parameters = getattr(source, "num_parameters", 1 if hasattr(source, "get_simplices") else 2)
    return Cells(natural(parameters, "the number of parameters") or 2, prime, [])


def _pairs(source: Any) -> Iterator[tuple[list[Any], Any]]:
    for item in source.get_simplices() if hasattr(source, "get_simplices") else source:
        try:
            simplex, grade = item
            yield list(simplex), grade
        except (TypeError, ValueError) as error:
            raise type(error)(
                f"expected a pair of a simplex's vertices and its grade, not {item!r}: "
                "points go through from_points, and edges through from_graph"
            ) from None


def from_simplices(simplices: Simplices, prime: int | None) -> Cells:
    source, grid = with_grid(simplices)
    vertices: defaultdict[int, list[Any]] = defaultdict(list)
    grades: defaultdict[int, list[Any]] = defaultdict(list)
    for simplex, grade in _pairs(source):
        vertices[len(simplex)].append(simplex)
        grades[len(simplex)].append(grade)
    if not vertices:
        return _nothing(source, prime)
    if 0 in vertices:
        raise ValueError("a simplex needs a vertex")
    sizes = range(1, max(vertices) + 1)
    parameters, graded = _graded([grades[size] for size in sizes])
    layers = [_Layer(*graded[size - 1], integers(vertices[size], np.uint32, "vertices")) for size in sizes]
    return _placed(Cells(parameters, prime, layers), grid)


def from_slicer(slicer: Slicer) -> Cells:
    source, grid = with_grid(slicer)
    dimensions = np.asarray(source.get_dimensions())
    if len(dimensions) == 0:
        return _nothing(source, 2)
    grades, whole = source.get_filtrations(), boundary_matrix(source, len(dimensions))
    layers = [np.flatnonzero(dimensions == dimension) for dimension in range(dimensions.max() + 1)]
    boundaries = [whole[:, layers[n + 1]][layers[n], :] for n in range(len(layers) - 1)]
    if sum(matrix.nnz for matrix in boundaries) != whole.nnz:
        raise ValueError("a boundary of the slicer holds a cell that is not one dimension lower")
    by_layer = [
        grades[cells] if isinstance(grades, np.ndarray) else [grades[n] for n in cells] for cells in layers
    ]
    return _placed(from_boundaries(boundaries, by_layer, 2), grid)
