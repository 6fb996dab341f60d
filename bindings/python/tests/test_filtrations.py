import io
from itertools import combinations

import numpy as np
import pytest
from samples import SQUARE, circle, plain, ring
from scipy import sparse
from scipy.spatial.distance import pdist, squareform

from indecomp import (
    Complex,
    decompose,
    from_distances,
    from_graph,
    from_image,
    from_points,
    read,
    read_filtration,
)

ROOT = np.sqrt(2)
LOOP = [(0, 1), (1, 2), (2, 3), (3, 0)]


def grades(filtration, degree):
    module = filtration.homology(degree)
    return module.generator_grades.tolist(), module.relation_grades.tolist()


def shapes(summands):
    """What does not depend on the choice of a basis."""
    return sorted((s.kind, s.generator_grades.tolist(), s.relation_grades.tolist()) for s in summands)


@pytest.mark.parametrize(
    ("keywords", "born", "filled"),
    [
        ({"function": [0, 1, 2, 3]}, [[3, 1]], [[3, ROOT]]),
        ({"function": np.arange(4), "reverse": 0}, [[0, 1]], [[0, ROOT]]),
        ({"function": "knndensity:3"}, [[ROOT, 1]], [[ROOT, ROOT]]),
        ({"function": "knndensity", "maxdist": 1.25}, [[1, 1]], []),
        ({"function": ["knndensity", [5, 6, 7, 8], [0, 0, 2, 0]]}, [[1, 8, 2, 1]], [[1, 8, 2, ROOT]]),
        ({"function": [np.full((4, 2), (5, 6)), "knndensity"]}, [[5, 6, 1, 1]], [[5, 6, 1, ROOT]]),
        ({"bifil": "degree"}, [[-2, 1]], [[-2, ROOT]]),
    ],
)
def test_the_loop_of_a_square(keywords, born, filled):
    assert grades(from_points(SQUARE, **keywords), 1) == (born, filled)
    for distances in (pdist(SQUARE), squareform(pdist(SQUARE))):
        assert grades(from_distances(distances, **keywords), 1) == (born, filled)


def test_delaunay_has_radii():
    born, filled = grades(from_points(SQUARE, function=np.zeros(4), bifil="delaunay"), 1)
    assert (born, filled) == ([[0, 0.5]], [[0, pytest.approx(ROOT / 2)]])


def test_a_circle_is_filled_by_its_inscribed_triangle():
    summands = decompose(from_points(circle(30), function="dtm"), degree=1)
    bars, _ = summands.barcode((10, 0), (1, 1))
    assert np.allclose(bars, [[2 * np.sin(np.pi / 30), np.sqrt(3)]])


@pytest.mark.parametrize("prime", [2, 3])
@pytest.mark.parametrize("degree", [0, 1])
def test_rips_agrees_with_the_list_of_its_simplices(prime, degree):
    random = np.random.default_rng(3)
    distances, values = squareform(random.integers(1, 9, 66)), random.integers(0, 6, 12)
    cells = (list(cell) for size in (1, 2, 3) for cell in combinations(range(12), size))
    pairs = [(cell, (values[cell].max(), distances[np.ix_(cell, cell)].max())) for cell in cells]
    wanted = shapes(decompose(Complex.from_simplices(pairs, prime=prime), degree=degree))
    found = decompose(from_distances(distances, function=values, prime=prime), degree=degree)
    assert len(wanted) > 2
    assert (shapes(found), found.prime) == (wanted, prime)


def test_any_memory_layout_gives_the_same():
    points, values = np.random.default_rng(4).random((2, 20, 2))
    wanted = grades(from_points(points, function=[values[:, 0], values[:, 1]]), 1)
    assert grades(from_points(np.asfortranarray(points), function=np.asfortranarray(values)), 1) == wanted
    assert grades(from_points(points.astype(object), function=values.astype(">f8")), 1) == wanted


def test_no_points_and_one_point():
    for empty in (
        from_points([], function="dtm"),
        from_points(np.empty((0, 3)), function=[]),
        from_distances(np.empty((0, 0)), bifil="degree"),
        from_image(np.empty((0, 4))),
        from_graph([], edge_values=[]),
    ):
        assert len(decompose(empty, degree=0)) == 0
        assert empty.homology(1, cycles=True).cycle_cells == []
    for single in (
        from_points([[3, 4]], function=[7]),
        from_distances([], function=[7]),
        from_distances([[0]], function=[7]),
        from_image([[7, 0]], channel_axis=1),
        from_graph([], vertex_values=[(7, 0)]),
    ):
        assert (grades(single, 0), grades(single, 1)) == (([[7, 0]], []), ([], []))


