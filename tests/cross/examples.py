"""Runs the Python examples of the README and the manual, in the checkout that the argument names."""

import re
import shutil
import sys
from pathlib import Path

import numpy as np

import indecomp

root = Path(sys.argv[1])
assert shutil.which("cargo") is None
assert Path(indecomp.__file__).is_relative_to(Path(sys.prefix))

(call,) = re.findall(r"`(indecomp\.decompose\(indecomp\.from_points.*?)`", (root / "README.md").read_text())
points = np.loadtxt(root / "c_examples/cloud.csv", delimiter=",", skiprows=1)
assert len(eval(call, {"indecomp": indecomp, "X": points})) > 0

for code in re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.DOTALL):
    exec(code, {})
assert Path("blockcode.png").is_file()
