"""Local search for a cover whose classes are the variables of a constraint problem.

It holds one prize of each class, and changes one of two that are rivals to the member with the
fewest rivals held: Minton, Johnston, Philips and Laird's min-conflicts. The choice between the two
is that of Rosin's ULSA. Dropping a prize from each clash that is left gives a solution.
"""

from typing import Final

from librt.random import Random
from librt.vecs import append, vec
from mypy_extensions import i32, i64

from a2sat.fast.covers.bits import BITS, lowest, members_of, toggle
from a2sat.fast.covers.cover import Cover
from a2sat.fast.covers.partition import Partition
from a2sat.fast.improve.local import TINY, LocalSearch
from a2sat.fast.state.arrays import NONE, filled, flags, narrow
from a2sat.fast.state.snapshot import Snapshot, ratio
from a2sat.fast.state.watch import Watch

_FLIPS_PER_KICK: Final = 500  # a random change ends any circle of best ones


class MinConflicts(LocalSearch):
    """The cover's prizes weigh the same and have no penalties. Class c is those from ``start[c]``
    up to ``start[c + 1]``."""

    def __init__(
        self, snapshot: Snapshot, whole: Cover, partition: Partition, random: Random, watch: Watch
    ) -> None:
        super().__init__(snapshot, flags(snapshot.size), random, watch)
        self.whole = whole
        cover = self.cover = whole.arranged(partition.order)
        start = self.start = partition.start
        self.count: i64 = len(start) - 1
        self.without_any = ratio(cover.base - snapshot.constant, snapshot.unit)
        self.each = ratio(cover.weights[0], snapshot.unit)
        self.owner = filled(cover.size, 0)
        self.outside = vec[vec[i32]]()  # each prize's rivals in other classes
        for number in range(self.count):
            for prize in range(start[number], start[number + 1]):
                self.owner[prize] = number
                row = members_of(cover.rivals[prize * cover.words : (prize + 1) * cover.words])
                far = [i32(at) for at in row if not start[number] <= at < start[number + 1]]
                self.outside = append(self.outside, vec[i32](far))
        self.held = filled(self.count, NONE)
        self.held_set = filled(cover.words, 0)
        self.conflicts = narrow(cover.size, 0)  # each prize's held rivals in other classes
        self.clashes = vec[i64]()  # classes whose prizes are rivals, two entries for each pair
        self.clashing: i64 = 0  # how many entries are in use
        self.changed = filled(self.count, 0)  # the flip at which each class last changed
        # The best change that the present step has seen.
        self.choice: i64 = NONE
        self.change: i64 = 0
        self.ties: i64 = 0
        for number in range(self.count):
            self._hold(start[number] + random.randrange(start[number + 1] - start[number]))

    def step(self) -> None:
        # One prize seldom ends more than two clashes, so a look at more would be wasted.
        if self._level(self.count - (self.clashing + 2) // 4) < self.ceiling - TINY:
            self._keep_if_better()
        if self.clashing == 0 or self.flips % _FLIPS_PER_KICK == 0:
            self._hold(self.random.randrange(self.cover.size))
            return
        at = 2 * self.random.randrange(self.clashing // 2)
        older, newer = self.clashes[at], self.clashes[at + 1]
        if self.changed[older] > self.changed[newer]:
            older, newer = newer, older
        self.choice, self.change, self.ties = NONE, self.count, 0
        self._consider(older)
        if self.choice == NONE or (self.change > 0 and self.changed[newer] != self.flips):
            self._consider(newer)
        if self.choice != NONE:
            self._hold(self.choice)

    def _level(self, prizes: i64) -> float:
        return self.without_any - float(prizes) * self.each

    def _consider(self, number: i64) -> None:
        conflicts, held = self.conflicts, self.held[number]
        low, high, now = self.start[number], self.start[number + 1], i64(conflicts[held])
        fewest = now + self.change
        for prize in range(low, high):
            if i64(conflicts[prize]) <= fewest and prize != held:
                self.ties = self.ties + 1 if i64(conflicts[prize]) == fewest else 1
                fewest = i64(conflicts[prize])
                if self.ties == 1 or self.random.randrange(self.ties) == 0:
                    self.choice = prize
        self.change = fewest - now
        self.work += (high - low) // 2

    def _hold(self, prize: i64) -> None:
        number, conflicts, words = self.owner[prize], self.conflicts, self.cover.words
        if self.held[number] != NONE:
            self._release(number)
        self.flips += 1
        self.held[number], self.changed[number] = prize, self.flips
        outside = self.outside[prize]
        for rival in outside:
            conflicts[i64(rival)] += 1
        self.work += (len(outside) + words + self.clashing) // 4
        for at in range(words if conflicts[prize] > 0 else 0):
            word = self.cover.rivals[prize * words + at] & self.held_set[at]
            while word != 0:
                if self.clashing == len(self.clashes):
                    self.clashes = append(append(self.clashes, 0), 0)
                self.clashes[self.clashing] = number
                self.clashes[self.clashing + 1] = self.owner[at * BITS + lowest(word)]
                self.clashing += 2
                word &= word - 1
        toggle(self.held_set, 0, prize)

    def _release(self, number: i64) -> None:
        conflicts, clashes = self.conflicts, self.clashes
        toggle(self.held_set, 0, self.held[number])
        for rival in self.outside[self.held[number]]:
            conflicts[i64(rival)] -= 1
        for at in range(self.clashing - 2, -1, -2):
            if clashes[at] == number or clashes[at + 1] == number:
                self.clashing -= 2
                clashes[at], clashes[at + 1] = clashes[self.clashing], clashes[self.clashing + 1]

    def _keep_if_better(self) -> None:
        """From each clash, drop the prize with more rivals."""
        dropped, size = flags(self.count), self.count
        self.work += 20 + self.clashing
        for at in range(0, self.clashing, 2):
            one, other = self.clashes[at], self.clashes[at + 1]
            if not dropped[one] and not dropped[other]:
                worse = self.conflicts[self.held[one]] > self.conflicts[self.held[other]]
                dropped[one if worse else other] = True
                size -= 1
        if self._level(size) < self.ceiling - TINY:
            kept = [self.held[number] for number in range(self.count) if not dropped[number]]
            values = self.whole.values([int(self.cover.literals[prize]) for prize in kept])
            self.values = vec[bool]([values[name] == 1 for name in self.snapshot.names])
            self.level = self._level(size)
            self.keep()
