"""Workers on this machine.

``ProcessPoolExecutor`` will not do: it runs the caller's script again in each worker, gives up all
tasks when one worker dies, cannot end a task, and leaves a process behind to track resources.
"""

import os
import subprocess
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress

from a2sat.fast.sharing import serving

_PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; import {}; {}.serve()"
_SEMIDEFINITE = "a2sat.fast.search.tightening"
_PIPE_BYTES = 1 << 20


class Processes:
    """A thread waits on each. One that dies fails its task, and the next task starts another."""

    def __init__(self, count: int) -> None:
        self._threads = ThreadPoolExecutor(count, "a2sat")
        self._lock = threading.Lock()
        self._all: list[subprocess.Popen[bytes]] = []
        self._idle: list[subprocess.Popen[bytes]] = []
        self._ending = False

    def submit(self, version: str, task: bytes) -> Future[bytes]:
        return self._threads.submit(self._call, version, task)

    def interrupt(self) -> None:
        """Make each hand back what it has."""
        with self._lock:
            self._ending = True
            for process in self._all:
                process.terminate()

    def close(self) -> None:
        with self._lock:
            self._ending = True
            for process in self._all:
                process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in list(self._all):
            self._bury(process)

    def _call(self, version: str, task: bytes) -> bytes:
        with self._lock:
            if self._ending:
                raise ChildProcessError("the search has ended")
            if not self._idle:
                self._all.append(_started())
                self._idle.append(self._all[-1])
            process = self._idle.pop()
        assert process.stdin is not None and process.stdout is not None
        try:
            serving.send(process.stdin, version.encode())
            serving.send(process.stdin, task)
            reply = serving.receive(process.stdout)
        except (OSError, EOFError, MemoryError):
            self._bury(process)
            raise ChildProcessError(f"its process ended with status {process.returncode}") from None
        with self._lock:
            self._idle.append(process)
        return reply

    def _bury(self, process: subprocess.Popen[bytes]) -> None:
        with self._lock:
            self._all.remove(process)
        process.kill()
        with suppress(OSError), process:  # closes its pipes, and waits for it
            pass


def _started() -> subprocess.Popen[bytes]:
    # What this process has had to import, a worker should not import in the middle of a task.
    modules = [serving.__name__, *sys.modules.keys() & {_SEMIDEFINITE}]
    program = _PROGRAM.format(", ".join(modules), serving.__name__)
    # In a session of its own it does not hear the terminal's Ctrl-C.
    process = subprocess.Popen(
        [sys.executable, "-P", "-c", program, *map(str, sys.path)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        start_new_session=True,
    )
    if sys.platform == "linux":
        import fcntl  # which Windows lacks

        for pipe in filter(None, (process.stdin, process.stdout)):
            with suppress(OSError):
                fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
    return process
