"""Finds cuts that the vectors break: triangles by trying each corner, and more by local search."""

from typing import Final

from librt.random import Random
from librt.vecs import append, vec
from mypy_extensions import i64

from a2sat.fast.semidefinite.cuts import LONGEST, Cuts
from a2sat.fast.state.arrays import NONE, Groups, filled, floats

_LEAST_BREACH: Final = 0.03
_LEVELS: Final = 64
_PAIRS_PER_VERTEX: Final = 50.0
_SHARE_FROM_MODELS: Final = 0.85
_MOST_SWAPS: Final = 14


class Separation:
    """``products`` is the square table of the vectors' products."""

    def __init__(self, products: vec[float], size: i64, random: Random) -> None:
        self.products = products
        self.size = size
        self.random = random
        self.work: i64 = 0
        self.literals = filled(LONGEST, 0)
        self.field = floats(size, 0.0)  # each vertex's product with the literals' sum
        self.free = floats(size, 1.0)  # 0 for their own vertices

    def triangles(self, cuts: Cuts, most: i64) -> None:
        """Take the worst triangle on each of some random pairs, and add the worst of those."""
        products, size = self.products, self.size
        share = 2.0 * _PAIRS_PER_VERTEX / float(size)
        found, levels = vec[i64](), vec[i64]()
        for u in range(2, size):
            for v in range(1, u):
                if self.random.random() >= share:
                    continue
                side, worst = products[u * size + v], 1.0 + _LEAST_BREACH
                third: i64 = NONE
                for w in range(v):
                    a, b = products[u * size + w], products[v * size + w]
                    if abs(a + b) - side > worst or abs(a - b) + side > worst:
                        third, worst = w, max(abs(a + b) - side, abs(a - b) + side)
                self.work += 2 + v // 4
                if third != NONE:
                    found = append(found, (u * size + v) * size + third)
                    levels = append(levels, max(0, i64((1.5 - worst) * 2.0 * _LEVELS)))
        for at in Groups(levels, _LEVELS + 1).members:
            if most == 0:
                break
            most -= i64(self._triangle(cuts, found[at]))

    def _triangle(self, cuts: Cuts, corners: i64) -> bool:
        products, size, literals = self.products, self.size, self.literals
        u, v, w = corners // size // size, corners // size % size, corners % size
        side, a, b = products[u * size + v], products[u * size + w], products[v * size + w]
        turned = abs(a - b) + side > abs(a + b) - side
        pull = a - b if turned else a + b
        literals[0], literals[1], literals[2] = 2 * u, 2 * v + i64(turned), 2 * w + i64(pull > 0.0)
        return cuts.add(literals, 0.0)

    def cliques(self, cuts: Cuts, smaller: Cuts, tries: i64) -> None:
        """Start from a cut of this length, from a shorter one, or from a random pair."""
        for attempt in range(tries if self.size >= cuts.length else 0):
            model = cuts if attempt % 2 == 0 else smaller
            count: i64 = 0
            if len(model.keys) > 0 and self.random.random() < _SHARE_FROM_MODELS:
                first = self.random.randrange(len(model.keys)) * model.length
                for at in range(first, first + model.length):
                    if self.free[i64(model.literals[at]) >> 1] > 0.0:
                        self._enter(count, i64(model.literals[at]))
                        count += 1
                if model is cuts:
                    count = self._drop(count)
            literal = self.random.randrange(2 * self.size)
            if self.free[literal >> 1] > 0.0:
                literal = literal & ~1 | i64(self.field[literal >> 1] > 0.0)
                self._enter(count, literal)
                count += 1
            for at in range(count, cuts.length):
                self._enter(at, self._best(0, 0.0))
            self._swap(cuts.length)
            if self._squared(cuts.length) < 1.0 - 2.0 * _LEAST_BREACH:
                cuts.add(self.literals, 0.0)
            for vertex in range(self.size):
                self.field[vertex], self.free[vertex] = 0.0, 1.0

    def _drop(self, count: i64) -> i64:
        at = self.random.randrange(count)
        self._leave(at)
        self.literals[at] = self.literals[count - 1]
        return count - 1

    def _swap(self, length: i64) -> None:
        """Put the best literal in each place in turn, until none changes."""
        calm: i64 = 0
        for turn in range(_MOST_SWAPS):
            at = turn % length
            old = self.literals[at]
            self.free[old >> 1] = 1.0
            new = self._best(old >> 1, 1.0 if old & 1 else -1.0)
            self.free[old >> 1] = 0.0
            calm += 1
            if new != old:
                self._leave(at)
                self._enter(at, new)
                calm = 1
            if calm == length:
                return

    def _best(self, vertex: i64, times: float) -> i64:
        """The free literal that most shortens the sum, once so many times a vertex are added."""
        products, field, free, row = self.products, self.field, self.free, vertex * self.size
        best: i64 = 0
        most = -1.0
        for other in range(self.size):
            pull = abs(field[other] + times * products[row + other])
            if pull > most and free[other] > 0.0:
                best, most = other, pull
        self.work += 6 + self.size // 5
        return 2 * best + i64(field[best] + times * products[row + best] > 0.0)

    def _enter(self, at: i64, literal: i64) -> None:
        self.literals[at], self.free[literal >> 1] = literal, 0.0
        self._shift(literal)

    def _leave(self, at: i64) -> None:
        self.free[self.literals[at] >> 1] = 1.0
        self._shift(self.literals[at] ^ 1)

    def _shift(self, literal: i64) -> None:
        products, field, row = self.products, self.field, (literal >> 1) * self.size
        sign = -1.0 if literal & 1 else 1.0
        for other in range(self.size):
            field[other] += sign * products[row + other]
        self.work += 2 + self.size // 8

    def _squared(self, length: i64) -> float:
        total = 0.0
        for at in range(length):
            literal = self.literals[at]
            total += -self.field[literal >> 1] if literal & 1 else self.field[literal >> 1]
        return total
