"""Compares decomposing from Python arrays with the library's own time. Needs the package installed.

Usage: python_overhead.py FILE [RUNS]
"""

import sys
import time
from collections.abc import Callable
from statistics import median

import indecomp
from indecomp._library import Handle, call


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    result = work()
    elapsed = time.perf_counter() - start
    del result  # Freeing is not part of either time.
    return elapsed


def main(path: str, runs: str = "15") -> None:
    module = indecomp.read(path)
    arrays = module.matrix, module.generator_grades, module.relation_grades

    def library() -> Handle:
        """indecomp_decompose alone, on a presentation that is already built."""
        result = Handle("decomposition")
        call("decompose", module._handle, None, result)
        return result

    def python() -> indecomp.Decomposition:
        """From the arrays to the exported summands."""
        return indecomp.decompose(indecomp.Presentation(*arrays, prime=module.prime))

    print(python())
    # The two alternate, so that a change in the machine's load meets both.
    own, whole = zip(*((seconds(library), seconds(python)) for _ in range(int(runs))), strict=True)
    for label, a, b in (("best", min(own), min(whole)), ("median", median(own), median(whole))):
        print(f"{label} of {runs}: library {a:.4f} s, from Python {b:.4f} s, ratio {b / a:.2f}")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
