"""The work at a node that the reductions leave open: cut, round and anneal until the bound meets
the best solution, fixes edges, or stalls."""

from librt.random import Random
from librt.vecs import vec
from mypy_extensions import i64

from a2sat.fast._techniques import Technique
from a2sat.fast.annealing import Annealer
from a2sat.fast.cliques import CliqueFinder
from a2sat.fast.cycles import CycleFinder
from a2sat.fast.exact_bound import ExactBound, grain_of
from a2sat.fast.node import Node
from a2sat.fast.relaxation import Relaxation
from a2sat.fast.rounding import HardRepair, along_tree
from a2sat.fast.snapshot import Snapshot, ratio
from a2sat.fast.tune import P
from a2sat.fast.watch import Watch


class Effort:
    """What all nodes share: the random numbers, and the account of the annealing's work."""

    def __init__(self, techniques: Technique, watch: Watch) -> None:
        self.watch = watch
        self.random = Random(1)
        self.annealed: i64 = 0
        self.nodes = 0
        self.rounds = 0
        self.cycles = Technique.CYCLES in techniques
        self.cliques = Technique.CLIQUES in techniques
        self.anneals = Technique.ANNEALING in techniques
        self.fixes = Technique.FIXING in techniques


class Bounding:
    def __init__(self, node: Node, snapshot: Snapshot, effort: Effort) -> None:
        self.node = node
        self.snapshot = snapshot
        self.effort = effort
        self.watch = effort.watch
        self.grain = grain_of(snapshot)
        self.relaxation = Relaxation(snapshot, self.watch)
        if node.parent is not None:
            self.relaxation.inherit(node.parent, node.graph)
        node.parent = self.relaxation
        self.annealer: Annealer | None = None
        self.began = self.watch.work
        self.annealed: i64 = 0

    def run(self) -> bool:
        """False if the node must branch; true if it is closed or its graph has changed."""
        relaxation, effort, snapshot = self.relaxation, self.effort, self.snapshot
        effort.nodes += 1
        if not self._round():
            return True
        cycles = CycleFinder(relaxation, effort.random.randrange(snapshot.size))
        cliques = CliqueFinder(relaxation, effort.random)
        history: list[float] = []
        sweeps = i64(P("sweeps", 15.0))
        top = not self.node.branched
        window = int(P("rwindow", 8.0) if top else P("window", 2.0))
        stall = P("rstall", 0.05) if top else P("stall", 0.3)
        best = -1e300
        while not self.watch.stopped:
            effort.rounds += 1
            pace = P("pace", 1.0)
            relaxation.improve(sweeps, pace)
            relaxation.improve(i64(P("csweeps", 5.0)), pace * P("calm", 0.2))
            if top or len(history) % 4 == 0 and self._gap() >= 0.0:
                self._round()
            gap = self._gap()
            if P("v", 0.0) > self.node.depth:
                print(self.node.depth, len(history), "n", snapshot.size, snapshot.links, "rows", len(relaxation.rows.need), len(relaxation.rows.column), "lb %.3f val %.3f ub %.1f" % ((snapshot.constant + relaxation.bound * snapshot.unit) / 2, (snapshot.constant + relaxation.value * snapshot.unit) / 2, self.node.cutoff / 2), "work", self.watch.work // 200000)
            if gap < 0.0 and self._conclude(False):
                return True
            best = max(best, relaxation.bound)
            history.append(best)
            if len(history) > window and best - history[-1 - window] <= stall * max(gap, 1e-9):
                break
            if effort.fixes and len(history) > 2 and self._fixable(gap) > P("fixshare", 0.3):
                break
            relaxation.rows.purge(i64(P("patience", 1.0)))
            budget = i64(P("sep", 0.5) * float(sweeps * (len(relaxation.rows.column) + 4 * snapshot.links)))
            if effort.cliques:
                cliques.separate(i64(float(budget) * P("csep", 0.5)))
            if effort.cycles:
                cycles.separate(budget)
        return self._conclude(self.node.depth == 0 or self.watch.stopped)

    def _gap(self) -> float:
        """How far the bound must still rise to rule out a better solution."""
        snapshot = self.snapshot
        wanted = (self.node.cutoff - 1 - snapshot.constant) // self.grain * self.grain
        return ratio(wanted, snapshot.unit) - self.relaxation.bound

    def _fixable(self, gap: float) -> float:
        """The edges that the prices would fix, for each vertex."""
        count: i64 = 0
        for reduced in self.relaxation.reduced:
            if abs(reduced) > gap:
                count += 1
        return float(count) / float(self.snapshot.size)

    def _round(self) -> bool:
        """Look for a better solution. False if the hard clauses turn out to clash."""
        snapshot, node, effort = self.snapshot, self.node, self.effort
        values = along_tree(snapshot, self.relaxation.cut)
        self.watch.spend(12 * snapshot.links)
        if snapshot.has_hard:
            chains = HardRepair(snapshot).repair(values, self.relaxation.cut)
            for chain in chains:
                node.graph.proof.step(b"chain", chain)
                node.graph.add_hard(chain[0] ^ 1, chain[-1])
            if chains:
                return False
        if effort.anneals:
            annealer = self.annealer
            if annealer is None:
                annealer = self.annealer = Annealer(snapshot, effort.random, self.watch)
            values = annealer.anneal(values, 6, 0.1)
            if not node.branched:
                allowance = i64(P("share", 0.25) * float(self.watch.work - self.began)) - self.annealed
            else:
                allowance = i64(P("tshare", 0.05) * float(self.watch.work)) - effort.annealed
            if allowance > max(100 * annealer.sweep_work, self.annealed // 3):
                self._offer(values)
                heat = P("heat", 1.5) * (0.3 + 0.7 * effort.random.random())
                values = annealer.anneal(values, allowance // annealer.sweep_work, heat * (0.4 if snapshot.has_hard else 1.0))
                self.annealed += allowance
                if not (not node.branched):
                    effort.annealed += allowance
        self._offer(values)
        return True

    def _offer(self, values: vec[bool]) -> None:
        cost = self.snapshot.cost(values)
        if cost < self.node.cutoff:
            self.node.offer(cost, self.snapshot.solution(values), self.watch)

    def _conclude(self, keep_bound: bool) -> bool:
        """Close the node or fix edges, if the exact bound allows either."""
        node, snapshot = self.node, self.snapshot
        gap = self._gap()
        may_fix = self.effort.fixes and not self.watch.stopped
        if not (keep_bound or gap < 0.0 or (may_fix and self._fixable(gap) > P("minfix", 0.0))):
            return False
        exact = ExactBound(self.relaxation.rows, self.grain)
        self.watch.spend(6 * len(self.relaxation.rows.column))
        exact.write(node.graph.proof)
        node.note(exact.bound, self.watch)
        if exact.bound >= node.cutoff:
            node.closed = True
            return True
        changed = False
        for link in range(snapshot.links if may_fix else 0):
            if abs(self.relaxation.reduced[link]) > gap and exact.against(link) >= node.cutoff:
                a = snapshot.named(snapshot.ends[2 * link])
                b = snapshot.named(snapshot.ends[2 * link + 1]) ^ (1 if exact.remainder[link] < 0 else 0)
                node.graph.proof.step(b"fix", [a, b])
                node.graph.equate(a, b)
                node.aside = min(node.aside, exact.against(link))
                changed = True
        return changed
