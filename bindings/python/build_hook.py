"""Puts the Rust library and the program into the wheel, and tags it with the platform that they need."""

import json
import os
import re
import shutil
import struct
import subprocess
import sys
import sysconfig
from pathlib import Path
from platform import machine
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def rust_target() -> str | None:
    """The target that this Python needs, where Rust may be for another processor, as under Rosetta."""
    if chosen := os.environ.get("CARGO_BUILD_TARGET"):
        return chosen
    if sys.platform == "darwin":
        return "aarch64-apple-darwin" if machine() == "arm64" else "x86_64-apple-darwin"
    processor = {"win-amd64": "x86_64", "win-arm64": "aarch64", "win32": "i686"}.get(sysconfig.get_platform())
    if processor and f"host: {processor}-" not in subprocess.check_output(["cargo", "-vV"], text=True):
        return f"{processor}-pc-windows-msvc"
    return None


def build_library(root: str) -> Path:
    """Runs Cargo, and returns the shared library that it made. The program lies beside it."""
    if shutil.which("cargo") is None:
        raise RuntimeError("building indecomp needs Rust, and cargo is not on the PATH")
    command = ["cargo", "build", "--release", "--locked", "--message-format=json-render-diagnostics"]
    if target := rust_target():
        command += ["--target", target]
    messages = map(json.loads, subprocess.check_output(command, cwd=root).splitlines())
    files = (Path(name) for message in messages for name in message.get("filenames", []))
    return next(file for file in files if re.fullmatch(r"(lib)?indecomp\.(so|dylib|dll)", file.name))


def linux_platform(binaries: list[bytes]) -> str | None:
    processor = {62: "x86_64", 183: "aarch64"}.get(struct.unpack_from("<H", binaries[0], 18)[0])
    minors = [int(minor) for binary in binaries for minor in re.findall(rb"\0GLIBC_2\.(\d+)", binary)]
    # Rust itself supports no glibc before 2.17. With another C library, no version is named.
    return f"manylinux_2_{max(17, *minors)}_{processor}" if processor and minors else None


def oldest_macos(binary: bytes) -> tuple[int, int]:
    """The version that a Mach-O file asks for, in LC_BUILD_VERSION or LC_VERSION_MIN_MACOSX."""
    offset = 32
    for _ in range(struct.unpack_from("<I", binary, 16)[0]):
        command, size = struct.unpack_from("<II", binary, offset)
        if field := {0x32: 12, 0x24: 8}.get(command):
            _, minor, major = struct.unpack_from("<BBH", binary, offset + field)
            return major, minor
        offset += size
    raise RuntimeError("the library or the program names no version of macOS")


def macos_platform(binaries: list[bytes]) -> str:
    processor = {0x01000007: "x86_64", 0x0100000C: "arm64"}[struct.unpack_from("<I", binaries[0], 4)[0]]
    major, minor = max(map(oldest_macos, binaries))
    # From macOS 11 on, installers know only the minor version 0.
    return f"macosx_{major}_{minor if major == 10 else 0}_{processor}"


def windows_platform(binaries: list[bytes]) -> str:
    (header,) = struct.unpack_from("<I", binaries[0], 60)
    (processor,) = struct.unpack_from("<H", binaries[0], header + 4)
    return {0x8664: "win_amd64", 0xAA64: "win_arm64", 0x14C: "win32"}[processor]


def platform_tag(binaries: list[bytes]) -> str:
    """Reads the platform from the files. For a kind of file not known here, it is this Python's."""
    readers = {b"\x7fELF": linux_platform, b"\xcf\xfa\xed\xfe": macos_platform, b"MZ": windows_platform}
    for magic, read in readers.items():
        if binaries[0].startswith(magic) and (tag := read(binaries)):
            return tag
    return re.sub(r"[-.]", "_", sysconfig.get_platform())


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    """Takes the library that INDECOMP_LIBRARY names, or else builds it, and what lies beside it."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        library = Path(os.environ.get("INDECOMP_LIBRARY") or build_library(self.root)).expanduser().absolute()
        name = f"indecomp/libindecomp{library.suffix}"
        if version == "editable":
            shutil.copy(library, Path(__file__).parent / name)
        else:
            build_data["force_include"][str(library)] = name
        binaries = [library.read_bytes()]

        program = library.with_name("indecomp.exe" if library.suffix == ".dll" else "indecomp")
        if program.is_file():
            build_data["shared_scripts"][str(program)] = program.name
            binaries.append(program.read_bytes())
        else:
            self.app.display_warning(f"{program} is missing, so the wheel has no indecomp command")
        # `make dist` writes this file.
        if (notices := library.with_name("THIRD-PARTY")).is_file():
            build_data["extra_metadata"][str(notices)] = notices.name

        # Through ctypes, one wheel serves every Python on its platform.
        build_data["tag"] = "py3-none-" + platform_tag(binaries)
        build_data["pure_python"] = False
