"""The hardware, versions and settings behind a run's figures."""

import os
import platform
import subprocess
from pathlib import Path

from timing import Bench


def _processor() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


def describe(bench: Bench) -> dict[str, str]:
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    version = subprocess.run([bench.program, "--version"], check=True, capture_output=True, text=True).stdout
    threads = "one thread per core" if not bench.threads else f"--threads {bench.threads}"
    peers = "not run"
    if bench.peer_python:
        peers = (
            f"AIDA and mpfree as in multipers {bench.peer_version()}, stopped after {bench.peer_limit:g} s"
        )
    return {
        "Hardware": f"{_processor()}, {len(os.sched_getaffinity(0))} cores, {memory:.0f} GiB",
        "System": f"{platform.system()} {platform.machine()}, load {os.getloadavg()[0]:.1f} at the start",
        "Program": f"{version.strip()}, {threads}, stopped after {bench.limit:g} s",
        "Peers": peers,
        "Runs": f"best of {bench.repeats}, or one run if it is long",
    }
