"""Bounds what a set of prizes without rivals can gain, by walking a tree of cases."""

from librt.vecs import vec
from mypy_extensions import i64

from a2sat.certificate.kernel.classes import BITS, Classes, highest, insert, remove, zeros
from a2sat.certificate.kernel.meter import Meter, require


class Tree:
    """A node's children each take one of its branches, the last first, and none taken earlier."""

    def __init__(self, weights: vec[i64], mild: bool, rounds: bytes, meter: Meter) -> None:
        size = self.size = i64(len(weights))
        cells = (size + 2) * (4 * (size // BITS + 1) + 8 + (size if mild else 0))
        meter.charge(cells // 4)
        meter.expect(16 * cells)
        self.node = Classes(weights, rounds, meter)
        self.penalties = zeros(size * size if mild else 0)

    def add_rival(self, prize: i64, other: i64) -> None:
        insert(self.node.rivals, prize * self.node.words, other)

    def most(self, gain: i64, target: i64) -> i64:
        """At least the target, and at least ``gain`` plus what any set of prizes adds."""
        node = self.node
        words, candidates = node.words, node.candidates
        for prize in range(self.size):
            insert(candidates, 0, prize)
        path = zeros(self.size)
        depth: i64 = 0
        while depth >= 0:
            target = max(target, gain)
            node.choose(depth * words, target - gain)
            while depth >= 0 and (prize := self._last_branch(depth * words)) < 0:
                depth -= 1
                if depth >= 0:
                    gain -= node.weights[path[depth]]
                    self._penalise(path[depth], -1, 0)
            if depth >= 0:
                path[depth], start = prize, depth * words
                remove(node.branches, start, prize)
                remove(candidates, start, prize)
                for at in range(words):
                    rivals = node.rivals[prize * words + at]
                    candidates[start + words + at] = candidates[start + at] & ~rivals
                gain += node.weights[prize]
                self._penalise(prize, 1, start + words)
                depth += 1
        require(node.read == len(node.rounds), "the tree has fewer rounds than are given")
        return target

    def _last_branch(self, start: i64) -> i64:
        node = self.node
        for at in range(node.words - 1, -1, -1):
            if node.branches[start + at] != 0:
                return at * BITS + highest(node.branches[start + at])
        return -1

    def _penalise(self, prize: i64, sign: i64, start: i64) -> None:
        """Take a prize, and drop the candidates that then add nothing; or give it back."""
        node = self.node
        if len(self.penalties) > 0:
            node.work += 2 * self.size
            for other in range(self.size):
                node.weights[other] -= sign * self.penalties[prize * self.size + other]
                if sign > 0 and node.weights[other] <= 0:
                    remove(node.candidates, start, other)