def test_images():
    assert grades(from_image([0, 5, 2]), 0) == ([[0], [2]], [[5]])
    assert grades(from_image(ring()), 1) == ([[1]], [[9]])
    assert grades(from_image(10 - ring(), reverse=0), 1) == ([[-9]], [[-1]])
    hollow = np.pad([[[4]]], 1)
    assert grades(from_image(hollow, channel_axis=None), 2) == ([[0]], [[4]])
    stack = np.stack([ring(), 2 * ring(), 3 * ring()])
    assert grades(from_image(stack, channel_axis=0), 1) == ([[1, 2, 3]], [[9, 18, 27]])
    chosen = from_image(np.moveaxis(stack, 0, -1), channel_axis=-1, channels=[2, 0])
    assert grades(chosen, 1) == ([[3, 1]], [[27, 9]])


def test_a_list_of_edges():
    assert grades(from_graph(LOOP, edge_values=[1, 2, 3, 4]), 1) == ([[4]], [])
    assert grades(from_graph(LOOP, vertex_values=[0, 0, 5, 0, 7]), 0) == ([[0], [7]], [])
    chord = {"vertex_values": [0, 0, 5, 0], "edge_values": [1, 1, 1, 1, 2]}
    assert grades(from_graph([*LOOP, (0, 2)], **chord), 1) == ([[5, 1], [5, 2]], [])
    assert grades(from_graph([*LOOP, (0, 2)], **chord, cliques=True), 1) == ([[5, 1]], [[5, 2]])


@pytest.mark.parametrize("form", ["coo", "csr", "csc", "lil", "dok", "bsr", "dia"])
def test_a_sparse_matrix(form):
    upper = sparse.coo_array(([1, 2, 3, 4], np.transpose(LOOP)), shape=(6, 6))
    for matrix in (upper, sparse.csr_matrix(upper + upper.T)):
        given = matrix.tobsr((2, 2)) if form == "bsr" else matrix.asformat(form)
        assert grades(from_graph(given), 0) == ([[0]] * 6, [[1], [2], [3]])
        assert grades(from_graph(given, vertex_values=range(6)), 1) == ([[3, 4]], [])
        assert grades(from_graph(given.astype(bool), vertex_values=range(6)), 1) == ([[3]], [])


def test_stored_zeros_are_edges_off_the_diagonal():
    matrix = sparse.coo_array(([0, 0, 1, 1], ([0, 0, 1, 1], [0, 1, 2, 2])), shape=(3, 3))
    assert grades(from_graph(matrix), 0) == ([[0], [0]], [[2]])
    assert matrix.nnz == 4


def test_files_take_the_same_settings(tmp_path, expected):
    points, path = np.random.default_rng(5).random((40, 2)), tmp_path / "cloud.csv"
    np.savetxt(path, points, delimiter=",", header="x,y", comments="")
    settings = {"function": "dtm:4", "maxdist": 0.5, "reverse": [0], "bins": (None, 20), "prime": 3}
    flags = "--function dtm:4 --maxdist 0.5 --xreverse --ybins 20 --prime 3 --degree 1"
    wanted = expected(path, *flags.split())
    assert len(wanted) > 1
    assert plain(decompose(read(path, degree=1, **settings))) == wanted
    assert plain(decompose(read_filtration(path, **settings), degree=1)) == wanted
    assert plain(decompose(from_points(points, **settings), degree=1)) == wanted


def test_files_of_other_data(tmp_path):
    np.save(tmp_path / "ring.npy", np.stack([ring(), 2 * ring()], axis=-1))
    assert grades(read_filtration(tmp_path / "ring.npy", datatype="image", channels=1), 1) == ([[2]], [[18]])
    edges = io.StringIO("0 1 1\n1 2 1\n2 3 1\n3 0 1\n0 2 2\n")
    assert grades(read_filtration(edges, datatype="graph", cliques=True), 1) == ([[1]], [[2]])
    matrix = io.StringIO("0 3\n3 0\n")
    assert read(matrix, datatype="metric", function=["knndensity"]).relation_grades.tolist() == [[3, 3]]


def by_degree(points, **keywords):
    return from_points(points, bifil="degree", **keywords)


