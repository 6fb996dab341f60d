"""Landscapes, measures, distances and the transformers. The library's tests have the mathematics."""

import pickle
import subprocess
import sys
import tracemalloc

import joblib
import numpy as np
import pandas as pd
import pytest
from distributed import Client
from sklearn.compose import ColumnTransformer
from sklearn.exceptions import NotFittedError
from sklearn.linear_model import RidgeClassifier
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

import indecomp
from indecomp.sklearn import Convolution, Landscapes

DELAUNAY = {"bifil": "delaunay"}


def square(side, **settings):
    return indecomp.Presentation([[1, 1]], [[0, 0]], [[side, 0], [0, side]], **settings)


def clouds(count):
    """Every other one has a circle in its noise."""
    rng = np.random.default_rng(2)
    angles = rng.uniform(0, 2 * np.pi, (count, 80))
    circles = 0.7 * np.stack([np.cos(angles), np.sin(angles)], axis=-1)
    samples = rng.uniform(-1, 1, (count, 120, 2))
    samples[::2, :80] = circles[::2]
    return list(samples), np.arange(count) % 2


def test_any_module_will_do():
    data = indecomp.from_points(clouds(1)[0][0], function="dtm")
    summands = indecomp.decompose(data, degree=1)
    grid = np.linspace(*summands.range, 7).T
    expected = indecomp.landscapes(summands, grid)
    assert expected.shape == (5, 7, 7)
    assert expected.max() > 0
    assert np.array_equal(indecomp.landscapes(data, grid, degree=1), expected)
    assert np.array_equal(indecomp.landscapes(data.homology(1), grid), expected)
    of_each = [indecomp.landscapes(summand, grid, top=1)[0] for summand in summands]
    assert np.array_equal(np.max(of_each, axis=0), expected[0])
    apart = indecomp.convolution(summands, grid, "rank", by_summand=True)
    assert apart.shape == (len(summands), 7, 7, 7, 7)
    assert np.allclose(apart.sum(axis=0), indecomp.convolution(summands, grid, "rank"))
    assert set(indecomp.signed_measure(summands, by_summand=True).summands) == set(range(len(summands)))
    assert summands.barcodes([]) == []


def test_distances_and_their_faults():
    assert indecomp.matching_distance(square(4), indecomp.decompose(square(5)))[:2] == (1, 1)
    bounds = indecomp.matching_distances(map(square, [4, 5, 7]))
    assert bounds.lower.tolist() == [[0, 1, 3], [1, 0, 2], [3, 2, 0]]
    assert indecomp.matching_distances([]).upper.shape == (0, 0)
    with pytest.raises(ValueError, match="module 1 is over F3"):
        indecomp.matching_distance(square(4), square(5, prime=3))
    with pytest.warns(indecomp.InputWarning, match="a and b, and another has b and a"):
        indecomp.matching_distance(square(4, labels=["a", "b"]), square(5, labels=["b", "a"]))
    speck = indecomp.Presentation([[1, 1, 0], [0, 0, 1]], [[0, 0], [1, 1]], [[4, 0], [0, 4], [1, 1 + 1e-9]])
    with pytest.raises(TimeoutError, match="between"):
        indecomp.matching_distance(square(4), speck, time_limit=0.2)
    with pytest.raises(ValueError, match=r"\(n, 2, 2\)"):
        square(4).barcodes([[0, 0, 1]])


def test_pictures(tmp_path):
    grid = [np.linspace(0, 4, 9), np.linspace(0, 4, 5)]
    figure = indecomp.plot_on_grid(indecomp.landscapes(square(4), grid, top=2), grid, labels=["a", "b"])
    assert [(panel.get_title(), panel.get_xlabel()) for panel in figure.axes] == [
        ("landscape 1", "a"),
        ("landscape 2", "a"),
    ]
    darkest = next(shapes for shapes in figure.axes[0].collections if shapes.get_label() == "1.8 to 2")
    assert darkest.get_paths()[0].get_extents().extents.tolist() == [1.75, 1.5, 2.25, 2.5]
    with pytest.raises(ValueError, match="do not fit"):
        indecomp.plot_on_grid(np.zeros((5, 9)), grid)
    measure = indecomp.signed_measure(square(4))
    dots = {dots.get_label(): dots.get_offsets().tolist() for dots in measure.plot().axes[0].collections}
    assert dots == {"positive": [[0, 0], [4, 4]], "negative": [[0, 4], [4, 0]]}
    indecomp.signed_measure(square(4), "rank").write_svg(tmp_path / "rank.svg")
    assert "Rank measure" in (tmp_path / "rank.svg").read_text()


@pytest.mark.parametrize("kind", [Landscapes, Convolution])
def test_a_grid_search_finds_the_circles_and_pickles(kind):
    samples, classes = clouds(36)
    model = make_pipeline(kind(filtration=DELAUNAY), StandardScaler(), RidgeClassifier())
    search = GridSearchCV(model, {f"{kind.__name__.lower()}__resolution": [8, 12]}, cv=2, error_score="raise")
    search = pickle.loads(pickle.dumps(search.fit(samples[:24], classes[:24])))
    assert search.score(samples[24:], classes[24:]) > 0.9


