"""Puts the Rust library into the wheel."""

import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def build_library(root: str) -> Path:
    """Runs Cargo, and returns the shared library that it made."""
    if shutil.which("cargo") is None:
        raise RuntimeError("building indecomp needs Rust, and cargo is not on the PATH")
    command = ["cargo", "build", "--release", "--locked", "--lib", "--message-format=json-render-diagnostics"]
    messages = subprocess.run(command, cwd=root, check=True, stdout=subprocess.PIPE).stdout.splitlines()
    files = (Path(name) for message in messages for name in json.loads(message).get("filenames", []))
    return next(
        file for file in files if file.name in ("libindecomp.so", "libindecomp.dylib", "indecomp.dll")
    )


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    """Takes the library that INDECOMP_LIBRARY names, or else builds it."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        library = Path(os.environ.get("INDECOMP_LIBRARY") or build_library(self.root)).absolute()
        name = f"indecomp/libindecomp{library.suffix}"
        if version == "editable":
            shutil.copy(library, Path(__file__).parent / name)
        else:
            build_data["force_include"][str(library)] = name
        # Through ctypes, one wheel serves every Python on its platform.
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data["pure_python"] = False
