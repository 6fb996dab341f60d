"""Larger fields, Hom, isomorphism and classes."""

import pickle

import flint
import numpy as np
import pytest

import indecomp
from indecomp import Complex, Presentation, decompose, hom, isomorphic, isomorphism

CORNERS = [[1, 4], [2, 3], [3, 2], [4, 1]]


def four_subspaces(operator, **field):
    """The axes of V + V, its diagonal and the graph of an operator, which die apart."""
    operator = np.atleast_2d(operator)
    one, zero = np.eye(len(operator), dtype=int), np.zeros_like(operator)
    matrix = np.block([[one, zero, one, one], [zero, one, one, operator]])
    return Presentation(matrix, np.zeros((len(matrix), 2)), np.repeat(CORNERS, len(one), axis=0), **field)


def free(grades, **field):
    return Presentation(np.empty((len(grades), 0)), grades, [], **field)


def root_to_the(degree, prime):
    """The library's number of that power of the root, from generators that the root links."""
    matrix = np.eye(degree + 1, degree, -1, dtype=int) - prime * np.eye(degree + 1, degree, dtype=int)
    chain = Presentation(matrix, np.zeros(degree + 1), np.zeros(degree), field=prime**degree)
    (images,) = hom(chain, free([0], field=prime**degree), basis=True).basis
    first, *_, last = images.toarray()[0]
    assert first == 1
    return last


def test_every_conway_polynomial_is_flints():
    primes = [p for p in range(2, 256) if flint.fmpz(p).is_prime()]
    fields = [(p, k) for p in primes for k in range(2, 17) if p**k <= 2**16]
    assert len(fields) == 93
    for p, k in fields:
        power = flint.fq_default_ctx(p, k, fq_type="FQ_NMOD").gen() ** k
        assert root_to_the(k, p) == sum(int(c) * p**i for i, c in enumerate(power.to_list())), (p, k)


def test_extending_scalars_splits():
    module = four_subspaces([[0, 1], [1, 1]])
    assert [len(decompose(module, field=q, verify=True)) for q in (2, 4, 8, 16)] == [1, 2, 1, 2]
    summands = decompose(module, field=4)
    assert (summands.prime, summands.field, summands[0].field) == (2, 4, 4)
    assert "over F4" in repr(summands)
    assert not isomorphic(*summands)
    slopes = [four_subspaces(slope, field=4) for slope in (2, 3)]
    matches = sorted([isomorphic(summand, lines) for lines in slopes] for summand in summands)
    assert matches == [[False, True], [True, False]]
    assert isomorphic(module, summands, field=4)
    assert module.minimise(field=4).field == 4


def test_the_field_survives_pickles_selections_and_files(tmp_path):
    module = four_subspaces(5, field=9)
    summands = decompose(module)
    summands[:1].write_sccsum(tmp_path / "m.sccsum")
    copies = [pickle.loads(pickle.dumps(item)) for item in (module, summands, summands[0])]
    for copy in [*copies, indecomp.read(tmp_path / "m.sccsum")]:
        assert isomorphic(copy, module)
        assert not isomorphic(copy, four_subspaces(7, field=9))
    assert indecomp.read(tmp_path / "m.sccsum", field=81).field == 81
    assert indecomp.read_complex(tmp_path / "m.sccsum").field == 9


def test_complexes_and_data_take_a_field():
    segment = Complex([[[-3], [2]]], [[0, 1], [2]], field=4)
    assert segment.homology(0).field == pickle.loads(pickle.dumps(segment)).field == 4
    assert segment.homology(0, field=16).field == 16
    assert decompose([([0], 0), ([1], 0), ([0, 1], 1)], degree=0, field=9).field == 9
    square = indecomp.from_points([[0, 0], [0, 1], [1, 1], [1, 0]], function="knndensity")
    loops = pickle.loads(pickle.dumps(square.homology(1, field=25, cycles=True)))
    assert loops.field == 25
    assert sorted(set(loops.cycles.data)) == [1, 4]


def test_hom_and_isomorphism_give_matrices(example):
    dimension, basis = hom(example, free([[0, 0]]), basis=True)
    assert (dimension, [matrix.toarray().tolist() for matrix in basis]) == (1, [[[1, 1, 1]]])
    assert len(basis[-1:]) == 1
    assert hom(free([[0, 0]]), example) == (0, None)
    assert isomorphism(example, free([[0, 0]])) is None
    rows = [2, 0, 1]
    shuffled = Presentation(example.matrix[rows], example.generator_grades[rows], example.relation_grades)
    matrix = isomorphism(example, shuffled, verify=True)
    assert matrix.shape == (3, 3)
    assert matrix[1, 0] == matrix[2, 1] == matrix[0, 2] == 1


def test_groups():
    summands = decompose(free([1, 0, 1, 1]))
    representatives, multiplicities, classes = summands[::-1].group()
    assert [summand.generator_grades.item() for summand in representatives] == [1, 0]
    assert (multiplicities.tolist(), classes.tolist()) == ([3, 1], [0, 0, 0, 1])
    assert len(summands[:0].group().representatives) == 0


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda m: hom(m, four_subspaces(2, field=4)), "different fields: F2 and F4"),
        (lambda m: isomorphic(m, free([0])), "numbers of parameters: 2 and 1"),
        (lambda m: decompose(m, field=9), "F9 does not contain F2"),
        (lambda m: decompose(m, field=6), "power of a prime"),
        (lambda _: four_subspaces(4, field=4), "4 is not in F4"),
        (lambda _: four_subspaces(1, prime=4), "pass field="),
        (lambda _: four_subspaces(1, prime=3, field=4), "characteristic 3"),
    ],
)
def test_refusals(example, call, words):
    with pytest.raises(ValueError, match=words):
        call(example)
