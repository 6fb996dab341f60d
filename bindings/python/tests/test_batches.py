import multiprocessing
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from samples import chain_complex, circle, copied, plain, simplices, write_bifiltration

from indecomp import (
    Complex,
    Presentation,
    decompose,
    from_graph,
    from_points,
    read,
    read_complex,
    read_filtration,
)


def test_inputs_pickle(tmp_path):
    path = write_bifiltration(tmp_path / "complex.txt", simplices())
    filtrations = [Complex.from_simplices(simplices(), prime=3), read_complex(path, prime=3)]
    modules = [read(path, degree=1, prime=3), read(path, degree=1, cycles=True)]
    modules += [filtrations[0].homology(1, cycles=True), modules[1].minimise()]
    modules.append(Presentation([[0, 1], [0, 0], [1, 1]], [0, np.inf, 1], [2, np.inf]))
    path.unlink()
    for filtration in filtrations:
        assert plain(decompose(copied(filtration), degree=1)) == plain(decompose(filtration, degree=1))
    for module in modules:
        assert plain(decompose(copied(module), basis=True)) == plain(decompose(module, basis=True))


def test_a_complex_does_not_follow_changes_to_its_input():
    boundaries, grades = chain_complex(simplices())
    grades = [np.array(layer) for layer in grades]
    filtration = Complex(boundaries, grades)
    grades[2] += 1
    assert plain(decompose(copied(filtration), degree=1)) == plain(decompose(filtration, degree=1))


def test_filtrations_pickle_and_do_not_follow_changes_to_their_input(tmp_path):
    points, edges = circle(12), np.array([(0, 1), (1, 2), (0, 2)], np.uint32)
    np.save(tmp_path / "points.npy", points)
    filtrations = [
        from_points(points, function=points[:, 0], reverse=0, prime=3),
        from_graph(edges, edge_values=points[:3], prime=3),
        read_filtration(tmp_path / "points.npy", function="dtm", prime=3),
    ]
    points *= 2
    edges[0] = 1, 2
    for filtration in filtrations:
        assert repr(copied(filtration)) == "<Filtration: 2 parameters, over F3>"
        assert plain(decompose(copied(filtration), degree=1)) == plain(decompose(filtration, degree=1)) != []


def test_results_pickle():
    summands = decompose(Complex.from_simplices(simplices()).homology(1, cycles=True), basis=True)
    assert plain(copied(summands)) == plain(map(copied, summands)) == plain(summands)
    assert np.array_equal(copied(summands).blockcode((12, 12)), summands.blockcode((12, 12)))
    assert len(pickle.dumps(summands[-1])) < len(pickle.dumps(summands)) / 2


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, multiprocessing.get_context("fork").Pool])
def test_threads_and_forked_children(pool):
    module = Complex.from_simplices(simplices(20)).homology(1)
    wanted = plain(decompose(module, threads=2))
    with pool(2) as workers:
        assert [plain(summands) for summands in workers.map(decompose, [module] * 4)] == [wanted] * 4


def test_the_dask_example(root, example, example_path, tmp_path):
    other = Complex.from_simplices(simplices(), prime=3).homology(1)
    other.write_scc(tmp_path / "other.scc")
    command = [sys.executable, root / "bindings/python/examples/dask_batch.py", example_path, "other.scc"]
    printed = subprocess.run(command, cwd=tmp_path, check=True, stdout=subprocess.PIPE, text=True).stdout
    assert printed.splitlines() == [f"{example_path} {decompose(example)}", f"other.scc {decompose(other)}"]
