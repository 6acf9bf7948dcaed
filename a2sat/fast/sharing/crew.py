"""The workers of one search, whoever runs them, and whether they can be relied on."""

import time
from concurrent.futures import Future
from queue import Empty, SimpleQueue

from a2sat.fast.sharing.worker import OTHER_VERSION, READY, version
from a2sat.model.errors import UsageError, warn

_MOST_FAILURES = 8  # in a row, and two more for each worker


class Crew:
    """Nothing runs before ``start``. A kind of crew gives ``size`` and ``_submit``."""

    is_local = False
    """Whether the workers share their cores with the caller."""

    def __init__(self) -> None:
        self._arrived: SimpleQueue[Future[bytes]] = SimpleQueue()
        self._pending: set[Future[bytes]] = set()
        self._started = self._ready = self._warned = self._recalled = False
        self._failures = 0
        self.is_lost = False

    def size(self) -> int:
        """How many tasks it can run at once."""
        raise NotImplementedError

    def _submit(self, version: str, task: bytes) -> Future[bytes]:
        raise NotImplementedError

    def now(self) -> float:
        return time.monotonic()

    def slots(self) -> int:
        """Its size, from when a worker has answered until all seem lost."""
        return self.size() if self._ready and not self.is_lost else 0

    def start(self) -> None:
        if not self._started:
            self._started = True
            for _ in range(max(1, self.size())):
                self.send(b"")

    def send(self, task: bytes) -> Future[bytes] | None:
        """``None`` if it takes no more."""
        if self.is_lost:
            return None
        try:
            future = self._submit(version(), task)
        except Exception as error:  # each kind of executor has its own
            self._give_up(error)
            return None
        self._pending.add(future)
        future.add_done_callback(self._arrived.put)
        return future

    def replies(self, seconds: float) -> list[tuple[Future[bytes], bytes | None]]:
        """Wait up to so long for one. A task that failed has ``None``."""
        return [(future, self._reply(future)) for future in self._wait(seconds)]

    def recall(self) -> None:
        """The search is stopped, so no task should begin, and a failure means nothing."""
        self._recalled = True

    def close(self) -> None:
        for future in self._pending:
            future.cancel()

    def _wait(self, seconds: float) -> list[Future[bytes]]:
        futures = []
        try:
            futures.append(self._arrived.get(timeout=seconds))
            while True:
                futures.append(self._arrived.get_nowait())
        except Empty:
            return futures

    def _reply(self, future: Future[bytes]) -> bytes | None:
        self._pending.discard(future)
        error = ConnectionError("it was cancelled") if future.cancelled() else future.exception()
        if error is None and (reply := future.result()) != OTHER_VERSION:
            self._ready = True
            if reply != READY:
                self._failures = 0
            return reply
        if not self._recalled:
            self._fail(error)
        return None

    def _fail(self, error: BaseException | None) -> None:
        """Without an error, the worker has said that its version is another."""
        if not self._ready and (error is None or isinstance(error, ImportError)):
            raise UsageError(
                "a worker has another version of a2sat, or none: install the same everywhere"
            )
        self._failures += 1
        if self._failures > _MOST_FAILURES + 2 * self.size():
            self._give_up(error)
        elif not self._ready:
            self.send(b"")
        elif not self._warned:
            self._warned = True
            warn(f"a worker failed, so its work is done again: {_cause(error)}")

    def _give_up(self, error: BaseException | None) -> None:
        if not self.is_lost:
            self.is_lost = True
            warn(f"the workers are lost, so the search goes on in this process: {_cause(error)}")


def _cause(error: BaseException | None) -> str:
    if error is None:
        return "it has another version of a2sat"
    if isinstance(error, MemoryError):
        return "it ran out of memory"
    return str(error).partition("\n")[0] or type(error).__name__
