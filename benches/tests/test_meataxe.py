"""GAP's Meataxe as an outside judge of the summands."""

import os
import random
import shutil
from pathlib import Path

import pytest

from meataxe import Case, by_gap, by_program, random_case

PROGRAM = Path(os.environ.get("INDECOMP_PROGRAM", Path(__file__).parents[2] / "target/release/indecomp"))

pytestmark = pytest.mark.skipif(
    shutil.which("gap") is None and not os.environ.get("INDECOMP_REQUIRE_HOSTS"),
    reason="GAP is not installed",
)


def four_subspaces(seed, field):
    """Random ones of half the dimension. They split as a random polynomial does over the field."""
    chance, half = random.Random(seed), 2 + seed % 2
    relations = [(n, 3 - n) for n in range(4) for _ in range(half)]
    columns = [[chance.randrange(field) for _ in range(2 * half)] for _ in relations]
    return Case(field, 4, [(0, 0)] * 2 * half, relations, columns)


@pytest.mark.parametrize("field", [2, 3, 4, 9])
def test_the_dimension_vectors_agree(field):
    cases = [random_case(seed, field, 4, 3 + seed % 6) for seed in range(25)]
    cases += [random_case(seed, field, 3, 5, parameters=3) for seed in range(10)]
    cases += [four_subspaces(seed, field) for seed in range(25)]
    verdicts = by_gap(cases, 600)
    for case, verdict in zip(cases, verdicts, strict=True):
        assert by_program(PROGRAM, case).vectors == verdict.vectors, case.scc()
    assert sum(len(verdict.vectors) > 1 for verdict in verdicts) >= 30
    assert sum(any(max(vector) > 2 for vector in verdict.vectors) for verdict in verdicts) >= 5
