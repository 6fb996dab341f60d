from types import SimpleNamespace

import numpy as np
import pytest
from samples import chain_complex, plain, simplices, write_bifiltration
from scipy import sparse

from indecomp import Complex, decompose, read, read_complex

PAIRS = simplices()
MULTI_CRITICAL = [([0], [0, 0]), ([1], [[0, 1], [1, 0]]), ([0, 1], [[1, 3], [2, 0]])]


def slicer(pairs, **attributes):
    """A stand-in for a multipers Slicer: one numbering for all cells, and boundaries without signs."""
    numbers = {tuple(simplex): n for n, (simplex, _) in enumerate(pairs)}
    faces = [[numbers[(*s[:n], *s[n + 1 :])] for n in range(len(s)) if len(s) > 1] for s, _ in pairs]
    packed_faces = np.cumsum([0, *map(len, faces)], dtype=np.uint64), np.concatenate(faces).astype(np.uint32)
    grades = [np.atleast_2d(grade) for _, grade in pairs]
    return SimpleNamespace(
        get_dimensions=lambda: np.array([len(simplex) - 1 for simplex, _ in pairs], np.int32),
        get_boundaries=lambda packed: packed_faces,
        get_filtrations=lambda: grades if max(map(len, grades)) > 1 else np.concatenate(grades),
        **attributes,
    )


@pytest.mark.parametrize("prime", [2, 3])
@pytest.mark.parametrize("degree", [0, 1])
def test_a_complex_agrees_with_the_program(prime, degree, tmp_path, expected):
    path = write_bifiltration(tmp_path / "complex.txt", PAIRS)
    wanted = expected(path, "--degree", degree, "--prime", prime)
    assert len(wanted) > 3
    boundaries, grades = chain_complex(PAIRS)
    for filtration in (
        Complex.from_simplices(iter(PAIRS), prime=prime),
        Complex(boundaries, grades, prime=prime),
        Complex([sparse.csr_array(matrix) for matrix in boundaries], grades, prime=prime),
        read_complex(path, prime=prime),
    ):
        assert (filtration.cell_counts, filtration.prime) == ((12, 66, 220), prime)
        assert plain(decompose(filtration, degree=degree)) == wanted
    assert plain(decompose(read(path, degree=degree, prime=prime))) == wanted


@pytest.mark.parametrize(("pairs", "degree"), [(PAIRS, 1), (MULTI_CRITICAL, 0)])
def test_foreign_objects_are_taken_by_their_methods(pairs, degree, tmp_path, expected):
    wanted = expected(write_bifiltration(tmp_path / "complex.txt", pairs), "--degree", degree)
    tree = SimpleNamespace(get_simplices=lambda: iter(pairs), get_boundaries=None)
    squeezed = slicer(simplices(4), is_squeezed=True, unsqueeze=lambda: slicer(pairs))
    # As in multipers 2.3: boundaries are never packed, and positions on a grid must be looked up.
    grid = [np.unique(axis) for axis in np.vstack([grade for _, grade in pairs]).T]
    placed = [(s, np.array([*map(np.searchsorted, grid, np.atleast_2d(g).T)]).T) for s, g in pairs]
    old = slicer(placed, is_squeezed=True, filtration_grid=grid)
    offsets, indices = old.get_boundaries(packed=True)
    old.get_boundaries = lambda: np.split(indices, offsets[1:-1].astype(int))
    old_tree = SimpleNamespace(get_simplices=lambda: iter(placed), is_squeezed=True, filtration_grid=grid)
    top_first = sorted(pairs, key=lambda pair: -len(pair[0]))
    for source in (pairs, tree, slicer(pairs), slicer(top_first), squeezed, old, old_tree):
        assert plain(decompose(source, degree=degree)) == wanted
    assert plain(decompose(slicer(pairs, minpres_degree=degree))) == wanted


def test_plain_numbers_are_grades_of_one_parameter():
    bars, _ = decompose([([0], 0.0), ([1], 1.0), ([0, 1], 2.5)], degree=0).barcode(0, 1)
    assert bars.tolist() == [[1, 2.5], [0, np.inf]]


def test_cycles_have_no_boundary():
    filtration = Complex.from_simplices(PAIRS, prime=3)
    module = filtration.homology(1, cycles=True)
    (boundary, _), _ = chain_complex(PAIRS)
    for holder in (module, module.minimise(), *decompose(module)):
        assert holder.cycles.shape == (66, len(holder.generator_grades))
        assert np.diff(holder.cycles.indptr).all()
        assert not (boundary @ holder.cycles % 3).any()
    assert filtration.simplices(1).tolist() == [simplex for simplex, _ in PAIRS if len(simplex) == 2]
    assert filtration.homology(1).cycles is None


def test_cycles_from_a_file_agree_with_the_program(tmp_path, expected):
    path = write_bifiltration(tmp_path / "complex.txt", PAIRS)
    found = plain(decompose(read(path, degree=1, cycles=True)))
    assert [s["cycles"] for s in found] == [s["cycles"] for s in expected(path, "--degree", 1, "--basis")]


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: decompose([([0], (0, 0)), ([0, 1], (1, 1))], degree=0), "face"),
        (lambda: decompose([([-1], (0, 0))], degree=0), "vertices"),
        (lambda: decompose([([], (0, 0))], degree=0), "needs a vertex"),
        (lambda: decompose([([0], (0, 0)), ([1], (0, 0, 0))], degree=0), "disagree"),
        (lambda: decompose(PAIRS, degree=-1), "degree"),
        (lambda: Complex([[[1]]], [[(0, 0)]]), "2 lists of grades"),
        (lambda: Complex([[[1, 1]]], [[(0, 0)], [(1, 1)]]), r"boundaries\[0\]"),
        (lambda: Complex([], [[(0, 0)]]).simplices(0), "not simplicial"),
    ],
)
def test_bad_complexes(attempt, message):
    with pytest.raises(ValueError, match=message):
        attempt()


def test_a_slicer_whose_faces_skip_a_dimension_is_refused():
    bad = slicer(MULTI_CRITICAL)
    bad.get_dimensions = lambda: [0, 0, 2]
    with pytest.raises(ValueError, match="one dimension lower"):
        Complex.from_slicer(bad)
