"""The work at a node under the semidefinite bound: add cuts and raise their prices until the bound
meets the best solution, fixes many vertices, or stalls."""

from typing import Final

from a2sat.fast.bound.exact_bound import grain_of
from a2sat.fast.search.node import Node
from a2sat.fast.search.toolkit import Toolkit
from a2sat.fast.semidefinite.descent import Descent
from a2sat.fast.semidefinite.diagonal import margins
from a2sat.fast.semidefinite.guidance import (
    aligned_literals,
    branching_pair,
    differences,
    sure_literals,
)
from a2sat.fast.semidefinite.program import Program
from a2sat.fast.semidefinite.squares import Squares, shift_of
from a2sat.fast.state.snapshot import Snapshot

_STEPS: Final = 10  # in a round
_STIFFNESS: Final = 0.35
_STIFFNESS_AT_REST: Final = 0.25
# The bound has stalled if so many rounds closed less than this share of the gap.
_STALL_WHEN_COLD: Final = (6, 0.08)
_STALL_WHEN_WARM: Final = (2, 0.25)
_MOST_ROUNDS: Final = 200
# A proof needs vectors at rest, so it is tried only where the value has this to spare, a vertex.
_MARGIN: Final = 0.00022
_BARRIER_SHARE: Final = 0.55  # of what is spare
_MOST_TRIES: Final = 4
_ROUNDS_BETWEEN_TRIES: Final = 3
_ROUNDS_TO_REST: Final = 12
_MOST_LEANS: Final = 2


class Tightening:
    """Once it has run, ``gap`` is what the bound still lacks, in the snapshot's unit."""

    def __init__(self, node: Node, snapshot: Snapshot, toolkit: Toolkit) -> None:
        self.node = node
        self.snapshot = snapshot
        self.heuristics = toolkit.heuristics
        self.watch = toolkit.watch
        self.fixes = toolkit.fixes
        self.grain = grain_of(snapshot)
        self.program = Program(snapshot, toolkit.random, self.watch)
        self.descent = Descent(self.program)
        self.margin = _MARGIN * float(snapshot.size)
        self.done = False
        self.gap = 0.0
        self.near = False  # whether the bound came within its own margin of the best solution
        self.pair = (0, 0)

    def run(self) -> bool:
        """False if the node must branch on ``pair``; true if it is closed or has changed."""
        node, program = self.node, self.program
        self.heuristics.enter_node()
        if node.embedding is not None:
            program.inherit(node.embedding, node.graph)
        self._tighten(node.embedding is None)
        if not self.done and node.depth == 0 and not self.watch.stopped:
            self._rest(2.0 * self.margin, False)
            self._prove()
        lack = self._lack()
        self.gap, self.pair = 0.5 * lack * program.unit, branching_pair(program)
        self.near = lack < 2.0 * self.margin
        if not self.done and self.fixes and self.near and not self.watch.stopped:
            self._lean(4.0 * (self.margin + max(lack, 0.0) + self._loss()))
        if not node.closed:
            node.embedding = program.embedding()
        return self.done

    def _lean(self, amount: float) -> None:
        """Near the best solution the bound cannot rise far enough. But it can show that to part
        any of the sure literals costs so much more, and that fixes them all."""
        program, shift = self.program, shift_of(self.snapshot)
        weight = int(amount * program.unit * 2.0**29) * self.snapshot.unit >> 30
        literals = sure_literals(program, aligned_literals(program))
        for _ in range(_MOST_LEANS):
            if self.done or self.watch.stopped or 8 * len(literals) <= program.size:
                return
            program.keep_back(literals, (weight >> shift) + 1 << shift)
            self._tighten(False)
            literals = sure_literals(program, literals)

    def _tighten(self, cold: bool) -> None:
        program, descent = self.program, self.descent
        window, share = _STALL_WHEN_COLD if cold else _STALL_WHEN_WARM
        gaps: list[float] = []
        tries = next_try = 0
        while True:
            descent.restart(_STIFFNESS, 0.0)
            descent.run(_STEPS)
            if len(gaps) == 1 or (cold and len(gaps) % 8 == 7):
                self.heuristics.improve(self.node, self.snapshot, differences(program))
            gap = self._lack() + self.margin + self._loss()
            gaps.append(gap)
            if gap < 0.0 and len(gaps) >= next_try:
                tries, next_try = tries + 1, len(gaps) + _ROUNDS_BETWEEN_TRIES
                self._rest(self.margin - gap, True)
            stalled = gap > 0.0 and len(gaps) > window and gaps[-1 - window] - gap < share * gap
            spent = tries == _MOST_TRIES or len(gaps) == _MOST_ROUNDS
            if self.done or stalled or spent or self.watch.stopped:
                return
            self.watch.rest(False)
            program.accept()
            program.separate()

    def _target(self) -> float:
        """The value above which no better solution is left."""
        constant = self.snapshot.constant
        dearest = constant + (self.node.cutoff - 1 - constant) // self.grain * self.grain
        return self.program.value_of(dearest - self.program.kept)

    def _loss(self) -> float:
        """What the exact bound gives up to be checked."""
        return 0.7 * float(margins(self.descent.holds).sum())

    def _lack(self) -> float:
        return self._target() - self.descent.value

    def _rest(self, spare: float, proving: bool) -> None:
        """Let the vectors come to rest under the present cuts."""
        program, descent, target = self.program, self.descent, self._target() + self._loss()
        program.accept()
        descent.restart(_STIFFNESS_AT_REST, 2.0 * _BARRIER_SHARE * spare / float(program.rank))
        descent.run(_STEPS)
        for _ in range(_ROUNDS_TO_REST if proving else _ROUNDS_TO_REST // 3):
            descent.run(_STEPS)
            if proving:
                room = descent.estimate() - target
                if room < 0.0 or self.watch.stopped:
                    return
                if descent.proves(target + 0.03 * room) and self._prove():
                    return

    def _prove(self) -> bool:
        """Close the node or fix vertices, if the exact bound allows either."""
        node, proof = self.node, self.node.graph.proof
        squares = Squares(self.program, self.descent.holds, self.grain)
        if not squares.proved or (squares.against < node.cutoff and node.depth > 0):
            return False
        proof.by("the semidefinite bound")
        squares.write(proof)
        node.note(squares.bound, self.watch)
        node.closed = squares.bound >= node.cutoff
        self.done = squares.against >= node.cutoff
        if self.done and not node.closed:
            pivot, *others = [self.snapshot.named(a) for a in self.program.kept_literals]
            for literal in others:
                proof.step(b"fix", [pivot, literal])
                node.graph.equate(pivot, literal)
            node.aside = min(node.aside, squares.against)
        return self.done