def test_the_grid_comes_from_fit_and_the_units_do_not_matter():
    samples, _ = clouds(3)
    with pytest.raises(NotFittedError):
        Landscapes().transform(samples)
    fitted = Landscapes(resolution=6, top=2).fit(samples[:2])
    rows = fitted.transform(samples)
    assert rows.shape == (3, len(fitted.get_feature_names_out())) == (3, 72)
    assert np.array_equal(rows[:2], fitted.fit_transform(samples[:2]))
    assert np.allclose(rows[:2], fitted.fit_transform([1000 * sample for sample in samples[:2]]))
    images = np.random.default_rng(1).random((2, 8, 8, 2))
    of_images = Convolution(data="image", filtration={"channel_axis": 2}, invariant="rank", resolution=3)
    assert of_images.fit_transform(images).shape == (2, 81)


@pytest.mark.parametrize("filtration", [None, DELAUNAY, {"bifil": "degree"}])
def test_empty_and_tiny_samples_give_zeros(filtration):
    cloud = clouds(1)[0][0]
    nothing = [[], np.empty((0, 2)), cloud[:1], cloud[:2], np.zeros((9, 2)), indecomp.decompose(square(0))]
    rows = Landscapes(filtration=filtration).fit_transform([*nothing, cloud])
    assert rows.any(axis=1).tolist() == [False] * 6 + [True]


def test_a_bad_sample_is_named():
    with pytest.raises(ValueError, match="sample 1"):
        Landscapes().fit([np.eye(2), [[0, np.nan]]])
    with pytest.raises(ValueError, match="different numbers of parameters"):
        Landscapes().fit([square(1), indecomp.Presentation([[1]], [0], [1])])


@pytest.mark.parametrize("column", ["cloud", ["cloud"]])
def test_rows_keep_the_index_of_their_samples(column):
    samples, _ = clouds(4)
    frame = pd.DataFrame({"cloud": samples, "position": range(4)}).iloc[[2, 0, 3, 1]]
    parts = [("shape", Landscapes(resolution=4), column), ("kept", "passthrough", ["position"])]
    found = ColumnTransformer(parts).set_output(transform="pandas").fit_transform(frame)
    expected = Landscapes(resolution=4).fit_transform(samples)
    assert np.array_equal(found.iloc[:, :-1], expected[found["kept__position"]])


def test_what_is_no_list_of_samples_is_refused():
    class Graph(list):
        add_edge = None

    cloud = clouds(1)[0][0]
    for one in (cloud, cloud.tolist(), pd.DataFrame(cloud)):
        with pytest.raises(ValueError, match="list of samples"):
            Landscapes().fit(one)
    with pytest.raises(ValueError, match="list of samples"):
        Convolution(degree=0).fit([cloud]).transform(cloud)
    with pytest.raises(TypeError, match="from_graph"):
        Landscapes(degree=0).fit([Graph(range(9))])


def test_fit_follows_the_conventions():
    samples, _ = clouds(2)
    assert np.array_equal(Landscapes().fit(X=samples).grid_, Landscapes().fit(samples=samples).grid_)
    for settings in ({"invariant": "euler"}, {"bandwidth": -1}, {"bandwidth": "wide"}):
        with pytest.raises((TypeError, ValueError), match=next(iter(settings))):
            Convolution(**settings).fit(samples)


def test_results_of_many_shapes_leave_nothing_behind():
    summands = indecomp.decompose(square(4))
    tracemalloc.start()
    for count in range(2, 400):
        indecomp.landscapes(summands, [np.arange(count), [0]], top=1)
    kept, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert kept < 400_000


def test_workers_give_the_same_rows():
    samples, _ = clouds(6)
    transformer = Landscapes(filtration=DELAUNAY, resolution=5)
    expected = transformer.fit_transform(samples)
    with (
        Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client,
        joblib.parallel_config(backend="dask"),
    ):
        assert np.array_equal(transformer.set_params(n_jobs=-1).fit_transform(samples), expected)
        assert sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values()) > 0


def test_scikit_learn_is_optional():
    code = (
        "import sys; sys.modules['sklearn'] = None; import indecomp; print('fine'); import indecomp.sklearn"
    )
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)
    assert (result.stdout, "needs the package scikit-learn" in result.stderr) == ("fine\n", True)


@pytest.mark.parametrize("command", ["features", "decompose", "barcode", "measure"])
def test_pandas_and_numpy_read_the_tables_of_the_program(command, program, tmp_path):
    np.save(points := tmp_path / "points.npy", clouds(1)[0][0])
    program(command, points, "--function", "knndensity", "-H", 1, "-o", table := tmp_path / "table.csv")
    frame = pd.read_csv(table)
    array = np.genfromtxt(table, delimiter=",", names=True)
    assert len(frame) == len(array) > 0
    assert list(frame.columns) == list(array.dtype.names)
