"""Cycles as the input's own points, pixels and vertices."""

import io

import numpy as np
from samples import SQUARE, chain_complex, copied, ring, simplices

from indecomp import Complex, decompose, from_graph, from_image, from_points, read


def holders(module):
    """The module and its summands, by every route that must keep their cycles."""
    summands = decompose(module)
    modules = [module, copied(module), module.minimise(), copied(module.coarsen(1000))]
    return [*modules, *summands, *summands[::-1], *copied(summands), *map(copied, summands)]


def test_points_keep_their_own_numbers():
    module = from_points([(9, 9), *SQUARE], function=[0, 4, 3, 2, 1], maxdist=2).homology(1, cycles=True)
    for holder in holders(module):
        assert [cells.tolist() for cells in holder.cycle_cells] == [[[1, 2], [1, 4], [2, 3], [3, 4]]]


def test_pixels_have_coordinates():
    image = ring()
    for holder in holders(from_image(image[None], channel_axis=0).homology(1, cycles=True)):
        (cells,) = holder.cycle_cells
        assert cells.shape == (8, 2, 2)
        assert np.array_equal(np.unique(cells.reshape(-1, 2), axis=0), np.argwhere(image == 1))


def test_vertices_of_a_graph_and_of_a_file():
    graph = from_graph([(7, 2), (2, 5), (5, 7)], edge_values=[1, 1, 1]).homology(1, cycles=True)
    file = read(io.StringIO("7 2 1\n2 5 1\n5 7 1\n"), datatype="graph", degree=1, cycles=True)
    for module in (graph, file, copied(file)):
        assert module.cycle_cells[0].tolist() == [[2, 5], [2, 7], [5, 7]]


def test_the_coefficients_make_cycles_at_their_grades():
    random = np.random.default_rng(6)
    points, values = random.random((40, 2)), random.random(40)
    module = from_points(points, function=values, prime=5).homology(1, cycles=True)
    assert len(module.generator_grades) > 3
    for holder in (module, *decompose(module)[::-1]):
        coefficients = np.split(holder.cycles.data, holder.cycles.indptr[1:-1])
        for edges, weights, grade in zip(
            holder.cycle_cells, coefficients, holder.generator_grades, strict=True
        ):
            tails, heads = edges.T
            assert not ((np.bincount(heads, weights, 40) - np.bincount(tails, weights, 40)) % 5).any()
            assert values[edges].max() <= grade[0]
            assert np.linalg.norm(points[heads] - points[tails], axis=1).max() <= grade[1] + 1e-12


def test_simplices_agree_with_the_rows_of_the_cycles():
    filtration = Complex.from_simplices(simplices(), prime=3)
    for holder in holders(filtration.homology(1, cycles=True)):
        assert np.array_equal(
            np.concatenate(holder.cycle_cells), filtration.simplices(1)[holder.cycles.indices]
        )


def test_there_are_none_without_cycles_or_vertices():
    for module in (
        Complex(*chain_complex(simplices())).homology(1, cycles=True),
        from_image(ring()).homology(1),
    ):
        assert module.cycle_cells is decompose(module)[0].cycle_cells is None
