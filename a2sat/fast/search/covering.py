"""Chooses between the bitset search and the linear program, at a node that is a cover.

The bitset tree's work can be estimated, and the program's cannot. So the program has an account:
it pays for each try, and earns the tree's work at each node that it closes. It may run into debt
by a small share of the work that is done or in sight.
"""

from typing import Final

from mypy_extensions import i64

from a2sat.fast.covers.conflicts import MinConflicts
from a2sat.fast.covers.cover import Cover
from a2sat.fast.covers.partition import Partition
from a2sat.fast.covers.recognition import cover_in
from a2sat.fast.search.cases import Cases
from a2sat.fast.search.node import Node
from a2sat.fast.search.toolkit import Toolkit
from a2sat.fast.state.arrays import FALSE, TRUE, floats
from a2sat.fast.state.snapshot import Snapshot

# Work for each link: a first try at the whole tree, the search for classes, and the program.
_FIRST_TRY: Final = 40
_PARTITION: Final = 300
_WARM_PROGRAM: Final = 500.0
_COLD_TIMES: Final = 10.0  # where it has no prices to start from
_PARTS_ON_CREDIT: Final = 12.0
_MOST_SAVINGS: Final = 50.0  # tries
_PARTS_FOR_SOLUTIONS: Final = 8.0  # of the tree's work
_PARTS_BESIDE_CASES: Final = 20.0
_PARTS_BEFORE_PROGRAM: Final = 4.0  # of a try's
_TIMES_THE_ESTIMATE: Final = 3.0  # before a tree is left off
_DISTRUST: Final = 8.0
_MOST_DISTRUST: Final = 1e12
_ENDLESS: Final = 1e30
_CLASSES_PER_MISS_AT_FIRST: Final = 4
_CLASSES_PER_MISS_WHEN_NEAR: Final = 20


