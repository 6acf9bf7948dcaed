"""Keeps the workers busy with a ledger's subproblems, and takes in what they hand back."""

import pickle
from concurrent.futures import Future
from typing import NamedTuple

from a2sat.fast.search.tree import QUICK_SIZE
from a2sat.fast.sharing.agenda import Agenda
from a2sat.fast.sharing.ledger import Ledger
from a2sat.fast.sharing.scouts import Scouts
from a2sat.fast.sharing.setting import Setting
from a2sat.fast.sharing.twigs import Twig
from a2sat.fast.sharing.values import LEAST_FAN, Job, Result, Subproblem, Task
from a2sat.fast.sharing.worker import PATIENCE_GROWTH, hurry, solve

_WAIT_SECONDS = 0.02
_RECALL_SECONDS = 0.25
_MOST_FAILURES = 3  # of one subproblem, before it is searched here
_SIZE_FOR_PATIENCE = 100_000  # a larger graph gets more, since it takes longer to hand back
_TASKS_IN_A_QUANTUM = 8  # that this process can serve in the least
_SMALL_BASE = 1 << 12  # bytes; it goes with every task


class _Flight(NamedTuple):
    batch: list[tuple[Twig, Job]]
    sent: float
    allowed: float  # seconds


class Dispatch:
    """While the crew has nobody who answers, the work is done in this process."""

    def __init__(
        self, ledger: Ledger, agenda: Agenda, habits: list[float], setting: Setting
    ) -> None:
        self.ledger = ledger
        self.agenda = agenda
        self.habits = habits
        self.setting = setting
        self.crew, self.watch, self.pace = setting.crew, setting.watch, setting.pace
        self.scouts = Scouts(ledger, setting.techniques, setting.watch)
        self.flights: dict[Future[bytes], _Flight] = {}
        self.overdue: set[Future[bytes]] = set()  # their subproblems are on the agenda again
        self.longest = 0.0  # seconds, of a task that came back in time
        self.based = 0  # the workers that were sent the base

    def turn(self) -> None:
        """A little of everything."""
        self._send()
        behind = self.scouts.turn()
        idle = len(self.flights) == len(self.overdue)
        if idle and not behind:
            self._work_here(self.agenda.batch(self.ledger, len(self.agenda)))
        self._receive(0.0 if idle or behind else _WAIT_SECONDS)
        self._find_overdue()

    def recall(self) -> None:
        """After a stop, take what the workers hand back at once."""
        if self.flights:
            self.crew.recall()
            until = self.crew.now() + _RECALL_SECONDS
            while len(self.flights) > len(self.overdue) and (left := until - self.crew.now()) > 0:
                self._receive(left)

    def try_blocks(self) -> None:
        """A block without a solution would waste those of the others."""
        batch = [
            (twig, Job(body, self.ledger.infinity // 2, twig.bound))
            for twig in self.ledger.root.walk()
            if isinstance(body := twig.body, Subproblem) and not body.branched
            if body.size < QUICK_SIZE and self._lacks_solution(twig)
        ]
        if batch:
            self._take(batch, hurry(self._task(batch, 0, False), self.ledger.base))

    def _lacks_solution(self, twig: Twig) -> bool:
        owner = next(above for above in reversed(twig.lineage()) if above.owns)
        return owner.parent is not None and owner.best is None

    def _send(self) -> None:
        """Some tasks wait at the workers, so that none is idle while its result travels."""
        slots = self.crew.slots()
        room = slots + (slots + 1) // 2
        if self.crew.is_local and self.scouts.lags():
            room = slots - 1
        while len(self.flights) < room:
            batch = self.agenda.batch(self.ledger, len(self.agenda) // (2 * slots))
            if not batch:
                return
            if batch[0][0].failures >= _MOST_FAILURES:
                self._work_here(batch)
                return
            first = self.based < slots
            self.based += first
            self._launch(batch, self._task(batch, slots, first))
            if not self.crew.slots():
                return

    def _launch(self, batch: list[tuple[Twig, Job]], task: Task) -> None:
        future = self.crew.send(pickle.dumps(task, 5))
        if future is None:
            self._put_back(batch)
            return
        patience = task.patience * PATIENCE_GROWTH ** task.jobs[0].subproblem.pauses
        self.flights[future] = _Flight(batch, self.crew.now(), self.pace.overdue + patience)

    def _task(self, batch: list[tuple[Twig, Job]], slots: int, with_base: bool) -> Task:
        """The fewer subproblems wait, the sooner a worker hands some back; but not so soon that
        this process could not serve all who are busy."""
        pace, base = self.pace, self.ledger.base
        spare = len(self.agenda) + len(self.flights) + 1 - slots
        plenty = max(0, spare) / slots if slots else 10
        quantum = min(pace.most_quantum, int(pace.least_quantum * (1 + plenty) ** 2))
        quantum = max(quantum, pace.least_quantum * len(self.flights) // _TASKS_IN_A_QUANTUM)
        return Task(
            tuple(job for _, job in batch),
            base.key,
            base.text if with_base or len(base.text) <= _SMALL_BASE else b"",
            self.setting.techniques,
            tuple(self.habits),
            self.setting.packing,
            quantum if slots else pace.most_quantum,
            LEAST_FAN + 2 * slots if slots and plenty < 3 else 0,
            pace.small_block,
            pace.patience * max(1.0, batch[0][1].subproblem.size / _SIZE_FOR_PATIENCE),
            self.setting.remaining(),
        )

    def _work_here(self, batch: list[tuple[Twig, Job]]) -> None:
        if batch:
            result = solve(self._task(batch, 0, False), self.ledger.base, self.watch.poll)
            self.watch.work += result.work
            self._take(batch, result)

    def _receive(self, seconds: float) -> None:
        for future, reply in self.crew.replies(seconds):
            flight = self.flights.pop(future, None)
            if flight is None:
                continue
            batch, late = flight.batch, future in self.overdue
            self.overdue.discard(future)
            if reply is None:
                self._put_back([] if late else batch, failed=True)
                continue
            result: Result = pickle.loads(reply)
            if not result.trees and not late:
                self._launch(batch, self._task(batch, self.crew.slots(), True))
                continue
            self.longest = max(self.longest, 0.0 if late else self.crew.now() - flight.sent)
            # The local search and the guarantee take their shares of one worker's work.
            self.watch.work += result.work // max(1, self.crew.slots())
            self._take(batch[: len(result.trees)] if late else batch, result)

    def _take(self, batch: list[tuple[Twig, Job]], result: Result) -> None:
        for (twig, job), frames in zip(batch, result.trees, strict=False):
            if twig.body is job.subproblem:
                self.ledger.graft(twig, frames)
        self._put_back(batch[len(result.trees) :])
        for at, change in enumerate(result.habits):
            self.habits[at] += change

    def _put_back(self, batch: list[tuple[Twig, Job]], failed: bool = False) -> None:
        for twig, job in batch:
            if twig.body is job.subproblem:
                twig.failures += failed
                self.agenda.add(twig)

    def _find_overdue(self) -> None:
        """Flights are in the order in which they were sent."""
        now = self.crew.now() - 3 * self.longest
        for future, flight in self.flights.items():
            if now < flight.sent + self.pace.overdue:
                return
            if future not in self.overdue and now > flight.sent + flight.allowed:
                self.overdue.add(future)
                self._put_back(flight.batch, failed=True)
