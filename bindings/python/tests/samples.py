"""Inputs, and results in the form of the program's JSON."""

import pickle
from itertools import combinations, pairwise

import numpy as np
from scipy import sparse

import indecomp

MATRIX = [[1, 1, 0], [1, 0, 1], [0, 1, 1]]
GENERATORS = [(0, 1), (1, 0), (1, 1)]
RELATIONS = [(1, 1), (1, 2), (2, 1)]
SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]


def circle(count):
    angles = 2 * np.pi * np.arange(count) / count
    return np.column_stack([np.cos(angles), np.sin(angles)])


def ring():
    """Eight pixels of 1 round one of 9, off the centre of a background of 5."""
    return np.pad(np.pad([[9]], 1, constant_values=1), ((0, 1), (2, 1)), constant_values=5)


def copied(value):
    return pickle.loads(pickle.dumps(value))


def simplices(count=12, parameters=2):
    """All simplices up to triangles, each appearing a little after its faces."""
    random, grades = np.random.default_rng(1), {}
    for size in (1, 2, 3):
        for simplex in combinations(range(count), size):
            faces = [grades[face] for face in combinations(simplex, size - 1) if face]
            grades[simplex] = np.max([np.zeros(parameters), *faces], axis=0) + random.integers(
                0, 9, parameters
            )
    return [(list(simplex), grade.tolist()) for simplex, grade in grades.items()]


def chain_complex(pairs):
    """The signed boundary matrices and the grades of some simplices."""
    layers = [[(tuple(simplex), grade) for simplex, grade in pairs if len(simplex) == n] for n in (1, 2, 3)]
    boundaries = []
    for faces, cells in pairwise(layers):
        rows = {face: row for row, (face, _) in enumerate(faces)}
        boundaries.append(np.zeros((len(faces), len(cells)), int))
        for column, (cell, _) in enumerate(cells):
            for n in range(len(cell)):
                boundaries[-1][rows[cell[:n] + cell[n + 1 :]], column] = (-1) ** n
    return boundaries, [[grade for _, grade in layer] for layer in layers]


def write_bifiltration(path, pairs):
    lines = [
        f"{' '.join(map(str, simplex))} ; {' '.join(map(str, np.ravel(grade)))}" for simplex, grade in pairs
    ]
    path.write_text("\n".join(["bifiltration", "x", "y", *lines, ""]))
    return path


def endless():
    """A module that the paper's algorithm would take hours over."""
    random, count = np.random.default_rng(2), 3000
    matrix = sparse.csc_array(random.random((count, count)) < 0.01)
    return indecomp.Presentation(matrix, random.random((count, 2)), 1 + random.random((count, 2)))


def columns(matrix):
    return [[[row, int(value)] for row, value in enumerate(column) if value] for column in matrix.toarray().T]


def plain(summands):
    """Everything that the summands hold."""
    result = []
    for summand in summands:
        matrices = {
            name: getattr(summand, name) for name in ("matrix", "generator_basis", "relation_basis", "cycles")
        }
        result.append(
            {
                "kind": summand.kind,
                "generators": summand.generator_grades.tolist(),
                "relations": summand.relation_grades.tolist(),
                "rectangle": summand.is_rectangle,
                **{name: columns(matrix) for name, matrix in matrices.items() if matrix is not None},
            }
        )
        if summand.upper_corners is not None:
            corners = summand.upper_corners.tolist()
            result[-1]["upper_corners"] = [
                ["inf" if x == np.inf else x for x in corner] for corner in corners
            ]
        else:
            assert not result[-1].pop("rectangle")
    return result
