import io
import lzma

import numpy as np
import pytest
from samples import GENERATORS, MATRIX, RELATIONS, plain
from scipy import sparse

from indecomp import Presentation, decompose, read

FORMS = [
    list,
    np.asfortranarray,
    lambda matrix: np.array(matrix, bool),
    lambda matrix: np.array(matrix, np.float32),
    lambda matrix: np.array(matrix, np.uint64) * 3,
    lambda matrix: -np.array(matrix),
    sparse.csc_array,
    sparse.csr_matrix,
    sparse.coo_array,
    sparse.lil_matrix,
    lambda matrix: sparse.dok_array(np.array(matrix, float)),
]


@pytest.mark.parametrize("form", FORMS)
def test_the_papers_example_agrees_with_the_program(form, example_path, expected):
    module = Presentation(form(MATRIX), np.asfortranarray(GENERATORS), RELATIONS)
    assert plain(decompose(module, basis=True)) == expected(example_path, "--basis")


def test_rows_are_generators_and_grades_come_back_exactly():
    generators, relations = [(-np.inf, 0.1), (1 / 3, 5e-324)], [(1, 1), (2, 2), (3, 1e300)]
    module = Presentation([[1, 0, -1], [7, 2, 0]], generators, relations, prime=5)
    assert module.matrix.toarray().tolist() == [[1, 0, 4], [2, 2, 0]]
    assert np.array_equal(module.generator_grades, generators)
    assert np.array_equal(module.relation_grades, relations)
    assert repr(module) == "<Presentation: 2 generators, 3 relations; 2 parameters, over F5>"


def test_paths_and_open_files_are_read(example_path, expected):
    compressed = lzma.open(io.BytesIO(lzma.compress(example_path.read_bytes())))  # noqa: SIM115
    for source in (example_path, str(example_path), io.StringIO(example_path.read_text()), compressed):
        assert plain(decompose(read(source))) == expected(example_path)


def test_empty_modules_and_one_parameter():
    assert list(decompose(Presentation([], np.empty((0, 3)), []))) == []
    assert decompose(Presentation([], [(0, 0, 0)], [])).kinds.tolist() == ["free"]
    bars, owners = decompose(Presentation([[1], [1]], [0, 1], [3])).barcode(0, 1)
    assert (bars.tolist(), owners.tolist()) == ([[1, 3], [0, np.inf]], [0, 1])


def test_minimise_cancels_a_generator():
    minimal = Presentation([[1], [1]], [(0, 0), (1, 1)], [(1, 1)]).minimise()
    assert (minimal.generator_grades.tolist(), minimal.matrix.shape) == ([[0, 0]], (1, 0))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"generator_grades": [(0, 1), (np.nan, 0), (1, 1)]}, "generator 1.*NaN"),
        ({"relation_grades": [(0, 1), (1, 2), (2, 1)]}, "relation 0.*generator 1|generator 1.*relation 0"),
        ({"relation_grades": [(1, 1, 1)] * 3}, "disagree"),
        ({"relation_grades": np.zeros((3, 2, 1))}, "a row for each grade"),
        ({"relation_grades": RELATIONS[:2]}, r"shape \(3, 3\)"),
        ({"generator_grades": [], "relation_grades": []}, "empty"),
        ({"matrix": np.array(MATRIX) / 2}, "whole numbers"),
        ({"matrix": sparse.csc_array(np.full((3, 3), np.nan))}, "whole numbers"),
        ({"matrix": np.full((3, 3), 2.0**63)}, "whole numbers"),
        ({"matrix": np.full((3, 3), 1j)}, "whole numbers"),
        ({"prime": 4}, "prime"),
        ({"prime": 2**32 + 2}, "prime"),
    ],
)
def test_bad_input_raises_and_the_host_lives_on(change, message):
    good = {"matrix": MATRIX, "generator_grades": GENERATORS, "relation_grades": RELATIONS}
    with pytest.raises(ValueError, match=message):
        Presentation(**good | change)
    assert len(decompose(Presentation(**good))) == 2


def test_bad_files(example, tmp_path):
    with pytest.raises(FileNotFoundError):
        read(tmp_path / "absent.scc")
    (tmp_path / "bad.scc").write_text("scc2020\n2\n0 1 0\n0 x ;\n")
    with pytest.raises(ValueError, match=r"bad\.scc: .*line 4"):
        read(tmp_path / "bad.scc")
    with pytest.raises(OSError, match="absent"):
        example.write_scc(tmp_path / "absent/out.scc")
    with pytest.raises(ValueError, match="null byte"):
        example.write_scc(f"{tmp_path}/out\0.scc")
