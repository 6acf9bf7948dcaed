"""Searches a node that is a cover, one prize at a time.

The case that the last prize is taken gets an order of its own and a bitset tree. Then the prize is
false in the node's graph, so a node that leaves off here loses nothing. A case that is too large
for one step of the certificate is left to an ordinary branch.
"""

from typing import Final

from librt.random import Random
from librt.vecs import vec
from mypy_extensions import i64

from a2sat.fast.covers.bits import members_of, toggle
from a2sat.fast.covers.cover import Cover
from a2sat.fast.covers.ordering import contested_last
from a2sat.fast.covers.partition import Partition
from a2sat.fast.covers.walk import Walk
from a2sat.fast.search.node import Node
from a2sat.fast.search.polishing import Polishing
from a2sat.fast.state.arrays import FALSE, TRUE
from a2sat.fast.state.watch import Watch

# The work of a case, unless a branch of the graph would cost as much.
_CASE_WORK: Final = 50_000_000
_CASE_WORK_PER_PAIR: Final = 200
_OVERRUN: Final = 3  # times that, before a case that was misjudged is given up
_CASES_AT_ONCE: Final = 6  # times that, before the graph is reduced again
_WORK_TO_HAND_ON: Final = 600  # for each pair
_SMALL_IN_A_ROW: Final = 3
_DIVES: Final = 12
_WORDS_PER_UNIT: Final = 32  # of the checker's work


