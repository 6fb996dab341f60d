"""Labels and coarsening."""

import io

import numpy as np
import pytest
from samples import GENERATORS, MATRIX, RELATIONS, SQUARE, copied, ring

from indecomp import Presentation, decompose, from_image, from_points, read

LABELS = (("größe", True), ("$ per $", False))


@pytest.fixture
def labelled():
    return Presentation(MATRIX, GENERATORS, RELATIONS, prime=3, labels=[LABELS[0], LABELS[1][0]])


def test_data_names_its_axes(example):
    degree, distance = from_points(SQUARE, bifil="degree").homology(0).labels
    assert (degree.name, degree.is_negated, distance) == ("degree", True, ("distance", False))
    renamed = from_points(SQUARE, function=range(4), reverse=0, labels=["height", None]).homology(0)
    assert renamed.labels == (("height", True), ("distance", False))
    assert read(io.StringIO("bifiltration\n[-] a\nb\n0 ; 1 1\n")).labels == (("a", True), ("b", False))
    assert example.labels == decompose(example).labels == (("", False),) * 2


def test_labels_survive(labelled, tmp_path):
    for module in (labelled, copied(labelled), labelled.minimise(), labelled.coarsen(1)):
        assert module.labels == LABELS
    summands, path = decompose(labelled), tmp_path / "written"
    for holder in (summands, summands[:1], copied(summands)):
        holder.write_sccsum(path)
        assert holder.labels == read(path).labels == LABELS
        for write in (holder.write_svg, holder.write_json):
            write(path)
            assert "größe" in path.read_text("utf-8")
    for summand in (summands[0], copied(summands[0])):
        summand.write_scc(path)
        assert summand.labels == read(path).labels == LABELS


def test_plots_name_their_axes(labelled):
    figure = decompose(labelled).plot()
    figure.savefig(io.BytesIO())
    assert (figure.axes[0].get_xlabel(), figure.axes[0].get_ylabel()) == (
        "\N{MINUS SIGN}(größe)",
        r"\$ per \$",
    )
    assert decompose(from_image(ring(), labels=["grey"]), degree=1).plot().axes[0].get_xlabel() == "grey"


@pytest.mark.parametrize(
    ("keywords", "wanted"),
    [
        ({"bins": 2}, [(2, 20), (2, 40), (4, 20)]),
        ({"bins": (None, 2)}, [(0, 40), (1, 20), (4, 20)]),
        ({"bins": np.array([3, 0])}, [(0, 40), (1, 10), (4, 0)]),
        ({"grids": [None, [15, 50]]}, [(0, 50), (1, 15), (4, 15)]),
        ({"grids": [[0.5, 3], np.arange(0, 50, 20)]}, [(0.5, 40), (3, 20)]),
        ({"grids": [None, None]}, [(0, 40), (1, 10), (4, 0)]),
    ],
)
def test_coarsening(keywords, wanted):
    free = Presentation(np.empty((3, 0)), [(0, 40), (1, 10), (4, 0)], [])
    assert np.array_equal(free.coarsen(**keywords).generator_grades, wanted)


def test_what_lives_inside_a_bin_cancels():
    bar = Presentation([[1]], [1.25], [1.5])
    assert [len(decompose(bar.coarsen(grids=[grid]))) for grid in ([1, 2], [1.25, 2])] == [0, 1]


@pytest.mark.parametrize(
    ("keywords", "exception"),
    [
        ({}, TypeError),
        ({"bins": 2, "grids": [None, None]}, TypeError),
        ({"bins": 2.5}, TypeError),
        ({"bins": -1}, ValueError),
        ({"bins": [2]}, ValueError),
        ({"grids": [1, 2]}, ValueError),
        ({"grids": [[], None]}, ValueError),
        ({"grids": [[2, 1], None]}, ValueError),
        ({"grids": [[np.nan], None]}, ValueError),
    ],
)
def test_bad_coarsening(example, keywords, exception):
    with pytest.raises(exception):
        example.coarsen(**keywords)


@pytest.mark.parametrize(
    ("labels", "exception"), [("ab", TypeError), ([1], TypeError), ([*"abc"], ValueError)]
)
def test_bad_labels(labels, exception):
    with pytest.raises(exception):
        Presentation(MATRIX, GENERATORS, RELATIONS, labels=labels)
