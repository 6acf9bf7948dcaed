"""Many workers on a simulated clock.

The search is the real one. Each task is really solved, one after another, and its time is recorded.
Its result is then held back until a simulated worker would have returned it. All that the caller's
process does runs on the simulated clock at its true cost.
"""

import heapq
import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future
from pathlib import Path

import a2sat
from a2sat.fast.sharing.crew import Crew
from a2sat.fast.sharing.front import shared_search
from a2sat.fast.sharing.worker import work
from a2sat.model.search import Control

_BYTES_A_SECOND = 125e6  # of the caller's one link, each way
_SECONDS_TO_SUBMIT = 0.001


class Simulated(Crew):
    def __init__(self, workers: int, latency: float) -> None:
        super().__init__()
        self.latency = latency
        self.ahead = -time.perf_counter()  # of the real clock
        self.free = [0.0] * workers  # when each has done its tasks
        self.link_free = 0.0
        self.coming: list[tuple[float, int, Future[bytes], bytes]] = []
        self.tasks: list[float] = []  # the seconds of each
        self.first_task: float | None = None
        self.waited = 0.0

    def size(self) -> int:
        return len(self.free)

    def now(self) -> float:
        return time.perf_counter() + self.ahead

    def _submit(self, version: str, task: bytes) -> Future[bytes]:
        sent, began = self.now() + _SECONDS_TO_SUBMIT, time.perf_counter()
        reply = work(version, task)
        self.tasks.append(seconds := time.perf_counter() - began)
        self.ahead += _SECONDS_TO_SUBMIT - seconds
        if task and self.first_task is None:
            self.first_task = sent
        self.link_free = max(self.link_free, sent) + len(task) / _BYTES_A_SECOND
        done = max(self.link_free + self.latency, self.free[0]) + seconds
        heapq.heapreplace(self.free, done)
        future = Future[bytes]()
        heapq.heappush(self.coming, (done + self.latency, len(self.tasks), future, reply))
        return future

    def _wait(self, seconds: float) -> list[Future[bytes]]:
        if self.coming:
            seconds = min(seconds, max(0.0, self.coming[0][0] - self.now()))
        self.ahead += seconds
        self.waited += seconds
        now = self.now()
        while self.coming and self.coming[0][0] <= now:
            _, _, future, reply = heapq.heappop(self.coming)
            self.ahead += len(reply) / _BYTES_A_SECOND
            future.set_result(reply)
        return super()._wait(0.0)


def predictions(
    instances: Mapping[str, Path], workers: Sequence[int], latency: float
) -> Iterator[str]:
    """The lines of a table. The workers' time is a multiple of one job's."""
    columns = "one job, s | workers | simulated, s | speed-up | before sharing, s | caller busy, s"
    yield f"| instance | {columns} | tasks | workers' time |"
    yield "|---|" + "--:|" * 8
    for name, path in instances.items():
        formula, began = a2sat.read(path), time.perf_counter()
        outcome = a2sat.solve(formula)
        one = time.perf_counter() - began
        for count in workers:
            crew = Simulated(count, latency)
            finding = shared_search(formula, None, Control(), None, crew, None)
            many = crew.now()
            if finding.lower_bound != getattr(outcome, "cost", None):
                raise a2sat.CheckError(f"{count} workers give another optimum for {name}")
            alone = crew.first_task or many
            yield (
                f"| `{name}` | {one:.1f} | {count} | {many:.1f} | {one / many:.1f} | {alone:.1f} "
                f"| {many - alone - crew.waited:.1f} | {len(crew.tasks):,} "
                f"| {sum(crew.tasks) / one:.2f} |"
            )
