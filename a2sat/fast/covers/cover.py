"""A vertex cover as bitsets, seen from the vertices that stay outside it.

A *prize* is a literal that gains its weight if true. Two *rivals* cannot both be true, and two
other prizes may cost a *penalty* together. The search looks for the set that gains most.
"""

from math import gcd

from librt.vecs import vec
from mypy_extensions import i64

from a2sat.fast.covers.bits import BITS, has, lowest, members_of, toggle, words_for
from a2sat.fast.state.arrays import NONE, ROOT, filled


class Cover:
    """Prizes are numbered from 0, and the search follows that order.

    The literals in ``taken`` are true already, and have gained ``gain``. Only the prizes in
    ``present`` may join them.
    """

    def __init__(self, literals: vec[i64], weights: vec[i64], soft: bool) -> None:
        self.size: i64 = len(literals)
        self.words = words_for(self.size)
        self.literals = literals
        self.weights = weights
        self.soft = soft  # whether there are penalties
        self.rivals = filled(self.size * self.words, 0)
        self.penalties = filled(self.size * self.size if soft else 0, 0)
        self.pairs: i64 = 0  # of rivals, each counted from both sides
        # These three are only known in a cover as it was found.
        self.mild: i64 = 0  # pairs with a penalty, counted in the same way
        self.odd: i64 = 0  # links of the graph that the cover leaves out
        self.oddest: i64 = NONE  # the literal to branch on, to be rid of them
        self.base = 0  # the cost without any prize
        self.taken: list[int] = []
        self.gain: i64 = 0
        self.present = filled(self.words, 0)
        for prize in range(self.size):
            if weights[prize] > 0:
                toggle(self.present, 0, prize)

    def penalty(self, prize: i64, other: i64) -> i64:
        if self.soft:
            return self.penalties[prize * self.size + other]
        return 0

    def beside(self, prize: i64) -> vec[i64]:
        """The present prizes that still gain something once this one is taken."""
        row = vec[i64](self.present)
        toggle(row, 0, prize)
        for at in range(self.words):
            row[at] &= ~self.rivals[prize * self.words + at]
        if self.soft:
            for other in range(self.size):
                if has(row, 0, other) and self.weights[other] <= self.penalty(prize, other):
                    toggle(row, 0, other)
        return row

    def given(self, prize: i64, order: vec[i64]) -> "Cover":
        """The case that a prize is taken. ``order`` lists those beside it."""
        weights = vec[i64]([self.weights[other] - self.penalty(prize, other) for other in order])
        case = self._among(order, weights)
        case.taken = [*self.taken, self.literals[prize]]
        case.gain += self.weights[prize]
        return case

    def grain(self) -> int:
        """What all gains are multiples of."""
        grain: i64 = 0
        for amounts in (self.weights, self.penalties):
            for amount in amounts:
                if amount > 0 and (grain == 0 or amount % grain != 0):
                    grain = gcd(grain, amount)
        return max(1, grain)

    def total(self) -> int:
        """The weight of the prizes that are present."""
        return sum([int(self.weights[prize]) for prize in members_of(self.present)])

    def values(self, taken: list[int]) -> dict[int, int]:
        """The values of the graph's vertices, where just these prizes are true."""
        values = {ROOT: 0}
        for literal in self.literals:
            values[literal >> 1] = literal & 1
        for prize in taken:
            values[prize >> 1] ^= 1
        return values

    def arranged(self, order: vec[i64]) -> "Cover":
        """The same with only these prizes, in this order."""
        return self._among(order, vec[i64]([self.weights[prize] for prize in order]))

    def _among(self, order: vec[i64], weights: vec[i64]) -> "Cover":
        part = Cover(vec[i64]([self.literals[prize] for prize in order]), weights, self.soft)
        part.base, part.taken, part.gain = self.base, self.taken, self.gain
        rivals, words, rows = self.rivals, self.words, part.rivals
        kept, word_of, bit_of = filled(words, 0), filled(self.size, NONE), filled(self.size, 0)
        for new in range(part.size):
            toggle(kept, 0, order[new])
            word_of[order[new]], bit_of[order[new]] = new // BITS, i64(1) << new % BITS
        pairs: i64 = 0
        for new in range(part.size):
            source, row = order[new] * words, new * part.words
            for at in range(words):
                word = rivals[source + at] & kept[at]
                while word != 0:
                    other = at * BITS + lowest(word)
                    word &= word - 1
                    rows[row + word_of[other]] |= bit_of[other]
                    pairs += 1
            if self.soft:
                for other in range(part.size):
                    part.penalties[new * part.size + other] = self.penalty(order[new], order[other])
        part.pairs = pairs
        return part
