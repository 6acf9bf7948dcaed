"""The work at a node that the reductions leave open: add inequalities and raise their prices until
the bound meets the best solution, fixes edges, or stalls."""

from typing import Final

from mypy_extensions import i64

from a2sat.fast.bound.cliques import CliqueFinder
from a2sat.fast.bound.cycles import CycleFinder
from a2sat.fast.bound.exact_bound import ExactBound, grain_of
from a2sat.fast.bound.relaxation import Relaxation
from a2sat.fast.bound.triangles import Triangles
from a2sat.fast.flows.terms import unit_of
from a2sat.fast.search.node import Node
from a2sat.fast.search.toolkit import Toolkit
from a2sat.fast.state.snapshot import Snapshot, ratio

_SWEEPS: Final = 12
# The bound has stalled if so many rounds closed less than this share of the gap. The top is
# patient, since every node below it inherits its work.
_STALL_AT_TOP: Final = (8, 0.035)
_STALL_IN_TREE: Final = (2, 0.3)
# Fixed edges for each vertex: the fewest that repay a rebuild, and enough to rebuild at once.
_WORTH_FIXING: Final = 0.08
_FIX_AT_ONCE: Final = 0.3


class Bounding:
    def __init__(self, node: Node, snapshot: Snapshot, toolkit: Toolkit) -> None:
        self.node = node
        self.snapshot = snapshot
        self.toolkit = toolkit
        self.watch = toolkit.watch
        self.grain = grain_of(snapshot)
        self.relaxation = Relaxation(snapshot, self.watch)
        if node.prices is not None and not self.watch.stopped:
            self.relaxation.inherit(node.prices, node.graph)
        elif toolkit.flows and snapshot.rooted and (unit := unit_of(snapshot)) > 0:
            Triangles(snapshot, unit, self.watch).start(self.relaxation)
        node.prices = self.relaxation.prices()

    def run(self, until: i64) -> bool:
        """True if the node is closed or its graph has changed. False if the bound has stalled, or
        the watch's work has reached ``until``."""
        node, snapshot, relaxation = self.node, self.snapshot, self.relaxation
        heuristics = self.toolkit.heuristics
        heuristics.enter_node()
        # Below the top, this early try is only needed to find a clash of hard clauses.
        early = snapshot.has_hard or not node.branched
        if early and not heuristics.improve(node, snapshot, relaxation.cut):
            return True
        if self.watch.stopped:
            return self._conclude(node.depth == 0)
        cycles = CycleFinder(relaxation, self.toolkit.random.randrange(snapshot.size))
        cliques = CliqueFinder(relaxation, self.toolkit.random)
        window, share = _STALL_IN_TREE if node.branched else _STALL_AT_TOP
        bounds: list[float] = []  # the best so far, after each round
        while not self.watch.stopped:
            relaxation.improve(_SWEEPS)
            node.prices = relaxation.prices()
            self.watch.rest(False)
            due = not node.branched or len(bounds) % 4 == 1
            if due and self.gap() >= 0.0 and not self.watch.stopped:
                heuristics.improve(node, snapshot, relaxation.cut)
            gap = self.gap()
            if gap < 0.0 and self._conclude(False):
                return True
            bounds.append(max(relaxation.bound, bounds[-1]) if bounds else relaxation.bound)
            if len(bounds) > window and bounds[-1] - bounds[-1 - window] <= share * max(gap, 1e-9):
                break
            if len(bounds) > 2 and (self._fixable(gap) > _FIX_AT_ONCE or self.watch.work >= until):
                break
            self._separate(cycles, cliques)
            node.prices = relaxation.prices()  # since the rows have moved
        return self._conclude(node.depth == 0)

    def _separate(self, cycles: CycleFinder, cliques: CliqueFinder) -> None:
        """Spend about the work of a round's sweeps on new rows."""
        rows = self.relaxation.rows
        rows.purge()
        budget = _SWEEPS * (len(rows.column) + 4 * self.snapshot.links)
        budget = budget // 3 if self.snapshot.has_hard else 2 * budget // 3
        if self.node.branched:
            budget = 2 * budget // 3
        if self.toolkit.cliques:
            cliques.separate(budget // 3 if self.snapshot.has_hard else 3 * budget // 2)
        if self.toolkit.cycles:
            cycles.separate(budget)

    def gap(self) -> float:
        """How far the bound must still rise to rule out a better solution."""
        snapshot = self.snapshot
        wanted = (self.node.cutoff - 1 - snapshot.constant) // self.grain * self.grain
        return ratio(wanted, snapshot.unit) - self.relaxation.bound

    def _fixable(self, gap: float) -> float:
        """The edges that the prices would fix, for each vertex."""
        if not self.toolkit.fixes or self.watch.stopped:
            return 0.0
        count: i64 = 0
        for reduced in self.relaxation.reduced:
            if abs(reduced) > gap:
                count += 1
        return float(count) / float(self.snapshot.size)

    def _conclude(self, keep_bound: bool) -> bool:
        """Close the node or fix edges, if the exact bound allows either."""
        node, gap = self.node, self.gap()
        fixable = self._fixable(gap)
        if not (keep_bound or gap < 0.0 or fixable > _WORTH_FIXING):
            return False
        exact = ExactBound(self.relaxation.rows, self.grain)
        self.watch.spend(6 * len(self.relaxation.rows.column))
        exact.write(node.graph.proof)
        node.note(exact.bound, self.watch)
        node.closed = exact.bound >= node.cutoff
        return node.closed or (fixable > 0.0 and self._fix(exact, gap))

    def _fix(self, exact: ExactBound, gap: float) -> bool:
        node, snapshot = self.node, self.snapshot
        node.graph.proof.by("fixing")
        changed = False
        for link in range(snapshot.links):
            if abs(self.relaxation.reduced[link]) > gap and exact.against(link) >= node.cutoff:
                a = snapshot.named(snapshot.ends[2 * link])
                b = snapshot.named(snapshot.ends[2 * link + 1])
                if exact.remainder[link] < 0:
                    b ^= 1
                node.graph.proof.step(b"fix", [a, b])
                node.graph.equate(a, b)
                node.aside = min(node.aside, exact.against(link))
                changed = True
        return changed
