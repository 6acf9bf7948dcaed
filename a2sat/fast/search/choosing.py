"""Chooses what bounds a node: the bitset search, the linear program or the semidefinite one."""

import math

from mypy_extensions import i64

from a2sat.fast.search.bounding import Bounding
from a2sat.fast.search.branching import branching_pair
from a2sat.fast.search.contest import FEWEST_VERTICES, MOST_VERTICES, Contest, Try
from a2sat.fast.search.covering import Covering
from a2sat.fast.search.node import Node
from a2sat.fast.search.polishing import Polishing
from a2sat.fast.search.toolkit import Toolkit
from a2sat.fast.state.arrays import FALSE
from a2sat.fast.state.snapshot import Snapshot
from a2sat.fast.state.watch import NEVER
from a2sat.model.blas import one_thread


class Choice:
    def __init__(self, toolkit: Toolkit) -> None:
        self.toolkit = toolkit
        self.watch = toolkit.watch
        self.covering = Covering(toolkit)
        self.contest = Contest()

    def bound(self, node: Node, snapshot: Snapshot) -> tuple[int, int] | None:
        """Two literals to branch on, unless the search has stopped; or ``None`` if the node is
        closed or its graph has changed."""
        toolkit = self.toolkit
        if self.covering.takes(node, snapshot):
            return self.covering.pair
        suits = toolkit.semidefinite and not snapshot.has_hard and not self.watch.stopped
        suits = suits and snapshot.size <= MOST_VERTICES
        if suits and not toolkit.cycles and not toolkit.cliques:
            return self._semidefinite(node, snapshot).pair
        if not suits or snapshot.size < FEWEST_VERTICES:
            bounding = Bounding(node, snapshot, toolkit)
            return None if bounding.run(NEVER) else self._linear_pair(bounding)
        if node.embedding is not None:
            return self._unless_blurred(node, snapshot, self._semidefinite(node, snapshot))
        return self._contested(node, snapshot)

    def habits(self) -> list[float]:
        """What it has learnt of the bounds. Changes to these numbers add up."""
        covering, contest = self.covering, self.contest
        factors = [math.log(covering.distrust), math.log(contest.patience)]
        return [covering.debt, covering.searched, float(covering.partitions), *factors]

    def take_over(self, habits: list[float]) -> None:
        covering, contest = self.covering, self.contest
        covering.debt, covering.searched = habits[0], habits[1]
        covering.partitions = habits[2] > 0.5
        covering.distrust, contest.patience = _factor(habits[3]), _factor(habits[4])
        contest.import_work = 0

    def local_search(self, node: Node, snapshot: Snapshot) -> Polishing | None:
        """The one that a top node would get."""
        self.toolkit.heuristics.enter_node()
        self.covering.look_for_solutions(node, snapshot)
        return self.toolkit.heuristics.polishing

    def _contested(self, node: Node, snapshot: Snapshot) -> tuple[int, int] | None:
        contest, watch = self.contest, self.watch
        bounding = Bounding(node, snapshot, self.toolkit)
        allowance = contest.allowance(snapshot, watch.work - node.began, watch.work)
        if bounding.run(watch.work + i64(min(allowance, 1e17))):
            return None
        spent = watch.work - node.began
        foreseen = 0.0 if node.branched else contest.foreseen(snapshot, spent, bounding.gap())
        if watch.stopped or contest.allowance(snapshot, spent, watch.work) > foreseen:
            return self._linear_pair(bounding)
        tried = self._semidefinite(node, snapshot)
        if contest.judge(bounding.gap(), tried.gap):
            return self._unless_blurred(node, snapshot, tried)
        node.embedding = None
        return None

    def _unless_blurred(self, node: Node, snapshot: Snapshot, tried: Try) -> tuple[int, int] | None:
        """Where the semidefinite bound is too coarse to end a node, the exact program may."""
        work = 0 if self.watch.stopped else self.contest.second_chance(tried)
        if work == 0 or not Bounding(node, snapshot, self.toolkit).run(self.watch.work + work):
            return tried.pair
        self.contest.overturn()
        node.embedding = None
        return None

    def _linear_pair(self, bounding: Bounding) -> tuple[int, int]:
        return (FALSE, FALSE) if self.watch.stopped else branching_pair(bounding.relaxation)

    def _semidefinite(self, node: Node, snapshot: Snapshot) -> Try:
        from a2sat.fast.search.tightening import Tightening  # NumPy

        began = self.watch.work
        with one_thread():
            tightening = Tightening(node, snapshot, self.toolkit)
            pair = None if tightening.run() else tightening.pair
        blurred = pair is not None and tightening.near
        return Try(pair, tightening.gap, blurred, self.watch.work - began)


def _factor(logarithm: float) -> float:
    return math.exp(max(0.0, min(logarithm, 30.0)))