class Covering:
    def __init__(self, toolkit: Toolkit) -> None:
        self.toolkit = toolkit
        self.watch = toolkit.watch
        self.pair: tuple[int, int] | None = None
        self.partitions = True  # whether classes gave the better order when last tried
        self.paused: Node | None = None  # the latest node, if its cases were searched
        self.debt = 0.0
        self.searched = 0.0  # the work done without the program
        self.price = 0.0  # about what a try costs at the latest node
        self.distrust = 1.0  # times an estimate
        self.overrun = 0.0  # the least that the paused node is taken to need
        # The node that was last left to the program, when that was, and what closing it earns.
        self.left: Node | None = None
        self.left_at: i64 = 0
        self.reward = 0.0

    def takes(self, node: Node, snapshot: Snapshot) -> bool:
        """False if another bound must do the node. If true, ``pair`` has two literals to branch
        on, or is ``None``: the node is closed or changed, or the search has stopped."""
        self._settle_account()
        paused, self.paused, self.pair = self.paused, None, None
        cover = cover_in(snapshot) if self.toolkit.covers and not self.watch.stopped else None
        if cover is None:
            return False
        self.watch.spend(10 * snapshot.links)
        heuristics = self.toolkit.heuristics
        # A node that has only paused between two cases keeps its plan and its local search.
        resumed = paused is node and not node.branched and cover.odd == 0
        if not resumed:
            heuristics.enter_node()
        warm = _WARM_PROGRAM * float(snapshot.links)
        self.price = warm * _COLD_TIMES if node.prices is None else warm
        if cover.odd > 0:
            return self._even_out(node, snapshot, cover, warm)
        cases = Cases(node, cover, self.toolkit.random, self.watch)
        if cases.close(_FIRST_TRY * snapshot.links):
            return True
        planned = node.branched or resumed
        work = self._plan_again(cases, snapshot) if planned else self._plan(cases, snapshot)
        if node.closed or self.watch.stopped:
            return True
        work = max(self.distrust * work, self.overrun if paused is node else 0.0)
        if work > self._enough():
            self._leave(node, work)
            return False
        before, limit = cases.walk.work, max(_TIMES_THE_ESTIMATE * work, self.price)
        prize = cases.run(heuristics.polishing, work / _PARTS_BESIDE_CASES, limit)
        self._judge_estimate(node, float(cases.walk.work - before), limit)
        self.paused = node
        if prize != FALSE:
            self.pair = (prize, TRUE)
        return True

    def look_for_solutions(self, node: Node, snapshot: Snapshot) -> None:
        """Start the local searches that suit the node, whether or not it is a cover."""
        cover = cover_in(snapshot) if self.toolkit.covers else None
        if cover is None or cover.odd > 0:
            self._find_solution(node, snapshot)
        else:
            self._plan(Cases(node, cover, self.toolkit.random, self.watch), snapshot)

    def _enough(self) -> float:
        """The work of a tree beyond which the program gets a try."""
        return max(self.price, _PARTS_ON_CREDIT * (self.debt + self.price) - self.searched)

    def _ceiling(self) -> float:
        """An estimate beyond this would change neither the choice nor the account."""
        return max(self._enough(), _MOST_SAVINGS * self.price)

    def _judge_estimate(self, node: Node, spent: float, limit: float) -> None:
        """Random dives can miss nearly all of a tree, above all in a sparse graph."""
        self.searched += spent
        self.overrun = 0.0
        if spent >= limit and not node.closed:
            self.distrust = min(_MOST_DISTRUST, _DISTRUST * self.distrust)
            self.overrun = _DISTRUST * spent
        elif node.closed:
            self.distrust = max(1.0, self.distrust / 2.0)

    def _leave(self, node: Node, work: float) -> None:
        self.left, self.left_at, self.reward = node, self.watch.work, work

    def _settle_account(self) -> None:
        if self.left is not None:
            self.debt += float(self.watch.work - self.left_at)
            if self.left.closed:
                self.debt = max(-_MOST_SAVINGS * self.price, self.debt - self.reward)
            self.left = None

    def _even_out(self, node: Node, snapshot: Snapshot, cover: Cover, warm: float) -> bool:
        """Branch where the graph is no cover, if the trees below are worth that. A branch costs
        about as much as a warm program, and some of the odd links survive in each child."""
        work = warm * float(cover.odd * cover.odd)
        if work <= self._enough():
            if not node.branched and not self._find_solution(node, snapshot):
                return True
            cases = Cases(node, cover, self.toolkit.random, self.watch)
            work += cases.estimate(cases.whole, self._ceiling())
        if work > self._enough():
            self._leave(node, work)
            return False
        self.searched += warm
        self.pair = None if self.watch.stopped else (int(cover.oddest), TRUE)
        return True

    def _find_solution(self, node: Node, snapshot: Snapshot) -> bool:
        """False if hard clauses clash instead."""
        return self.toolkit.heuristics.improve(node, snapshot, floats(snapshot.links, 0.5))

    def _plan_again(self, cases: Cases, snapshot: Snapshot) -> float:
        """Choose the order as the last top node suggests. Gives the work of the tree."""
        work = cases.estimate(cases.whole, self._ceiling())
        partition = self._partition(cases, snapshot, work) if self.partitions else None
        return work if partition is None else self._follow(cases, partition, work)

    def _plan(self, cases: Cases, snapshot: Snapshot) -> float:
        """The same at a top node, which needs a solution and a bound first."""
        node, heuristics = cases.node, self.toolkit.heuristics
        if not self.watch.stopped:
            self._find_solution(node, snapshot)
        work = cases.estimate(cases.whole, _ENDLESS)
        cases.note_classes(cases.whole)
        partition = self._partition(cases, snapshot, work)
        if partition is not None:
            cases.note_classes(cases.cover.arranged(partition.order))
            work = self._follow(cases, partition, work)
            self._invite(cases, snapshot, partition, work)
        # A tree may only look large because the solution is poor.
        polishing = heuristics.polishing
        while polishing is not None and work > self._enough():
            if not polishing.advance(self.price / _PARTS_BEFORE_PROGRAM):
                break
            work = cases.estimate(cases.whole, _ENDLESS)
        node.closed = node.bound >= node.cutoff
        return work

    def _partition(self, cases: Cases, snapshot: Snapshot, work: float) -> Partition | None:
        limit = _PARTITION * snapshot.links
        if work < _PARTS_FOR_SOLUTIONS * float(limit):
            return None
        return Partition(cases.cover, limit, self.watch)

    def _follow(self, cases: Cases, partition: Partition, work: float) -> float:
        work = cases.follow(partition, work)
        self.partitions = cases.partition is not None
        return work

    def _invite(self, cases: Cases, snapshot: Snapshot, partition: Partition, work: float) -> None:
        """Min-conflicts suits prizes that are alike, if nearly each class has one in the best."""
        node, cover, heuristics = cases.node, cases.cover, self.toolkit.heuristics
        weights = {int(cover.weights[prize]) for prize in partition.order}
        if not heuristics.assigns or cover.soft or len(weights) != 1 or node.bound >= node.cutoff:
            return
        weight, count = weights.pop(), int(partition.count)
        if node.cutoff <= cover.base - weight * (count - count // _CLASSES_PER_MISS_AT_FIRST):
            search = MinConflicts(snapshot, cover, partition, self.toolkit.random, self.watch)
            near = cover.base - weight * (count - 1 - count // _CLASSES_PER_MISS_WHEN_NEAR)
            polishing = heuristics.polishing or heuristics.polish(node, search)
            polishing.invite(search, near, work / _PARTS_FOR_SOLUTIONS)
