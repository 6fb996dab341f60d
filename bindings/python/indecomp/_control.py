"""Runs long calls under limits, with progress, and so that Ctrl-C stops them."""

import threading
from collections import deque
from collections.abc import Callable, Mapping
from typing import TypeAlias, TypedDict

from ._library import Handle, c_text, call, get, new
from ._progress import Bar
from ._signatures import ProgressCallback

_POLL_SECONDS = 0.05

# Stands for the options among the arguments of `run`.
OPTIONS = object()

# The names and values of text options, in order, since a name may be repeated.
Recipe: TypeAlias = tuple[tuple[str, str], ...]


class Controls(TypedDict, total=False):
    """The keywords that every long call takes."""

    threads: int | None
    time_limit: float | None
    memory_limit: float | None
    progress: bool | Callable[[str, int, int], object] | None


def check(controls: Controls) -> None:
    if unknown := controls.keys() - Controls.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    progress = controls.get("progress")
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise TypeError(f"progress must be a bool or a function, not {progress!r}")


class _Job:
    """One call on a thread of its own.

    A Python callback on the main thread would swallow KeyboardInterrupt, so that thread only waits. The
    job holds all that the library uses, so even a second Ctrl-C, which abandons it, frees nothing early.
    """

    def __init__(
        self, name: str, arguments: tuple[object, ...], settings: Mapping[str, object], recipe: Recipe
    ) -> None:
        self._options, self._token = new("options"), new("cancel_token")
        for option, value in settings.items():
            if value is None:
                continue
            if not hasattr(value, "__float__"):
                raise TypeError(f"{option} must be a number, not {value!r}")
            call("options_set", self._options, option.encode(), float(value))
        for option, text in recipe:
            call("options_set_text", self._options, option.encode(), c_text(text, option))
        call("options_set_cancel_token", self._options, self._token)
        self._name = name
        self._arguments = [self._options if argument is OPTIONS else argument for argument in arguments]
        self._reports: deque[tuple[str, int, int]] = deque(maxlen=1)
        self._failures: list[BaseException] = []
        self._finished = threading.Event()

    def _listen(self) -> None:
        reports = self._reports

        def record(_user: object, phase: bytes, done: int, total: int) -> int:
            reports.append((phase.decode(), done, total))
            return 0

        self._callback = ProgressCallback(record)
        call("options_set_progress", self._options, self._callback, None)

    def _work(self) -> None:
        try:
            call(self._name, *self._arguments)
        except BaseException as failure:
            self._failures.append(failure)
        finally:
            self._finished.set()

    def run(self, report: Callable[[str, int, int], object] | None) -> None:
        if report is not None:
            self._listen()
        worker = threading.Thread(target=self._work, name="indecomp")
        try:
            worker.start()
            finished = False
            while not finished:
                finished = self._finished.wait(_POLL_SECONDS)
                if report is not None and self._reports:
                    report(*self._reports.pop())
        finally:
            get("cancel_token_cancel", self._token)
            if worker.is_alive():
                worker.join()
        if self._failures:
            # Popped, so that the job and the traceback form no cycle that delays freeing the handles.
            raise self._failures.pop()


def run(
    name: str, *arguments: object, controls: Controls, recipe: Recipe = (), **settings: float | None
) -> None:
    """Calls a function that takes options, with the caller's controls and further settings."""
    check(controls)
    limits = {option: value for option, value in controls.items() if option != "progress"}
    job, progress = _Job(name, arguments, {**limits, **settings}, recipe), controls.get("progress")
    if progress is True:
        bar = Bar()
        try:
            job.run(bar)
        finally:
            bar.erase()
    else:
        job.run(progress if callable(progress) else None)


def compute(
    kind: str,
    name: str,
    *arguments: object,
    controls: Controls,
    recipe: Recipe = (),
    **settings: float | None,
) -> Handle:
    """Runs a function whose last arguments are the options and a new object of that kind."""
    result = Handle(kind)
    run(name, *arguments, OPTIONS, result, controls=controls, recipe=recipe, **settings)
    return result
