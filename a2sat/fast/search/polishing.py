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
_GUEST_TURNS: Final = 7  # for each turn of the first search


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
        self.promised = 0.0
        self.turns: i64 = 0

    def invite(self, guest: LocalSearch, promised: float) -> None:
        """Give most turns to a search that suits the graph better, and the larger share of the
        work until so much is spent."""
        self.guest, self.promised = guest, promised

    def turn(self, stuck: bool) -> bool:
        """Catch up with its share of the work. True if the node has a better solution now."""
        node, snapshot, watch = self.node, self.search.snapshot, self.watch
        others = watch.work - self.began - self.spent
        cutoff = node.cutoff
        while node.bound < node.cutoff and not watch.stopped:
            share = others // self.parts
            if (stuck and snapshot.has_hard) or float(self.spent) < self.promised:
                share = _TIMES_WHEN_STUCK * others
            elif self.spent < _PATIENCE * self.improved_at:
                share = others
            budget = _LEAST_PER_LINK * snapshot.links
            # The first turn is free where no annealing comes before it.
            if self.spent + budget > share and (self.spent > 0 or not snapshot.has_hard):
                break
            self.spent += budget
            self.turns += 1
            search = self.search
            if self.guest is not None and self.turns % (_GUEST_TURNS + 1) != 0:
                search = self.guest
            values = search.run(ratio(node.cutoff - snapshot.constant, snapshot.unit), budget)
            if len(values) > 0 and (cost := snapshot.cost(values)) < node.cutoff:
                node.adopt(cost, snapshot.solution(values), self.removed, watch)
                self.improved_at = self.spent
        return node.cutoff < cutoff
