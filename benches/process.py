"""The wall time and peak memory of a child process, on Linux."""

import ctypes
import os
import select
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

_PR_SET_CHILD_SUBREAPER = 36
# A process's peak memory starts from that of the process that forked it, so a small shell does the fork.
# The shell then exits, which makes the child ours to wait for. The child starts when its input is closed.
_LAUNCHER = 'exec 3<&0; (exec >/dev/null; read -r _ <&3; exec "$@" 3<&-) & echo $!'


class Exit(NamedTuple):
    seconds: float
    megabytes: float
    # As in subprocess, negative for a signal. None if the time ran out.
    code: int | None
    last_words: str


def run(command: Sequence[str], limit: float) -> Exit:
    if ctypes.CDLL(None, use_errno=True).prctl(_PR_SET_CHILD_SUBREAPER, ctypes.c_ulong(1)) != 0:
        raise OSError(ctypes.get_errno(), "cannot adopt child processes")
    launch, pipe = ["sh", "-c", _LAUNCHER, "sh", *command], subprocess.PIPE
    with (
        tempfile.TemporaryFile() as errors,
        subprocess.Popen(launch, stdin=pipe, stdout=pipe, stderr=errors, start_new_session=True) as shell,
    ):
        assert shell.stdin is not None
        assert shell.stdout is not None
        child = int(shell.stdout.read())
        shell.wait()
        try:
            with open(os.pidfd_open(child), "rb", buffering=0) as ended:
                start = time.perf_counter()
                shell.stdin.close()
                in_time = bool(select.select([ended], [], [], limit)[0])
                seconds = time.perf_counter() - start
        finally:
            # The child is not yet reaped, so this is still the group that was made for it.
            with suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)
            _, status, usage = os.wait4(child, 0)
        errors.seek(0)
        last_words = errors.read().decode(errors="replace").strip().rpartition("\n")[2]
    code = os.waitstatus_to_exitcode(status) if in_time else None
    return Exit(seconds, usage.ru_maxrss * 1024 / 1e6, code, last_words)
