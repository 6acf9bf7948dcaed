"""Bounds what some prizes can gain by classes of rivals, of which a solution has one prize each.

It is the colouring bound of clique searches, on bitsets as San Segundo and others build it. A prize
may spread its weight over several classes, as Babel proposed.
"""

from typing import Final

from librt.vecs import extend, vec
from mypy_extensions import i64

from a2sat.fast.covers.bits import BITS, lowest
from a2sat.fast.covers.cover import Cover
from a2sat.fast.state.arrays import NONE, filled

ONE: Final = 1 << 32
"""A class's tally is ``ONE`` for each member, plus their numbers: so it names its last member."""


class Classes:
    """Class c is ``members[start[c] : start[c + 1]]``. The arrays serve covers up to a size.

    A prize's entries in ``members`` form a list, from ``latest`` through ``earlier``.
    """

    def __init__(self, size: i64, words: i64) -> None:
        self.count: i64 = 0
        self.start = filled(size + 2, 0)
        self.weight = filled(size + 1, 0)
        self.tally = filled(size + 1, 0)
        self.members = filled(2 * size, 0)
        self.owner = filled(2 * size, 0)  # each entry's class
        self.earlier = filled(2 * size, 0)
        self.latest = filled(size, NONE)
        self.rest = filled(size, 0)  # the weight that no class pays for
        self.left = filled(words, 0)  # the prizes that have some
        self.placed = filled(words, 0)  # the prizes that are in a class

    def build(self, cover: Cover, sets: vec[i64], start: i64, budget: i64) -> bool:
        """Spend the budget on the prizes of one set. True if it pays for them all."""
        self._begin(cover, sets, start)
        rivals, words, left, members = cover.rivals, cover.words, self.left, self.members
        first: i64 = 0
        end: i64 = 0
        while True:
            while left[first] == 0:
                first += 1
                if first == words:
                    return True
            if budget == 0:
                return False
            if end + cover.size > len(members):
                members = self._grow()
            begin = end
            for at in range(first, words):
                word = left[at]
                for entry in range(begin, end):
                    word &= rivals[members[entry] * words + at]
                while word != 0:
                    prize = at * BITS + lowest(word)
                    word &= rivals[prize * words + at]
                    members[end] = prize
                    end += 1
            budget -= self._close(begin, end, budget)

    def _begin(self, cover: Cover, sets: vec[i64], start: i64) -> None:
        rest, latest, weights = self.rest, self.latest, cover.weights
        self.count = 0
        for at in range(cover.words):
            word = self.left[at] = sets[start + at]
            self.placed[at] = 0
            while word != 0:
                prize = at * BITS + lowest(word)
                word &= word - 1
                rest[prize] = weights[prize]
                latest[prize] = NONE

    def _close(self, begin: i64, end: i64, budget: i64) -> i64:
        """Make a class of the newest entries. Gives its weight."""
        members, rest, number = self.members, self.rest, self.count
        weight = budget
        for entry in range(begin, end):
            weight = min(weight, rest[members[entry]])
        tally: i64 = 0
        for entry in range(begin, end):
            prize = members[entry]
            tally += ONE + prize
            self.owner[entry] = number
            self.earlier[entry] = self.latest[prize]
            self.latest[prize] = entry
            at = prize // BITS
            bit = i64(1) << prize - at * BITS
            self.placed[at] |= bit
            rest[prize] -= weight
            if rest[prize] == 0:
                self.left[at] ^= bit
        self.weight[number] = weight
        self.tally[number] = tally
        self.start[number + 1] = end
        self.count = number + 1
        return weight

    def _grow(self) -> vec[i64]:
        more = filled(len(self.members), 0)
        self.members = extend(self.members, more)
        self.owner = extend(self.owner, more)
        self.earlier = extend(self.earlier, more)
        return self.members
