"""Times the program, the peers and the floor on one job."""

import json
import signal
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import process

_PEER_SCRIPT = str(Path(__file__).with_name("peer.py"))
# The peer limits its own work. This much more is allowed for starting its interpreter.
_START_UP_SECONDS = 120
# A run that takes this long is steady enough not to repeat.
_LONG_SECONDS = 5


@dataclass(frozen=True)
class Timing:
    """`status` is "ok", "time limit", or "failed: " and the reason."""

    status: str
    seconds: float
    megabytes: float | None = None
    # Summands, or for a presentation its generators and relations together.
    count: int | None = None
    # The part of a peer's seconds that went on reading.
    read_seconds: float | None = None

    @property
    def ok(self) -> bool:
        return self.status == "ok"

    @property
    def timed_out(self) -> bool:
        return self.status == "time limit"


def _failure(ending: process.Exit) -> Timing:
    return Timing(f"failed: exit {ending.code} {ending.last_words}".strip(), ending.seconds)


@dataclass(frozen=True)
class Bench:
    program: Path
    peer_python: Sequence[str]
    work: Path
    repeats: int
    limit: float
    peer_limit: float
    threads: int | None

    def _best(self, once: Callable[[], Timing]) -> Timing:
        """The fastest of a few runs. A failure of any is reported."""
        runs = [once()]
        while len(runs) < self.repeats and runs[-1].ok and runs[-1].seconds < _LONG_SECONDS:
            runs.append(once())
        if not (runs[-1].ok or runs[-1].timed_out):
            return runs[-1]
        return min(runs, key=lambda run: (not run.ok, run.seconds))

    def ours_once(self, arguments: Sequence[str], source: Path, output: Path) -> Timing:
        output.unlink(missing_ok=True)
        threads = [] if self.threads is None else ["--threads", str(self.threads)]
        command = [str(self.program), *arguments, str(source), *threads, "-o", str(output)]
        ending = process.run(command, self.limit)
        if ending.code is None:
            return Timing("time limit", self.limit)
        return Timing("ok", ending.seconds, ending.megabytes) if ending.code == 0 else _failure(ending)

    def ours(self, arguments: Sequence[str], source: Path, output: Path) -> Timing:
        def once() -> Timing:
            timing = self.ours_once(arguments, source, scratch)
            if timing.ok:
                scratch.replace(output)
            return timing

        # A later run that is stopped must not take away the output of an earlier one.
        scratch = self.work / "running"
        return self._best(once)

    def _ask_peer(self, *job: str) -> tuple[process.Exit, str]:
        report = self.work / "peer.json"
        report.write_text("")
        command = [*self.peer_python, _PEER_SCRIPT, str(report), *job]
        return process.run(command, self.peer_limit + _START_UP_SECONDS), report.read_text()

    def peer_version(self) -> str:
        ending, report = self._ask_peer("version")
        if not report:
            raise ValueError(f"{' '.join(self.peer_python)} cannot run multipers: {ending.last_words}")
        return str(json.loads(report))

    def peer(self, name: str, source: Path, *arguments: str) -> Timing:
        def once() -> Timing:
            ending, report = self._ask_peer(name, str(source), str(self.peer_limit), *arguments)
            if ending.code in (None, -signal.SIGALRM, 128 + signal.SIGALRM):
                return Timing("time limit", self.peer_limit)
            if not report:
                return _failure(ending)
            found = json.loads(report)
            return Timing(
                "ok", found["read"] + found["compute"], found["megabytes"], found["count"], found["read"]
            )

        return self._best(once)

    def floor(self, source: Path, output: Path) -> float:
        """The seconds just to read the bytes of the input and write those of the output."""
        result, copy, buffer = output.read_bytes(), self.work / "floor", bytearray(1 << 18)

        def once() -> Timing:
            start = time.perf_counter()
            with source.open("rb", buffering=0) as file:
                while file.readinto(buffer):
                    pass
            copy.write_bytes(result)
            seconds = time.perf_counter() - start
            copy.unlink()
            return Timing("ok", seconds)

        return self._best(once).seconds
