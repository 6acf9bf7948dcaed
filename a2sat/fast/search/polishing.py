"""A local search that goes on beside the bounding and the branching of one node.

It gets as much work as they do while it still finds better solutions, more while they get
nowhere among hard clauses, and little otherwise.
"""

from typing import Final

from mypy_extensions import i64

from a2sat.fast.improve.local import LocalSearch
from a2sat.fast.search.node import Node
from a2sat.fast.state.snapshot import ratio
from a2sat.fast.state.watch import Watch

_PATIENCE: Final = 4  # times the work that the last better solution took
_PARTS_WHEN_IDLE: Final = 10
_TIMES_WHEN_STUCK: Final = 6
_LEAST_PER_LINK: Final = 100
# Once a guest is near its goal: its turns for each of the first search, and their share.
_GUEST_TURNS: Final = 7
_TIMES_WHEN_NEAR: Final = 4


class Polishing:
    def __init__(self, node: Node, search: LocalSearch, watch: Watch) -> None:
        snapshot = search.snapshot
        self.node = node
        self.search = search
        self.watch = watch
        self.removed = len(node.trail.names)
        # Annealing has its own share of the work where there are few hard clauses.
        self.parts: i64 = _PARTS_WHEN_IDLE if snapshot.has_hard else 3 * _PARTS_WHEN_IDLE
        self.began = watch.work
        self.spent: i64 = 0
        self.improved_at: i64 = _LEAST_PER_LINK * snapshot.links if snapshot.has_hard else 0
        self.guest: LocalSearch | None = None
        self.near = -node.infinity
        self.promised = 0.0
        self.turns: i64 = 0

    def invite(self, guest: LocalSearch, near: int, promised: float) -> None:
        """Take turns with a search that may suit the graph better. If the cost comes down to
        ``near``, it does: then it gets most of the work, until so much is spent."""
        self.guest, self.near, self.promised = guest, near, promised

    def turn(self, stuck: bool) -> bool:
        """Catch up with its share of the work. True if the node has a better solution now."""
        cutoff, others = self.node.cutoff, self.others()
        while self.step(stuck, others):
            pass
        return self.node.cutoff < cutoff

    def others(self) -> i64:
        """The work of the bounding and the branching so far."""
        return self.watch.work - self.began - self.spent

    def step(self, stuck: bool, others: i64) -> bool:
        """Search for a short while, if its share allows that."""
        node, snapshot, watch = self.node, self.search.snapshot, self.watch
        if node.bound >= node.cutoff or watch.stopped:
            return False
        share = others // self.parts
        if stuck and snapshot.has_hard:
            share = _TIMES_WHEN_STUCK * others
        elif node.cutoff <= self.near and float(self.spent) < self.promised:
            share = _TIMES_WHEN_NEAR * others
        elif self.spent < _PATIENCE * self.improved_at:
            share = others
        budget = _LEAST_PER_LINK * snapshot.links
        # The first turn is free where no annealing comes before it.
        if self.spent + budget > share and (self.spent > 0 or not snapshot.has_hard):
            return False
        self._run(budget)
        return True

    def advance(self, work: float) -> bool:
        """Spend up to so much before it is due. True as soon as there is a better solution."""
        node, cutoff, until = self.node, self.node.cutoff, float(self.spent) + work
        while node.bound < node.cutoff == cutoff and float(self.spent) < until:
            if self.watch.stopped:
                break
            self._run(_LEAST_PER_LINK * self.search.snapshot.links)
        return node.cutoff < cutoff

    def _run(self, budget: i64) -> None:
        node, search, snapshot = self.node, self.search, self.search.snapshot
        self.spent += budget
        self.turns += 1
        cycle: i64 = _GUEST_TURNS + 1 if node.cutoff <= self.near else 2
        if self.guest is not None and self.turns % cycle != 0:
            search = self.guest
        values = search.run(ratio(node.cutoff - snapshot.constant, snapshot.unit), budget)
        if len(values) > 0 and (cost := snapshot.cost(values)) < node.cutoff:
            node.adopt(cost, snapshot.solution(values), self.removed, self.watch)
            self.improved_at = self.spent
