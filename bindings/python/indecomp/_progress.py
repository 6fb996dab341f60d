"""The progress bar."""

import sys
import time

_WIDTH = 30
_QUIET_SECONDS = 0.25


class Bar:
    """A line on standard error that appears once a call proves slow."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._line = ""

    def __call__(self, phase: str, done: int, total: int) -> None:
        elapsed = time.monotonic() - self._start
        if elapsed >= _QUIET_SECONDS:
            bar = f" [{'#' * (_WIDTH * done // total):<{_WIDTH}}] {100 * done // total:3}%" if total else ""
            self._show(f"{phase}{bar} {elapsed:.1f} s")

    def close(self) -> None:
        if self._line:
            self._show("")

    def _show(self, line: str) -> None:
        # Spaces cover the last line, since notebooks ignore the terminal's code for erasing.
        print(f"\r{line:<{len(self._line)}}", end="" if line else "\r", file=sys.stderr, flush=True)
        self._line = line
