"""Looks for better solutions at a node: round the relaxation, anneal, and start a local search."""

from typing import Final

from librt.random import Random
from librt.vecs import vec
from mypy_extensions import i64

from a2sat.fast.improve.annealing import Annealer
from a2sat.fast.improve.local import LocalSearch
from a2sat.fast.improve.rounding import HardRepair, along_tree
from a2sat.fast.improve.tabu import Tabu
from a2sat.fast.improve.weighting import Weighting
from a2sat.fast.search.node import Node
from a2sat.fast.search.polishing import Polishing
from a2sat.fast.state.snapshot import Snapshot
from a2sat.fast.state.techniques import Technique
from a2sat.fast.state.watch import Watch

# Annealing gets one part in so many of a top node's work, and of all the work below the top.
_PARTS_AT_TOP: Final = 4
_PARTS_IN_TREE: Final = 20
_FEWEST_SWEEPS: Final = 100


class Heuristics:
    def __init__(self, techniques: Technique, random: Random, watch: Watch) -> None:
        self.anneals = Technique.ANNEALING in techniques
        self.tabu = Technique.TABU in techniques
        self.weighs = Technique.WEIGHTING in techniques
        self.assigns = Technique.MIN_CONFLICTS in techniques
        self.random = random
        self.watch = watch
        self.spent_in_tree: i64 = 0
        self.latest: Polishing | None = None  # a second bound on the same graph goes on with it
        # These belong to the present node.
        self.polishing: Polishing | None = None
        self.annealer: Annealer | None = None
        self.began: i64 = 0
        self.spent: i64 = 0

    def enter_node(self) -> None:
        self.polishing, self.annealer, self.began, self.spent = None, None, self.watch.work, 0

    def improve(self, node: Node, snapshot: Snapshot, cut: vec[float]) -> bool:
        """Offer the node a solution. False, with the clash added, if there can be none."""
        node.graph.proof.by("rounding")
        values = along_tree(snapshot, cut)
        if snapshot.has_hard:
            chains = HardRepair(snapshot).repair(values, cut)
            for chain in chains:
                node.graph.proof.step(b"chain", chain)
                node.graph.add_hard(chain[0] ^ 1, chain[-1])
            if chains:
                return False
        weighs = self.weighs and snapshot.mostly_hard
        if self.anneals and not weighs and not self.watch.spend(12 * snapshot.links):
            node.graph.proof.by("annealing")
            values = self._anneal(node, snapshot, values)
        cost = snapshot.cost(values)
        if cost < node.cutoff:
            node.offer(cost, snapshot.solution(values), self.watch)
        if self.polishing is None and not node.branched and not self.watch.stopped:
            if self.latest is not None and self.latest.search.snapshot is snapshot:
                self.polishing = self.latest
            elif weighs:
                self.polish(node, Weighting(snapshot, values, self.random, self.watch))
            elif self.tabu and not snapshot.has_hard:
                self.polish(node, Tabu(snapshot, values, self.random, self.watch))
        if self.polishing is not None:
            self.polishing.turn(False)
        return True

    def polish(self, node: Node, search: LocalSearch) -> Polishing:
        polishing = self.polishing = self.latest = Polishing(node, search, self.watch)
        return polishing

    def _anneal(self, node: Node, snapshot: Snapshot, values: vec[bool]) -> vec[bool]:
        annealer = self.annealer
        if annealer is None:
            annealer = self.annealer = Annealer(snapshot, self.random, self.watch)
        values = annealer.anneal(values, 6, 0.1)
        if node.branched:
            allowance = self.watch.work // _PARTS_IN_TREE - self.spent_in_tree
        else:
            allowance = (self.watch.work - self.began) // _PARTS_AT_TOP - self.spent
        # Waiting until a third of what was spent is due again makes the runs ever longer.
        if allowance <= max(_FEWEST_SWEEPS * annealer.sweep_work, self.spent // 3):
            return values
        self.spent += allowance
        if node.branched:
            self.spent_in_tree += allowance
        heat = (0.4 if snapshot.has_hard else 1.0) * (0.35 + 0.8 * self.random.random())
        return annealer.anneal(values, allowance // annealer.sweep_work, heat)