class Cases:
    """``cover`` is the graph's as it was found; ``whole`` has its prizes in the search's order.

    If the cover leaves out odd links, it serves for estimates alone.
    """

    def __init__(self, node: Node, cover: Cover, random: Random, watch: Watch) -> None:
        self.node = node
        self.cover = cover
        self.random = random
        self.watch = watch
        self.proof = node.graph.proof
        self.walk = Walk(cover.size, self.proof.active, watch)
        self.whole = cover.arranged(contested_last(cover, cover.present, watch))
        self.partition: Partition | None = None  # if the order is that of its classes
        self.grain = cover.grain()
        self.total = cover.total()
        self.case_work = max(i64(_CASE_WORK), _CASE_WORK_PER_PAIR * cover.pairs)
        self.declared = False

    def estimate(self, cover: Cover, ceiling: float) -> float:
        """About the work of a cover's tree; or anything above the ceiling, if it is more."""
        self._aim()
        work = self.walk.estimate(cover, _DIVES, ceiling, self.random)
        self._offer()
        return work

    def follow(self, partition: Partition, work: float) -> float:
        """Take the order of these classes, if its tree is smaller. Gives the work that is due."""
        whole = self.cover.arranged(partition.order)
        other = self.estimate(whole, work)
        if other < work:
            self.whole, self.partition = whole, partition
        return min(work, other)

    def note_classes(self, cover: Cover) -> None:
        """Prove the bound that greedy classes give, in the order of this cover."""
        node, walk = self.node, self.walk
        walk.target = walk.class_bound(cover)
        if cover.base - int(walk.target) > node.bound and walk.exhaust(cover, self.case_work):
            self._write(TRUE, cover)
            node.note(cover.base - int(walk.target), self.watch)

    def close(self, limit: i64) -> bool:
        """Search all that is left as one tree, if that takes no more work than the limit."""
        rest = self.whole.arranged(members_of(self.whole.present))
        if not self._exhaust(rest, limit):
            return False
        self._write(TRUE, rest)
        self.node.note(rest.base - int(self.walk.target), self.watch)
        self.node.closed = True
        return True

    def run(self, polishing: Polishing | None, allowance: float, limit: float) -> int:
        """A prize to branch on; or ``FALSE`` if the node is closed, changed or stopped, or the work
        has reached the limit. The local search takes its turns until it has spent the allowance."""
        node, whole, walk = self.node, self.whole, self.walk
        end, last = walk.work + i64(min(limit, 1e17)) + 1, self.case_work
        until = min(end, walk.work + _CASES_AT_ONCE * self.case_work)
        changed = False
        while walk.work < until and not self.watch.stopped:
            self._aim()
            branches = walk.top_branches(whole)
            self._offer()
            if len(branches) == 0:
                self.close(self.case_work)
                break
            cutoff = node.cutoff
            for at in range(len(branches) - 1, -1, -1):
                if self.watch.work >= self.watch.share_at:
                    self._fan(branches[: at + 1])
                    if node.fan or changed:
                        return FALSE
                before = walk.work
                # Neighbouring cases are alike, so the one after a small one needs no estimate.
                if not self._settle(branches[at], 16 * last > self.case_work, end - before):
                    paused = changed or self.watch.stopped or walk.work >= end
                    return FALSE if paused else whole.literals[branches[at]]
                changed, last = True, walk.work - before
                if polishing is not None and float(polishing.spent) < allowance:
                    polishing.turn(False)
                if node.cutoff < cutoff or walk.work >= until:
                    break
            if node.bound >= node.cutoff:
                node.closed = True
                break
        return FALSE

    def _fan(self, branches: vec[i64]) -> None:
        """Offer others the next cases, as far as each repays a graph of its own."""
        whole = self.whole
        present, least = whole.present[:], float(_WORK_TO_HAND_ON * whole.pairs)
        small = 0
        for at in range(len(branches) - 1, max(0, len(branches) - 1 - self.watch.fan), -1):
            case = whole.given(branches[at], self._order(whole.beside(branches[at])))
            small = small + 1 if self.estimate(case, least) < least else 0
            if small == _SMALL_IN_A_ROW or self.watch.stopped:
                break
            self.node.fan.append(whole.literals[branches[at]])
            toggle(whole.present, 0, branches[at])
        del self.node.fan[max(0, len(self.node.fan) - small + int(small == _SMALL_IN_A_ROW)) :]
        whole.present = present

    def _settle(self, prize: i64, wary: bool, limit: i64) -> bool:
        """Search the case that a prize is taken, and make it false. False if that is too much."""
        node, whole = self.node, self.whole
        case = whole.given(prize, self._order(whole.beside(prize)))
        self.watch.spend(case.pairs + 10 * case.size)
        if wary and self.estimate(case, float(self.case_work)) > float(self.case_work):
            return False
        if not self._exhaust(case, min(limit, _OVERRUN * self.case_work)):
            return False
        node.aside = min(node.aside, whole.base - int(self.walk.target))
        self._write(whole.literals[prize], case)
        node.graph.equate(whole.literals[prize], FALSE)
        toggle(whole.present, 0, prize)
        return True

    def _order(self, chosen: vec[i64]) -> vec[i64]:
        if self.partition is None:
            return contested_last(self.whole, chosen, self.watch)
        return self.partition.largest_first(chosen)

    def _exhaust(self, cover: Cover, limit: i64) -> bool:
        self._aim()
        finished = self.walk.exhaust(cover, limit)
        self._offer()
        return finished

    def _aim(self) -> None:
        """Only a gain above the target is below the node's cutoff."""
        node, cover = self.node, self.cover
        if cover.base < node.cutoff and cover.odd == 0:
            self.proof.by("cover search")
            node.offer(cover.base, cover.values([]), self.watch)
        self.walk.target = min(self.total, (cover.base - node.cutoff) // self.grain * self.grain)

    def _offer(self) -> None:
        walk = self.walk
        if walk.best is not None and self.cover.odd == 0:
            self.proof.by("cover search")
            cost = self.cover.base - int(walk.target)
            self.node.offer(cost, self.cover.values(walk.best), self.watch)
            walk.best = None

    def _write(self, taken: int, case: Cover) -> None:
        proof, cover, walk = self.proof, self.cover, self.walk
        if not proof.active:
            return
        proof.by("cover search")
        if not self.declared:
            proof.afford(2 * self.node.graph.size())
            proof.step(b"cover", [int(literal) for literal in cover.literals])
            self.declared = True
        cells = (case.size + 2) * (4 * case.words + 8 + (case.size if cover.soft else 0))
        reading = 4 * min(cover.size * case.size, cover.pairs + cover.mild) + walk.checking
        rounds = walk.absorption.text.getvalue()
        order = [int(literal) for literal in case.literals]
        work = 2 * cover.size + cells // 4 + reading // _WORDS_PER_UNIT
        proof.annotated(b"case", [[taken, int(walk.first_target)], order], rounds, work)
