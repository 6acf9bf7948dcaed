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

# These are work for each link: a first try at the whole tree; the search for classes; and the
# program at a node below a branch, and at one that has no prices to start from.
_FIRST_TRY: Final = 40
_PARTITION: Final = 300
_WARM_PROGRAM: Final = 500.0
_COLD_PROGRAM: Final = 5000.0
_PARTS_ON_CREDIT: Final = 12.0
_MOST_SAVINGS: Final = 50.0  # tries
_ENDLESS: Final = 1e15
_PARTS_FOR_CONFLICTS: Final = 16.0  # of the tree's work


class Covering:
    def __init__(self, toolkit: Toolkit) -> None:
        self.toolkit = toolkit
        self.watch = toolkit.watch
        self.pair: tuple[int, int] | None = None
        self.partitions = True  # whether classes gave the better order when last tried
        self.debt = 0.0
        self.searched: i64 = 0  # the work of the bitset trees
        # The node that was last left to the program, when that was, and what closing it earns.
        self.left: Node | None = None
        self.left_at: i64 = 0
        self.reward = 0.0
        self.floor = 0.0  # of the debt

    def takes(self, node: Node, snapshot: Snapshot) -> bool:
        """False if another bound must do the node. If true, ``pair`` has two literals to branch
        on, or is ``None``: the node is closed or changed, or the search has stopped."""
        self._settle_account()
        self.pair = None
        cover = cover_in(snapshot) if self.toolkit.covers and not self.watch.stopped else None
        if cover is None:
            return False
        self.watch.spend(10 * snapshot.links)
        cases = Cases(node, cover, self.toolkit.random, self.watch)
        heuristics = self.toolkit.heuristics
        heuristics.enter_node()
        if cases.close(_FIRST_TRY * snapshot.links):
            return True
        if not node.branched and not self.watch.stopped:
            heuristics.improve(node, snapshot, floats(snapshot.links, 0.5))
        price = float(snapshot.links) * (
            _COLD_PROGRAM if node.relaxation is None else _WARM_PROGRAM
        )
        enough = max(price, _PARTS_ON_CREDIT * (self.debt + price) - float(self.searched))
        ceiling = max(enough, _MOST_SAVINGS * price) if node.branched else _ENDLESS
        work = self._plan(cases, snapshot, cases.estimate(cases.whole, ceiling))
        if node.closed or self.watch.stopped:
            return True
        if work > enough:
            self.left, self.left_at, self.reward = node, self.watch.work, work
            self.floor = -_MOST_SAVINGS * price
            return False
        before = cases.walk.work
        prize = cases.run(heuristics.polishing)
        self.searched += cases.walk.work - before
        if prize != FALSE:
            self.pair = (prize, TRUE)
        return True

    def _settle_account(self) -> None:
        if self.left is not None:
            self.debt += float(self.watch.work - self.left_at)
            if self.left.closed:
                self.debt = max(self.floor, self.debt - self.reward)
            self.left = None

    def _plan(self, cases: Cases, snapshot: Snapshot, work: float) -> float:
        """See whether large classes give a better order, or guide a local search. Gives the work
        of the tree in the order that is chosen."""
        node, limit = cases.node, _PARTITION * snapshot.links
        if work > float(limit) and (self.partitions or not node.branched):
            partition = Partition(cases.cover, limit, self.watch)
            work = cases.follow(partition, work)
            self.partitions = cases.partition is not None
            if not node.branched:
                cases.note_classes()
                self._assign(cases, snapshot, partition, work)
        return work

    def _assign(self, cases: Cases, snapshot: Snapshot, partition: Partition, work: float) -> None:
        node, cover, heuristics = cases.node, cases.cover, self.toolkit.heuristics
        if node.closed or not heuristics.assigns or not _is_tight(cover, partition, node.cutoff):
            return
        search = MinConflicts(snapshot, cover, partition, self.toolkit.random, self.watch)
        polishing = heuristics.polishing or heuristics.polish(node, search)
        polishing.invite(search, work / _PARTS_FOR_CONFLICTS)
        polishing.turn(False)
        node.closed = node.bound >= node.cutoff


def _is_tight(cover: Cover, partition: Partition, cutoff: int) -> bool:
    """Whether the prizes are alike, and the best solution has one from nearly every class."""
    if cover.soft or partition.count == 0:
        return False
    weight = cover.weights[partition.order[0]]
    alike = all(cover.weights[prize] == weight for prize in partition.order)
    return alike and 5 * (cover.base - cutoff) >= 4 * int(partition.count * weight)
