"""What a worker does. But for the clock and a stop, a result depends on its task alone."""

import pickle
import time
from functools import cache

from a2sat._build import fingerprint
from a2sat.fast.search.node import Node
from a2sat.fast.search.tree import Search
from a2sat.fast.sharing.base import Base
from a2sat.fast.sharing.frames import frames_of, has_work_for_two, is_among_small_blocks
from a2sat.fast.sharing.scribe import Scribe
from a2sat.fast.sharing.solutions import listed
from a2sat.fast.sharing.starts import start_from
from a2sat.fast.sharing.values import Frame, Frames, Job, Result, Task
from a2sat.fast.state.watch import Watch
from a2sat.files.memory import Gauge
from a2sat.model.search import Stop, never

READY = b"ready"
OTHER_VERSION = b"another version"
PATIENCE_GROWTH = 4
"""A bound that is left off must start again, so each time it gets so much longer."""

_BASES_KEPT = 4
_bases: dict[bytes, Base] = {}


class LeftOff(Exception):
    """Unwinds a search once what is left of it has been taken."""


@cache
def version() -> str:
    return fingerprint("fast")


def work(wanted: str, task: bytes, stop: Stop = never) -> bytes:
    """A pickled ``Result`` for a pickled ``Task``, or ``READY`` for none.

    The name and the plain arguments must stay as they are, so that any version can say no.
    """
    if wanted != version():
        return OTHER_VERSION
    if not task:
        return READY
    given: Task = pickle.loads(task)
    base = _bases.get(given.base_key)
    if base is None and given.base:
        for key in list(_bases)[: 1 - _BASES_KEPT]:
            _bases.pop(key, None)
        base = _bases[given.base_key] = Base.read(given.base)
    return pickle.dumps(Result(()) if base is None else solve(given, base, stop), 5)


def solve(task: Task, base: Base, stop: Stop) -> Result:
    """Do the jobs in turn. The last may be handed back as further subproblems."""
    attempt = _Attempt(task, base, stop)
    attempt.watch.resting = attempt.rest
    trees: list[Frames] = []
    for job in task.jobs:
        trees.append(attempt.tree(job))
        if len(trees[-1]) > 1 or attempt.watch.work >= task.quantum:
            break
    changes = [new - old for new, old in zip(attempt.habits(), attempt.first_habits, strict=True)]
    return Result(tuple(trees), attempt.watch.work, tuple(changes))


def hurry(task: Task, base: Base) -> Result:
    """Give each job the quick try that a stopped search gives a block."""
    attempt = _Attempt(task, base, never)
    attempt.watch.stopped = True
    return Result(tuple(attempt.tree(job) for job in task.jobs))


class _Attempt:
    def __init__(self, task: Task, base: Base, stop: Stop) -> None:
        self.task = task
        self.base = base
        self.stop = stop
        self.began = time.monotonic()
        self.gauge = Gauge()
        self.scribe = Scribe(task.packing)
        self.watch = Watch(self._should_stop, lambda cost, bound: None, -1)
        self.watch.share_at, self.watch.fan = task.quantum, task.fan
        self.search = Search(task.techniques, self.scribe.proof, self.watch, base.hint)
        self.search.choice.take_over(list(task.habits))
        self.habits = self.search.choice.habits
        self.first_habits = self.habits()
        self.job = task.jobs[0]
        self.nodes_before = 0
        self.frames: Frames = ()

    def tree(self, job: Job) -> Frames:
        self.job, self.nodes_before, self.watch.cost = job, self.search.nodes, -1
        node = self._node(job)
        try:
            self.search.solve(node)
        except LeftOff:
            return (self.frames[0]._replace(steps=self.scribe.take()), *self.frames[1:])
        if self.watch.out_of_memory:
            raise MemoryError
        solution = b"" if node.solution is None else listed(node.solution)
        return (Frame(self.scribe.take(), node.bound, None, node.cutoff, solution),)

    def _node(self, job: Job) -> Node:
        given, infinity = job.subproblem, self.base.infinity
        graph = self.base.unpack(given.graph, self.scribe.proof)
        for a, b in zip(given.equal[::2], given.equal[1::2], strict=True):
            graph.equate(a, b)
        self.watch.spend(10 * given.size)
        self.scribe.proof.scopes = 1
        # The offset keeps the costs that the watch hears of above zero.
        node = Node(graph, job.cutoff, infinity, infinity, given.depth)
        node.bound, node.branched, node.began = job.bound, given.branched, -given.spent
        node.is_part = not given.branched
        start_from(node, given.start)
        return node

    def rest(self, between_nodes: bool) -> None:
        watch, given = self.watch, self.job.subproblem
        if watch.out_of_memory:
            raise MemoryError
        patience = self.task.patience * PATIENCE_GROWTH**given.pauses
        late = time.monotonic() - self.began > patience and self.search.nodes > self.nodes_before
        if watch.stopped or late or (between_nodes and self._is_due()):
            pauses = given.pauses + 1 if late and not between_nodes else 0
            self.frames = frames_of(self.search, self.base, self.task.packing, pauses)
            raise LeftOff

    def _is_due(self) -> bool:
        """Others should hear of a better solution at once. A top node is kept until it branches."""
        search, watch = self.search, self.watch
        news = watch.cost >= 0 and self.job.subproblem.branched
        if search.nodes == self.nodes_before or not (news or watch.work >= self.task.quantum):
            return False
        divisible = search.path[-1].branched or has_work_for_two(search)
        return divisible and not is_among_small_blocks(search, self.task.small_block)

    def _should_stop(self) -> bool:
        if self.gauge.is_short():
            self.watch.run_out()
        seconds = self.task.seconds
        ended = seconds is not None and time.monotonic() - self.began >= seconds
        return ended or self.watch.out_of_memory or self.stop()
