import json
import sys

import numpy as np
import pytest
from samples import plain, simplices

from indecomp import Complex, Presentation, decompose


@pytest.fixture(scope="module")
def module():
    return Complex.from_simplices(simplices(), prime=3).homology(1, cycles=True)


@pytest.fixture(scope="module")
def summands(module):
    return decompose(module, verify=True)


def test_it_is_a_sequence(summands):
    items = list(summands)
    assert summands[-1] == summands[np.int64(len(items) - 1)] == items[-1] != items[0]
    assert summands.index(items[2]) == 2
    assert summands.kinds.tolist() == [summand.kind for summand in items]
    assert list(zip(summands.generator_counts, summands.relation_counts, strict=True)) == [
        summand.matrix.shape for summand in items
    ]
    for position in (len(items), -len(items) - 1, [len(items)]):
        with pytest.raises(IndexError):
            summands[position]


def test_selections_keep_everything(summands):
    everything = plain(summands)
    assert plain(summands[::-2]) == everything[::-2]
    assert plain(summands[[3, 0, 3]]) == [everything[n] for n in (3, 0, 3)]
    assert plain(summands[summands.kinds == "cyclic"]) == [s for s in everything if s["kind"] == "cyclic"]
    assert summands[[]].betti() == []


def test_many_summands_make_no_objects():
    module = Presentation([], np.arange(600_000).reshape(-1, 2), [])
    before = sys.getallocatedblocks()
    summands = decompose(module)
    assert sys.getallocatedblocks() - before < 1000
    assert summands[299_999].generator_grades.tolist() == [[599_998, 599_999]]


def test_results_cannot_be_changed(example):
    summands = decompose(example)
    with pytest.raises(ValueError, match="read-only"):
        summands[0].generator_grades[0, 0] = 9
    summands[0].matrix.data[:] = 0
    assert plain(summands) == plain(decompose(example))


def test_bases_have_a_row_for_each_item_of_the_input(module, summands):
    assert (summands[0].generator_basis.shape[0], summands[0].relation_basis.shape[0]) == module.matrix.shape
    assert decompose(module)[0].generator_basis is None


def test_resolutions(module, summands, tmp_path, program):
    module.write_scc(tmp_path / "module.scc")
    wanted = [
        summand["betti"]
        for summand in json.loads(program("betti", tmp_path / "module.scc", "--json"))["summands"]
    ]
    for found in (summands.betti(), [summand.betti() for summand in summands]):
        assert [[grades.tolist() for grades in betti] for betti in found] == wanted
    (_, zero), (relations, first), (syzygies, second) = module.resolution()
    assert (zero.shape[0], second.shape) == (0, (len(relations), len(syzygies)))
    assert second.nnz > 0
    assert not ((first @ second).toarray() % 3).any()


def test_dimensions_blockcodes_and_barcodes_agree(module, summands):
    xs, ys = np.arange(5, 25), np.arange(0, 30, 2)
    points = np.stack(np.meshgrid(xs, ys, indexing="ij"), axis=-1)
    code = summands.blockcode_on_grid(xs, ys)
    assert code.any()
    assert np.array_equal(code, summands.blockcode(points))
    assert np.array_equal(code.sum(axis=0), module.dimensions(points))
    assert np.array_equal(code[1], summands[1].dimensions_on_grid(xs, ys))
    bars, owners = summands.barcode((0, 2), (1, 1))
    alive = np.bincount(owners[(bars[:, 0] <= 14) & (bars[:, 1] > 14)], minlength=len(summands))
    assert alive.any()
    assert np.array_equal(alive, summands.blockcode((14, 16)))


def test_decomposability(example):
    assert decompose(example).is_interval_decomposable()
    assert not decompose(
        Presentation([[1]] * 3, [(0, 2), (1, 1), (2, 0)], [(2, 2)])
    ).is_interval_decomposable()
    square = decompose(Presentation([[1, 1]], [(0, 0)], [(0, 1), (1, 0)]))
    assert square.is_block_decomposable()
    assert not square.is_block_decomposable((-np.inf, -np.inf))


def test_the_papers_algorithm_says_when_it_may_have_stopped_short():
    tied = Presentation([[1, 0], [1, 1]], [(0, 0), (0, 0)], [(1, 1), (1, 1)])
    assert decompose(tied).is_total
    with pytest.warns(UserWarning, match="tied"):
        partial = decompose(tied, algorithm="paper")
    assert not partial.is_total
    assert "may split further" in repr(partial[:1])


def test_files_agree_with_the_program(example, example_path, program, tmp_path):
    summands, path = decompose(example), tmp_path / "out"
    for write, command in [
        (summands.write_sccsum, ["decompose"]),
        (summands.write_json, ["decompose", "--json"]),
        (summands.write_svg, ["plot"]),
        (lambda path: summands.write_svg(path, 1), ["plot", "--top", 1]),
        (lambda path: summands.write_svg(path, [1], axes=(1, 0)), ["plot", "--summands", 1, "--axes", "2,1"]),
    ]:
        write(path)
        assert path.read_text() == program(*command, example_path, "-o", "-")


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda summands: summands.blockcode([1, 2, 3]), "points"),
        (lambda summands: summands.blockcode_on_grid([1, 2]), "grid"),
        (lambda summands: summands.blockcode_on_grid([2, 1], [0]), "ascend"),
        (lambda summands: summands.barcode([0], [1, 1]), "base"),
        (lambda summands: summands.is_block_decomposable([0]), "origin"),
        (lambda summands: summands.plot(axes=(0, 2)), "axes"),
        (lambda summands: summands.plot(slice=[1]), "slice"),
        (lambda summands: summands.plot([]), "no summands"),
    ],
)
def test_bad_queries(summands, attempt, message):
    with pytest.raises(ValueError, match=message):
        attempt(summands)
