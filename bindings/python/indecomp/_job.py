"""One call of the library, made so that Ctrl-C stops it."""

import threading
from collections import deque
from collections.abc import Callable, Mapping
from typing import TypeAlias

from ._library import Handle, c_text, call, get, new
from ._signatures import ProgressCallback

_POLL_SECONDS = 0.05
# A call gets this long on the main thread before it starts again on another, unless its input is too large.
_TRIAL_SECONDS = 0.01
_TRIAL_BYTES, _TRIAL_GENERATORS = 1 << 18, 1 << 11

# Stands for the options among the arguments of a job.
OPTIONS = object()

# The names and values of text options, in order, since a name may be repeated.
Recipe: TypeAlias = tuple[tuple[str, str], ...]
Report: TypeAlias = Callable[[str, int, int], object]


def _is_small(argument: object) -> bool:
    if isinstance(argument, Handle) and argument.kind in ("presentation", "decomposition"):
        return bool(get(f"{argument.kind}_generator_count", argument) <= _TRIAL_GENERATORS)
    return (len(argument) if isinstance(argument, bytes) else getattr(argument, "nbytes", 0)) <= _TRIAL_BYTES


class Job:
    """A Python callback on the main thread would swallow KeyboardInterrupt, so that thread leaves a long call
    to another and only waits. The job holds all that the library uses, so even a second Ctrl-C, which
    abandons it, frees nothing early.
    """

    def __init__(
        self, name: str, arguments: tuple[object, ...], settings: Mapping[str, float], recipe: Recipe
    ) -> None:
        self._options, self._time_limit = new("options"), settings.get("time_limit", float("inf"))
        for option, value in settings.items():
            call("options_set", self._options, option.encode(), value)
        for option, text in recipe:
            call("options_set_text", self._options, option.encode(), c_text(text, option))
        self._name = name
        self._arguments = [self._options if argument is OPTIONS else argument for argument in arguments]
        self._failures: list[BaseException] = []

    def _listen(self, report: Report) -> None:
        failures = self._failures

        def forward(_user: object, phase: bytes, done: int, total: int) -> int:
            try:
                report(phase.decode(), done, total)
            except BaseException as failure:
                failures.append(failure)
            return len(failures)

        self._callback = ProgressCallback(forward)
        call("options_set_progress", self._options, self._callback, None)

    def _work(self) -> None:
        try:
            call(self._name, *self._arguments)
        except BaseException as failure:
            self._failures.append(failure)

    def _try_briefly(self) -> bool:
        """Tells whether the call ended within the trial. Writing to a pipe cannot be repeated."""
        if "_write_" in self._name or not all(map(_is_small, self._arguments)):
            return False
        call("options_set", self._options, b"time_limit", min(self._time_limit, _TRIAL_SECONDS))
        try:
            call(self._name, *self._arguments)
        except TimeoutError:
            call("options_set", self._options, b"time_limit", self._time_limit)
            return False
        return True

    def _wait_for_a_thread(self, report: Report | None) -> bool:
        """Tells whether there was a thread to be had. There is none while the interpreter shuts down."""
        self._token = new("cancel_token")
        call("options_set_cancel_token", self._options, self._token)
        reports: deque[tuple[str, int, int]] = deque(maxlen=1)
        if report is not None:
            self._listen(lambda *progress: reports.append(progress))
        finished = threading.Event()

        def work() -> None:
            self._work()
            finished.set()

        worker = threading.Thread(target=work, name="indecomp")
        try:
            try:
                worker.start()
            except RuntimeError:
                call("options_set_cancel_token", self._options, None)
                return False
            has_ended = False
            while not has_ended:
                has_ended = finished.wait(_POLL_SECONDS)
                if report is not None and reports:
                    report(*reports.pop())
        finally:
            get("cancel_token_cancel", self._token)
            if worker.is_alive():
                worker.join()
        return True

    def run(self, report: Report | None) -> None:
        gets_signals = threading.current_thread() is threading.main_thread()
        if not (
            gets_signals and ((report is None and self._try_briefly()) or self._wait_for_a_thread(report))
        ):
            if report is not None:
                self._listen(report)
            self._work()
        if self._failures:
            # Taken out, so that the job and the traceback form no cycle that delays freeing the handles.
            del self._failures[1:]
            raise self._failures.pop()
