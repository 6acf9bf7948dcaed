"""The kinds of crew: processes of our own, the caller's executor, and a Dask cluster."""

import threading
from concurrent.futures import Executor, Future
from contextlib import suppress
from typing import Protocol, runtime_checkable

from a2sat.fast.sharing.crew import Crew
from a2sat.fast.sharing.processes import Processes
from a2sat.fast.sharing.worker import work
from a2sat.files.cores import usable_cores
from a2sat.model.errors import UsageError

_CENSUS_SECONDS = 1.0
_CLOSING_SECONDS = 0.2


@runtime_checkable
class _Client(Protocol):
    """What is used of ``distributed.Client``."""

    @property
    def asynchronous(self) -> bool: ...
    def get_executor(self, *, pure: bool) -> Executor: ...
    def nthreads(self) -> dict[str, int]: ...


def crew_for(jobs: int, executor: object) -> Crew:
    """With an executor, more than one job says how many of its workers to use."""
    if executor is None:
        count = jobs or usable_cores()
        return _Local(count) if count > 1 else _Nobody()
    if isinstance(executor, _Client):
        if executor.asynchronous:
            raise UsageError("the executor is an asynchronous Dask client: give a blocking one")
        return _Cluster(executor, jobs if jobs > 1 else None)
    if not isinstance(executor, Executor):
        kind = type(executor).__name__
        raise UsageError(
            f"an executor is a concurrent.futures.Executor or a Dask Client, not {kind}"
        )
    # Python's own pools, and most others, keep their size there.
    size = getattr(executor, "_max_workers", None)
    return _Pool(executor, jobs if jobs > 1 else size if isinstance(size, int) else usable_cores())


class _Nobody(Crew):
    def __init__(self) -> None:
        super().__init__()
        self.is_lost = True

    def size(self) -> int:
        return 0


class _Local(Crew):
    is_local = True

    def __init__(self, count: int) -> None:
        super().__init__()
        self._count = count
        self._processes = Processes(count)

    def size(self) -> int:
        return self._count

    def _submit(self, version: str, task: bytes) -> Future[bytes]:
        return self._processes.submit(version, task)

    def recall(self) -> None:
        super().recall()
        self._processes.interrupt()

    def close(self) -> None:
        self._processes.close()


class _Pool(Crew):
    def __init__(self, executor: Executor, count: int) -> None:
        super().__init__()
        self._executor = executor
        self._count = count

    def size(self) -> int:
        return self._count

    def _submit(self, version: str, task: bytes) -> Future[bytes]:
        return self._executor.submit(work, version, task)

    def recall(self) -> None:
        super().recall()
        self.close()


class _Cluster(Crew):
    """Workers come and go, so a thread counts them. Whatever waits for the scheduler is done there,
    since the scheduler may be gone."""

    def __init__(self, client: _Client, most: int | None) -> None:
        super().__init__()
        self._client = client
        self._executor = client.get_executor(pure=False)
        self._most = most
        self._count = 0
        self._closed = threading.Event()
        self._census = threading.Thread(target=self._count_workers, name="a2sat", daemon=True)

    def size(self) -> int:
        return min(self._count, self._most or self._count)

    def _submit(self, version: str, task: bytes) -> Future[bytes]:
        if self._census.ident is None:
            self._census.start()
        return self._executor.submit(work, version, task)

    def close(self) -> None:
        self._closed.set()
        if self._census.is_alive():
            self._census.join(_CLOSING_SECONDS)

    def _count_workers(self) -> None:
        """The threads of one worker take turns, so it counts once."""
        while True:
            try:
                self._count = len(self._client.nthreads())
            except Exception:  # Dask has many ways to say that the scheduler is gone
                self._count = 0
            if self._closed.wait(_CENSUS_SECONDS):
                break
        with suppress(Exception):
            super().close()