@pytest.mark.parametrize(
    ("attempt", "exception", "message"),
    [
        (lambda: by_degree([[0, 0], [1, np.nan]]), ValueError, "row 1.*NaN"),
        (lambda: by_degree([[0, 0], [1, 1], [2]]), ValueError, "row 2 has 1 values"),
        (lambda: by_degree(np.zeros((2, 2, 2))), ValueError, "row for each point"),
        (lambda: by_degree(np.array([[1j, 0]])), TypeError, "real numbers"),
        (lambda: by_degree([["1", "2"]]), TypeError, "real numbers"),
        (lambda: by_degree([[None, 1j]]), TypeError, "real numbers"),
        (lambda: by_degree(np.ma.masked_equal(SQUARE, 1)), ValueError, "masked"),
        (lambda: by_degree(list(np.ma.masked_equal(SQUARE, 1))), ValueError, "masked"),
        (lambda: by_degree(SQUARE, maxdist=-1), ValueError, "maxdist"),
        (lambda: by_degree(SQUARE, maxdist="1"), TypeError, "maxdist"),
        (lambda: by_degree(SQUARE, prime=4), ValueError, "prime"),
        (lambda: by_degree(SQUARE, reverse=True), TypeError, "position from 0"),
        (lambda: by_degree(SQUARE, reverse=-1), ValueError, "reverse"),
        (lambda: by_degree(SQUARE, reverse=1), ValueError, "scale"),
        (lambda: by_degree(SQUARE, labels="xy"), TypeError, "list"),
        (lambda: by_degree(SQUARE, labels=["x\0"]), ValueError, "null"),
        (lambda: by_degree(SQUARE, bins=5), TypeError, "list"),
        (lambda: by_degree(SQUARE, bins=[5, 5, 5]), ValueError, "first two"),
        (lambda: by_degree(SQUARE, cliques=True), TypeError, "cliques"),
        (lambda: by_degree(SQUARE).homology(-1), ValueError, "degree"),
        (lambda: decompose(by_degree(SQUARE)), TypeError, "degree"),
        (lambda: decompose(np.array(SQUARE), degree=1), TypeError, "from_points"),
        (lambda: from_points(SQUARE), ValueError, "need a function"),
        (lambda: from_points(SQUARE, function="density"), ValueError, "not a function"),
        (lambda: from_points(SQUARE, function=np.sum), TypeError, "real numbers"),
        (lambda: from_points(SQUARE, function=[1, 2, 3]), ValueError, r"there are 4, not the shape \(3,\)"),
        (lambda: from_points(SQUARE, function=[1, 2, np.nan, 3]), ValueError, "row 2.*NaN"),
        (lambda: from_points(SQUARE, function=[range(4), "dtm", range(4)]), ValueError, "next to each"),
        (lambda: from_distances([[0, 1], [2, 0]], bifil="degree"), ValueError, "symmetric"),
        (lambda: from_distances([1, -1, 1], bifil="degree"), ValueError, "-1"),
        (lambda: from_distances([1, 1], bifil="degree"), ValueError, "square matrix"),
        (lambda: from_distances(SQUARE, bifil="degree"), ValueError, "square matrix"),
        (lambda: from_distances(sparse.csr_array((2, 2))), TypeError, "from_graph"),
        (lambda: from_image(np.zeros((4, 4, 3))), ValueError, "channel_axis=None for a volume"),
        (lambda: from_image(np.zeros((2,) * 4), channel_axis=None), ValueError, "1 to 3 axes"),
        (lambda: from_image(ring(), channel_axis=2), ValueError, "channel_axis"),
        (lambda: from_image(ring(), channels=1), ValueError, "no channel"),
        (lambda: from_image([[0, 0], [np.nan, 0]]), ValueError, r"\(1, 0\) is NaN"),
        (lambda: from_graph(LOOP), ValueError, "values"),
        (lambda: from_graph([(0, -1)], edge_values=[1]), ValueError, "whole numbers from 0"),
        (lambda: from_graph([(0, 0.5)], edge_values=[1]), ValueError, "whole numbers from 0"),
        (lambda: from_graph([(0, 2**32 - 1)], edge_values=[1]), ValueError, "too many"),
        (lambda: from_graph(LOOP, vertex_values=[0, 0, 0]), ValueError, "vertex 3"),
        (lambda: from_graph(LOOP, edge_values=[1]), ValueError, "each edge"),
        (lambda: from_graph(np.ones((3, 3))), ValueError, "adjacency matrix"),
        (lambda: from_graph(sparse.csr_array([[0, 1], [2, 0]])), ValueError, "symmetric"),
        (lambda: from_graph(sparse.csr_array([[1, 1], [1, 0]])), ValueError, "itself"),
        (lambda: from_graph(sparse.csr_array([[0, 1j], [0, 0]])), TypeError, "real numbers"),
        (lambda: from_graph(sparse.csr_array((2, 3))), ValueError, "square"),
        (lambda: from_graph(sparse.csr_array((2, 2)), edge_values=[]), TypeError, "list of edges"),
        (lambda: read(io.StringIO("0 1\n"), function=np.zeros(1)), TypeError, "string"),
        (lambda: read(io.StringIO("scc2020\n2\n0 0 0\n"), function="dtm"), ValueError, "does not apply"),
        (lambda: read_filtration(io.StringIO("scc2020\n2\n0 0 0\n")), ValueError, "not data"),
    ],
)
def test_bad_data(attempt, exception, message):
    with pytest.raises(exception, match=message):
        attempt()
