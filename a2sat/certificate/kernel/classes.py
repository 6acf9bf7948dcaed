"""One node of a tree: classes of rivals bound what most prizes can gain, and the rest are branches.

Prizes are numbered from 0. A set is ``words`` words of 62 bits, so that none is ever negative.
"""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from a2sat.certificate.kernel.meter import Meter, require

WORDS_PER_UNIT: Final = 32
BITS: Final = 62
_DIGIT_BITS: Final = 5
_FIRST_DIGIT: Final = 48


def zeros(size: i64) -> vec[i64]:
    return vec[i64]([0] * size)


def highest(word: i64) -> i64:
    return i64(int(word).bit_length()) - 1


def remove(sets: vec[i64], start: i64, prize: i64) -> None:
    sets[start + prize // BITS] &= ~(i64(1) << prize % BITS)


def insert(sets: vec[i64], start: i64, prize: i64) -> None:
    sets[start + prize // BITS] |= i64(1) << prize % BITS


class Classes:
    """``rounds`` has a set of classes for each round, in the order in which they are needed."""

    def __init__(self, weights: vec[i64], rounds: bytes, meter: Meter) -> None:
        size = self.size = i64(len(weights))
        words = self.words = size // BITS + 1
        self.meter = meter
        self.rounds = rounds
        self.read: i64 = 0
        self.weights = weights  # less the penalties with the prizes that are taken
        self.rivals = zeros(size * words)
        # Each depth has a set of prizes that may still be taken, and of those to branch on.
        self.candidates = zeros((size + 1) * words)
        self.branches = zeros((size + 1) * words)
        # The rest belongs to one node. A class is a set of prizes that are rivals in pairs.
        self.classes = zeros(size * words)
        self.worth = zeros(size)
        self.count: i64 = 0
        self.unpaid = zeros(size)
        self.left = zeros(words)  # the candidates with weight unpaid that are no branches
        self.members = zeros(size)  # of the newest class
        self.used = zeros(size)  # the classes of the present round
        self.alive = zeros(words)
        self.work: i64 = 0

    def choose(self, start: i64, budget: i64) -> None:
        """Choose branches, so that the other candidates can add no more than the budget."""
        words, left, members, unpaid = self.words, self.left, self.members, self.unpaid
        for at in range(words):
            word = left[at] = self.candidates[start + at]
            while word != 0:
                prize = at * BITS + highest(word & -word)
                unpaid[prize] = self.weights[prize]
                word &= word - 1
        self.count = 0
        self.work += self.size + 4 * words
        # A set has at most one prize of a class, so it gains at most the class's worth there.
        while budget > 0 and (size := self._gather(-1, start)) > 0:
            for at in range(words):
                self.classes[self.count * words + at] = 0
            for at in range(size):
                insert(self.classes, self.count * words, members[at])
            self.worth[self.count] = self._pay(size, budget)
            budget -= self.worth[self.count]
            self.count += 1
        # A set with a prize of a round's class misses one of the used classes, whose worth is
        # therefore enough for both.
        while self._any_left():
            used = self._read_round()
            size = self._gather(used, start)
            if size > 0:
                amount = self.worth[self.used[0]]
                for at in range(used):
                    amount = min(amount, self.worth[self.used[at]])
                amount = self._pay(size, amount)
                for at in range(used):
                    self.worth[self.used[at]] -= amount
            self._charge()
        self._charge()

    def _any_left(self) -> bool:
        union: i64 = 0
        for word in self.left:
            union |= word
        return union != 0

    def _gather(self, used: i64, start: i64) -> i64:
        """Make a class of the prizes left, lowest first, and give its size. In a round, a prize
        that would fit but does not clash with the used classes becomes a branch instead."""
        words, members, rivals = self.words, self.members, self.rivals
        size: i64 = 0
        for at in range(words):
            word = self.left[at]
            for entry in range(size):
                word &= rivals[members[entry] * words + at]
            while word != 0:
                prize = at * BITS + highest(word & -word)
                word &= word - 1
                if used < 0 or self._clashes(prize, used):
                    word &= rivals[prize * words + at]
                    members[size] = prize
                    size += 1
                else:
                    remove(self.left, 0, prize)
                    insert(self.branches, start, prize)
        self.work += (size + 1) * (words + 2)
        return size

    def _pay(self, size: i64, most: i64) -> i64:
        """Pay the same for each member of the newest class, as much as all still lack."""
        members, unpaid = self.members, self.unpaid
        for at in range(size):
            most = min(most, unpaid[members[at]])
        for at in range(size):
            unpaid[members[at]] -= most
            if unpaid[members[at]] == 0:
                remove(self.left, 0, members[at])
        return most

    def _clashes(self, prize: i64, used: i64) -> bool:
        """Whether taking the prize, and then the last member of any used class, empties one."""
        words, alive, classes, order = self.words, self.alive, self.classes, self.used
        self.work += (used + 2) * (used + 2) * words
        if self.work > 1 << 20:
            self._charge()
        for at in range(words):
            alive[at] = ~self.rivals[prize * words + at]
        taken: i64 = 0  # so many classes, at the front, have had their last member taken
        before: i64 = -1
        while before < taken:
            before = taken
            for entry in range(before, used):
                number = order[entry]
                last: i64 = -1
                for at in range(words):
                    word = classes[number * words + at] & alive[at]
                    if word != 0:
                        if last != -1 or word & (word - 1) != 0:
                            last = -2
                            break
                        last = at * BITS + highest(word)
                if last == -1:
                    return True
                if last >= 0:
                    for at in range(words):
                        alive[at] &= ~self.rivals[last * words + at]
                    order[entry], order[taken] = order[taken], number
                    taken += 1
        return False

    def _read_round(self) -> i64:
        """A mask of classes, five bits a character and the lowest first. Gives their number."""
        used: i64 = 0
        first: i64 = 0
        digit: i64 = 32
        while digit >= 32:
            require(self.read < len(self.rounds), "the tree has more rounds than are given")
            digit = i64(self.rounds[self.read]) - _FIRST_DIGIT
            require(0 <= digit < 64, "a round has a character that is no digit")
            self.read += 1
            bits = digit & 31
            while bits != 0:
                number = first + highest(bits & -bits)
                bits &= bits - 1
                require(
                    number < self.count and self.worth[number] > 0, "a class is missing or spent"
                )
                self.used[used] = number
                used += 1
            first += _DIGIT_BITS
        return used

    def _charge(self) -> None:
        self.meter.charge(self.work // WORDS_PER_UNIT)
        self.work %= WORDS_PER_UNIT
