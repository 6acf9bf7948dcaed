"""A state as a choice of *prizes*: literals that gain weight, and may cost a penalty in pairs.

Making a prize false breaks no hard clause, and saves its penalties. So of the best sets of prizes,
a smallest has no prize that adds nothing, and no two *rivals*: two that a hard clause forbids, or
whose penalty is at least the weight of one. Only such sets need a bound.
"""

from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i64

from a2sat.certificate.kernel.classes import WORDS_PER_UNIT
from a2sat.certificate.kernel.meter import require
from a2sat.certificate.kernel.state import FALSE, TRUE, State
from a2sat.certificate.kernel.trees import Tree

_MOST_WEIGHT: Final = 1 << 58  # so no sum of weights and penalties overflows
_RIVALRY: Final = -1


class Cover:
    """The state's value is ``base``, less the true prizes' weights, plus their penalties."""

    def __init__(self, state: State, literals: list[int]) -> None:
        size = state.size()
        state.meter.charge(2 * size)
        state.meter.expect((2 * size + 8 * len(literals)) * state.meter.entry_bytes)
        self.state = state
        self.base = state.constant
        self.place = {literal: at for at, literal in enumerate(literals)}
        vertices = {literal >> 1 for literal in literals}
        require(len(vertices - {0}) == len(literals), "a vertex has two prizes, or is vertex 0")
        self.weights = [0] * len(literals)
        # For each prize: another prize, then their penalty or _RIVALRY, and so on.
        self.pairs = [vec[i64]() for _ in literals]
        self.mild = False  # whether two that are no rivals have a penalty
        for one, other, penalty in self._read_edges():
            mild = penalty < min(self.weights[one], self.weights[other])
            self.pairs[one] = append(append(self.pairs[one], other), penalty if mild else _RIVALRY)
            self.mild = self.mild or mild
        for literal, others in state.hard.items():
            if others:
                one = self._prize(literal ^ 1)
                row = self.pairs[one]
                for partner in others:
                    row = append(append(row, self._prize(partner ^ 1)), _RIVALRY)
                self.pairs[one] = row

    def _prize(self, literal: int) -> int:
        place = self.place.get(literal, -1)
        require(place >= 0, "a literal is no prize, but must be")
        return place

    def _literal(self, vertex: int) -> int:
        return 2 * vertex + 1 if 2 * vertex + 1 in self.place else 2 * vertex

    def _read_edges(self) -> list[tuple[int, int, int]]:
        """Two literals differ where x + y - 2xy is 1. Gives each penalty from both its ends."""
        penalties = []
        total = 0
        for u, row in self.state.edges.items():
            for v, weight in row.items():
                a, b = self._literal(u), self._literal(v)
                total += abs(weight)
                if (a ^ b) & 1:
                    self.base += weight if u < v else 0
                    weight = -weight
                if a != FALSE:
                    self.weights[self._prize(a)] -= weight
                if a != FALSE and b != FALSE:
                    require(weight <= 0, "an edge rewards two prizes together")
                    penalties.append((self._prize(a), self._prize(b), -2 * weight))
        require(total < _MOST_WEIGHT, "the weights are too large for a cover")
        return penalties

    def case(self, taken: int, target: int, order: list[int], rounds: bytes) -> int:
        """A bound on the sets that have the prize ``taken``, which then becomes false; or on all
        sets, if it is ``TRUE``. ``order`` has the prizes that can add something to it."""
        meter = self.state.meter
        require(target < _MOST_WEIGHT, "the target is too large for a cover")
        meter.charge(2 * len(self.weights))
        weights, gain = self.weights.copy(), 0
        if taken != TRUE:
            first = self._prize(taken)
            gain = weights[first]
            weights[first] = self.weights[first] = 0
            row = self.pairs[first]
            for at in range(0, len(row), 2):
                other, penalty = int(row[at]), int(row[at + 1])
                weights[other] = 0 if penalty == _RIVALRY else weights[other] - penalty
            self.state.add_hard(taken ^ 1, FALSE)
        prizes = [self._prize(literal) for literal in order]
        useful = [prize for prize, weight in enumerate(weights) if weight > 0]
        require(sorted(prizes) == useful, "the order must have each prize that can gain, once")
        tree = Tree(vec[i64]([i64(weights[prize]) for prize in prizes]), self.mild, rounds, meter)
        self._join(tree, prizes)
        return self.base - int(tree.most(gain, target))

    def _join(self, tree: Tree, prizes: list[int]) -> None:
        rank = vec[i64]([-1] * len(self.weights))
        for new, prize in enumerate(prizes):
            rank[prize] = new
        for prize in prizes:
            row, one = self.pairs[prize], rank[prize]
            self.state.meter.charge(2 * len(row) // WORDS_PER_UNIT)
            for at in range(0, len(row), 2):
                other = rank[row[at]]
                if other >= 0 and row[at + 1] == _RIVALRY:
                    tree.add_rival(one, other)
                elif other >= 0:
                    tree.penalties[one * tree.size + other] = row[at + 1]
