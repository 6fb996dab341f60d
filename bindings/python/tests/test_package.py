import ctypes
import importlib.metadata
import re
import subprocess
import sysconfig
import tarfile
from pathlib import Path

from packaging.requirements import Requirement
from packaging.tags import sys_tags
from packaging.utils import parse_wheel_filename

import indecomp
from indecomp import _library, _signatures


def test_the_manuals_examples(root, tmp_path, monkeypatch, capsys):
    blocks = re.findall(r"```\w+\n(.*?)```", (root / "docs/python.md").read_text("utf-8"), re.DOTALL)
    monkeypatch.chdir(tmp_path)
    for code, output in zip(blocks[::2], blocks[1::2], strict=True):
        exec(code, {})
        assert capsys.readouterr().out == output
    assert (tmp_path / "blockcode.png").read_bytes().startswith(b"\x89PNG")


def test_only_the_listed_names_are_public():
    assert [name for name in dir(indecomp) if not name.startswith("_")] == sorted(indecomp.__all__)


def test_the_wheel_is_for_every_python_on_this_platform(target):
    (wheel,) = (target / "python/dist").glob("*.whl")
    _, version, _, (tag,) = parse_wheel_filename(wheel.name)
    assert (str(version), tag.interpreter, tag.abi) == (indecomp.__version__, "py3", "none")
    assert tag in set(sys_tags())
    assert tag.platform != "any"


def test_the_wheel_holds_the_library():
    names = {str(file) for file in importlib.metadata.files("indecomp")}
    assert "indecomp/py.typed" in names
    assert len(names & {f"indecomp/libindecomp.{ending}" for ending in ("so", "dylib", "dll")}) == 1


def test_the_wheel_installs_the_program(program, example_path):
    command = [Path(sysconfig.get_path("scripts"), "indecomp"), "decompose", example_path]
    assert subprocess.check_output(command, text=True) == program("decompose", example_path)


def test_a_plain_install_can_plot():
    requirements = map(Requirement, importlib.metadata.requires("indecomp"))
    assert "matplotlib" in {requirement.name for requirement in requirements if not requirement.marker}


def test_the_source_archive_holds_the_crate(root, target):
    (path,) = (target / "python/dist").glob("*.tar.gz")
    crate = {
        "Cargo.toml",
        "Cargo.lock",
        "build.rs",
        *(file.relative_to(root).as_posix() for file in root.glob("src/**/*.rs")),
    }
    with tarfile.open(path) as archive:
        assert crate <= {name.partition("/")[2] for name in archive.getnames()}


def ctypes_for(declaration):
    """The types that may stand for a C type."""
    words, stars = re.sub(r"const|struct|\*", " ", declaration).split(), declaration.count("*")
    name = "int32_t" if words[0] in ("indecomp_status", "indecomp_cause") else words[0]
    if name == "indecomp_progress_callback":
        return [_signatures.ProgressCallback]
    if name.startswith("indecomp_"):
        return [ctypes.c_void_p if stars == 1 else _signatures.RESULT]
    if name in ("char", "void"):
        return [ctypes.c_char_p, ctypes.c_void_p] if stars else [None]
    scalar = getattr(ctypes, "c_" + (name if name == "size_t" else name.removesuffix("_t")))
    arrays = [getattr(_signatures, array) for array in ("F64", "I32", "I64", "U32", "U64")]
    return (
        [ctypes.POINTER(scalar), *(array for array in arrays if array.dtype == scalar)] if stars else [scalar]
    )


def test_the_signatures_agree_with_the_header(root):
    header = (root / "include/indecomp.h").read_text()
    for name, function in _library._FUNCTIONS.items():
        result, arguments = re.search(
            rf"^(\w[\w *]+)\bindecomp_{name}\((.*?)\);", header, re.M | re.S
        ).groups()
        declared = [result, *([] if arguments == "void" else arguments.split(","))]
        for declaration, used in zip(declared, [function.restype, *function.argtypes], strict=True):
            assert used in ctypes_for(declaration), (name, declaration)
