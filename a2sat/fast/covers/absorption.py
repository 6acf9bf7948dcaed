"""Pays for leftover prizes without budget, where unit propagation over the classes finds a clash.

If taking a prize leaves no way to take one from each of some classes, then they and it together
gain no more than they alone. That is Li and Quan's MaxSAT reasoning. Here, as with San Segundo,
Nikolaev and Batsyn, a whole class of leftover rivals shares one such set of classes.
"""

from typing import Final

from librt.strings import BytesWriter
from librt.vecs import vec
from mypy_extensions import i64, u8

from a2sat.fast.covers.bits import BITS, lowest, toggle
from a2sat.fast.covers.classes import ONE, Classes
from a2sat.fast.covers.cover import Cover
from a2sat.fast.state.arrays import NONE, filled

_SPENT: Final = 1 << 60  # the tally of a class without weight, which never runs short
_DIGIT_BITS: Final = 5
_LAST_DIGIT: Final = 48
_INNER_DIGIT: Final = 80


class Absorption:
    """Each round absorbs one class of prizes, and writes the classes that it used to ``text``."""

    def __init__(self, classes: Classes, size: i64, words: i64, writes: bool) -> None:
        self.classes = classes
        self.writes = writes
        self.text = BytesWriter()
        self.work: i64 = 0
        self.checking: i64 = 0  # at least the words that the checker reads for the rounds
        self.absorbed = filled(size, 0)
        self.used = filled(size + 1, 0)  # the round's classes
        self.used_count: i64 = 0
        self.round: i64 = 0
        self.used_in = filled(size + 1, 0)  # the last round that used each class
        self.digits = filled(size // _DIGIT_BITS + 1, 0)
        # These belong to one propagation.
        self.trial: i64 = 0
        self.tally = filled(size + 1, 0)
        self.alive = filled(words, 0)
        self.queue = filled(size + 2, 0)
        self.reason = filled(size, NONE)  # the class whose last member ruled each prize out
        self.traced_in = filled(size + 1, 0)

    def run(self, cover: Cover, branches: vec[i64], start: i64) -> None:
        """Add the prizes that cannot be absorbed to the set at ``start``."""
        left, words = self.classes.left, cover.words
        first: i64 = 0
        while first < words:
            if left[first] == 0:
                first += 1
            else:
                self._round(cover, branches, start)

    def _round(self, cover: Cover, branches: vec[i64], start: i64) -> None:
        left, absorbed, rivals, words = self.classes.left, self.absorbed, cover.rivals, cover.words
        self.round += 1
        self.used_count = 0
        trial = self.trial
        count: i64 = 0
        for at in range(words):
            word = left[at]
            for entry in range(count):
                word &= rivals[absorbed[entry] * words + at]
            while word != 0:
                prize = at * BITS + lowest(word)
                clash = self._propagate(cover, prize)
                if clash == NONE:
                    bit = word & -word
                    word ^= bit
                    left[at] ^= bit
                    branches[start + at] |= bit
                else:
                    self._trace(clash)
                    word &= rivals[prize * words + at]
                    absorbed[count] = prize
                    count += 1
        if self.writes:
            span = self.used_count + 2
            self.checking += (self.trial - trial) * span * span * words + (count + 1) * (words + 2)
            self._write()
        if count > 0:
            self._pay(count)

    def _propagate(self, cover: Cover, prize: i64) -> i64:
        """Take a prize, and the last member of any class. Gives a class with none, or ``NONE``."""
        classes, rivals, words = self.classes, cover.rivals, cover.words
        tally, alive, queue, reason = self.tally, self.alive, self.queue, self.reason
        fresh, latest, earlier, owner = (
            classes.tally,
            classes.latest,
            classes.earlier,
            classes.owner,
        )
        self.trial += 1
        head: i64 = 0
        tail: i64 = 0
        for number in range(classes.count):
            tally[number] = fresh[number]
            if fresh[number] < 2 * ONE:
                queue[tail] = number
                tail += 1
        for at in range(words):
            alive[at] = classes.placed[at]
        cause: i64 = NONE
        work = 4 + (classes.count >> 2)
        while True:
            for at in range(words):
                word = rivals[prize * words + at] & alive[at]
                alive[at] ^= word
                while word != 0:
                    rival = at * BITS + lowest(word)
                    word &= word - 1
                    reason[rival] = cause
                    entry = latest[rival]
                    while entry != NONE:
                        number = owner[entry]
                        entry = earlier[entry]
                        work += 1
                        remaining = tally[number] - ONE - rival
                        tally[number] = remaining
                        if remaining == 0:
                            self.work += work
                            return number
                        queue[tail] = number
                        tail += i64(remaining < 2 * ONE)
            if head == tail:
                self.work += work
                return NONE
            cause = queue[head]
            head += 1
            prize = tally[cause] - ONE
            work += words

    def _trace(self, clash: i64) -> None:
        """Add the classes that led to the clash to those that the round uses."""
        classes, queue, traced_in, trial = self.classes, self.queue, self.traced_in, self.trial
        queue[0] = clash
        waiting: i64 = 1
        while waiting > 0:
            waiting -= 1
            number = queue[waiting]
            if self.used_in[number] != self.round:
                self.used_in[number] = self.round
                self.used[self.used_count] = number
                self.used_count += 1
            survivor = self.tally[number] - ONE
            for entry in range(classes.start[number], classes.start[number + 1]):
                member = classes.members[entry]
                cause = self.reason[member]
                if member != survivor and cause != NONE and traced_in[cause] != trial:
                    traced_in[cause] = trial
                    queue[waiting] = cause
                    waiting += 1

    def _pay(self, count: i64) -> None:
        """The absorbed prizes and the used classes all lose as much as the lightest has."""
        classes, absorbed, used = self.classes, self.absorbed, self.used
        amount = classes.rest[absorbed[0]]
        for at in range(1, count):
            amount = min(amount, classes.rest[absorbed[at]])
        for at in range(self.used_count):
            amount = min(amount, classes.weight[used[at]])
        for at in range(count):
            classes.rest[absorbed[at]] -= amount
            if classes.rest[absorbed[at]] == 0:
                toggle(classes.left, 0, absorbed[at])
        for at in range(self.used_count):
            classes.weight[used[at]] -= amount
            if classes.weight[used[at]] == 0:
                self._retire(used[at])

    def _retire(self, number: i64) -> None:
        """Propagation need not look again at a prize that was only in this class."""
        classes = self.classes
        classes.tally[number] = _SPENT
        for entry in range(classes.start[number], classes.start[number + 1]):
            prize = classes.members[entry]
            if classes.latest[prize] == entry:
                classes.latest[prize] = classes.earlier[entry]
                if classes.earlier[entry] == NONE:
                    toggle(classes.placed, 0, prize)

    def _write(self) -> None:
        """The used classes as a bit mask, five bits a character and the lowest first."""
        digits, text = self.digits, self.text
        last: i64 = 0
        for at in range(self.used_count):
            place = self.used[at] // _DIGIT_BITS
            digits[place] |= i64(1) << self.used[at] - place * _DIGIT_BITS
            last = max(last, place)
        for place in range(last):
            text.append(u8(_INNER_DIGIT + digits[place]))
            digits[place] = 0
        text.append(u8(_LAST_DIGIT + digits[last]))
        digits[last] = 0
