"""The choices of the build hook for other machines. `make dist` checks the tags of real files."""

import importlib.util
import struct

import pytest


@pytest.fixture
def hook(root, monkeypatch):
    monkeypatch.delenv("CARGO_BUILD_TARGET", raising=False)
    specification = importlib.util.spec_from_file_location("hook", root / "bindings/python/build_hook.py")
    module = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    return module


def elf(processor, *versions):
    return struct.pack("<4s14xH", b"\x7fELF", processor) + b"".join(b"\0GLIBC_" + v for v in versions)


def mach_o(processor, *command):
    """A header, a command of another kind, and the one with the version."""
    return struct.pack(f"<{10 + len(command)}I", 0xFEEDFACF, processor, 0, 6, 2, 0, 0, 0, 1, 8, *command)


@pytest.mark.parametrize(
    ("binaries", "tag"),
    [
        ([elf(62, b"2.2.5", b"2.9")], "manylinux_2_17_x86_64"),
        ([elf(183, b"2.28", b"2.3"), elf(183, b"2.34")], "manylinux_2_34_aarch64"),
        ([elf(62)], "some_1_0_platform"),
        ([mach_o(0x01000007, 0x24, 16, 0x0A0C00, 0x0F0000)], "macosx_10_12_x86_64"),
        ([mach_o(0x0100000C, 0x32, 24, 1, v, 0x0F0000, 0) for v in (0xB0000, 0xD0300)], "macosx_13_0_arm64"),
        ([struct.pack("<2s58xI4sH", b"MZ", 64, b"PE", 0xAA64)], "win_arm64"),
    ],
)
def test_the_tag_comes_from_the_files(hook, monkeypatch, binaries, tag):
    monkeypatch.setattr("sysconfig.get_platform", lambda: "some-1.0-platform")
    assert hook.platform_tag(binaries) == tag


@pytest.mark.parametrize(
    ("system", "platform", "machine", "target"),
    [
        ("darwin", "macosx-10.9-universal2", "arm64", ["--target", "aarch64-apple-darwin"]),
        ("darwin", "macosx-10.9-universal2", "x86_64", ["--target", "x86_64-apple-darwin"]),
        ("win32", "win-amd64", "ARM64", ["--target", "x86_64-pc-windows-msvc"]),
        ("win32", "win-arm64", "ARM64", []),
        ("linux", "linux-aarch64", "aarch64", []),
    ],
)
def test_cargo_builds_for_the_running_python(hook, monkeypatch, system, platform, machine, target):
    def cargo(command, **_):
        if command[1] == "-vV":
            return "host: aarch64-pc-windows-msvc\n"
        assert command[5:] == target
        return b'{"filenames": ["out/indecomp.dll.lib", "out/indecomp.dll"]}'

    with monkeypatch.context() as patch:
        patch.setattr("shutil.which", str)
        patch.setattr("subprocess.check_output", cargo)
        patch.setattr("sysconfig.get_platform", lambda: platform)
        patch.setattr(hook, "machine", lambda: machine)
        patch.setattr("sys.platform", system)
        assert hook.build_library(".").name == "indecomp.dll"
