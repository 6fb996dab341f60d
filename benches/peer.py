"""Times AIDA or mpfree once, through multipers. The benchmark runs it in a child process.

Usage: peer.py REPORT version | REPORT AIDA FILE LIMIT | REPORT mpfree FILE LIMIT DEGREE

It writes JSON to REPORT, since the peers print. Starting up and importing count for neither time nor memory.
"""

import json
import signal
import sys
import time
from importlib.metadata import version
from pathlib import Path

import multipers
import multipers.ops


def megabytes(field: str) -> float:
    fields = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return int(fields[field].split()[0]) * 1024 / 1e6


def measure(peer: str, path: str, limit: str, degree: str = "") -> dict[str, object]:
    # multipers loads these only on first use.
    import joblib  # noqa: F401
    from multipers import _aida_interface, _mpfree_interface  # noqa: F401

    Path("/proc/self/clear_refs").write_text("5")  # Resets the peak to the present size.
    before = megabytes("VmRSS")
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, float(limit))
    start = time.perf_counter()
    slicer = multipers.Slicer(path)
    read = time.perf_counter() - start
    if peer == "AIDA":
        slicer.minpres_degree = int(slicer.get_dimensions()[0])
    start = time.perf_counter()
    result = (
        multipers.ops.aida(slicer) if peer == "AIDA" else slicer.minpres(int(degree), full_resolution=False)
    )
    compute = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    peak = megabytes("VmHWM") - before
    # A presentation is compared by its generators and relations together.
    return {"read": read, "compute": compute, "megabytes": peak, "count": len(result)}


if __name__ == "__main__":
    report, *job = sys.argv[1:]
    Path(report).write_text(json.dumps(version("multipers") if job == ["version"] else measure(*job)))
