import json
import pickle
import sys
from types import SimpleNamespace

import dask
import numpy as np
import pandas as pd
import pytest
from dask.sizeof import sizeof
from samples import simplices

from indecomp import Complex, Presentation, decompose, from_points, isomorphic


@pytest.fixture(scope="module")
def summands():
    return decompose(Complex.from_simplices(simplices(), prime=3), degree=1, cycles=True, basis=True)


def test_prominence(example):
    summands = decompose(example)
    assert (summands.prominence().tolist(), summands.range.tolist()) == ([3, 1], [[0, 0], [2, 2]])
    assert summands.prominence([(1, 1), (1.5, 9)]).tolist() == [4, 0.5]
    assert summands[:1].prominence().tolist() == [summands[0].prominence] == [3]
    assert list(summands[::-1].top(1)) == [summands[0]]
    with pytest.raises(ValueError, match="two corners"):
        summands.prominence([0, 1])


def test_a_table_has_a_row_for_each_summand(example):
    summands = decompose(example)
    for table in (summands.to_pandas(), pd.DataFrame(summands)):
        assert list(table) == [
            "kind",
            "generator_count",
            "relation_count",
            "prominence",
            "lifetime",
            "greatest_dimension",
        ]
        assert table.to_numpy().tolist() == [["interval", 2, 1, 3, 1, 1], ["cyclic", 1, 2, 1, 0.5, 1]]
    assert len(summands[:0].to_pandas()) == 0


def test_a_summand_is_in_the_selections_that_have_it(summands):
    assert summands[0] in summands[:1]
    assert summands[1] not in summands[:1]
    assert summands[::-1][1:].index(summands[0]) == len(summands) - 2
    assert {summands[1], summands[1:][0]} == {summands[1]}


def test_a_selection_writes_its_bases_and_cycles(summands, tmp_path):
    def written(some):
        some.write_json(tmp_path / "out.json")
        return json.loads((tmp_path / "out.json").read_text())["summands"]

    every = written(summands)
    assert {"generator_basis", "relation_basis", "cycles", "chains"} <= every[0].keys()
    assert written(pickle.loads(pickle.dumps(summands[[2, 0]]))) == [every[2], every[0]]


def test_summands_can_be_decomposed_again(summands):
    assert [len(decompose(summand)) for summand in summands[:3]] == [1, 1, 1]
    assert isomorphic(decompose(summands[1:]), summands[1:])
    with pytest.raises(TypeError, match="cycles need"):
        decompose(summands[0], cycles=True)


def test_differences_of_dimensions_have_a_sign(example):
    code = decompose(example).blockcode([(0, 1)])
    assert (code[1] - code[0]).tolist() == [-1]
    assert example.dimensions_on_grid([0], [0]) - 1 == -1


def test_dask_sees_true_sizes_and_tells_summands_apart():
    grades = np.arange(20_000.0).reshape(-1, 2)
    module = Presentation(np.zeros((len(grades), 0)), grades, np.empty((0, 2)))
    for value in (module, decompose(module), from_points(grades, function=grades[:, 0], maxdist=1)):
        assert grades.nbytes < sizeof(value) < 10 * grades.nbytes
    twins = decompose(Presentation(np.zeros((2, 0)), [(0, 1), (1, 0)], np.empty((0, 2))))
    assert sizeof(twins[0]) < 1000
    tasks = [dask.delayed(lambda summand: summand.generator_grades.tolist(), pure=True)(s) for s in twins]
    assert dask.compute(*tasks) == ([[0, 1]], [[1, 0]])


def test_a_slicer_has_the_cells_of_the_presentation(example, summands, monkeypatch):
    def slicer(boundaries, dimensions, grades):
        return SimpleNamespace(
            get_boundaries=lambda: boundaries,
            get_dimensions=lambda: dimensions,
            get_filtrations=lambda: grades,
        )

    monkeypatch.setitem(sys.modules, "multipers", SimpleNamespace(Slicer=lambda **_: slicer))
    for module in (example, decompose(example), decompose(example)[1]):
        assert isomorphic(decompose(module.to_multipers(1), degree=1), module)
    with pytest.raises(ValueError, match="over F3"):
        summands.to_multipers()
