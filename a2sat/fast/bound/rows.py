"""The inequalities of a relaxation, each as literals and as a row over the edges.

A *cycle* says that on the way from a literal through the others to its negation, two neighbours
differ. A *clique* says that of n literals, with repeats, at most n * n // 4 pairs differ.
"""

from librt.vecs import append, vec
from mypy_extensions import i64

from a2sat.fast.state.arrays import NONE, TRUE, filled, flags
from a2sat.fast.state.snapshot import Snapshot


class Rows:
    """Row r says: the sum of ``factor[j] * cut[column[j]]``, for j from ``start[r]`` to
    ``start[r + 1]``, is at least ``need[r]``. Its literals lie from ``literal_start[r]`` on, with
    their ``count`` in a clique, or 0 in a cycle."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.start, self.column, self.factor = vec[i64]([0]), vec[i64](), vec[float]()
        self.need = vec[float]()
        self.literal_start, self.literal, self.count = vec[i64]([0]), vec[i64](), vec[i64]()
        self.price = vec[float]()  # the dual value
        self.idle = vec[i64]()  # for how many rounds the price has been 0
        self.key = vec[i64]()
        self.table = filled(64, NONE)  # the rows by key, with open addressing
        # The row that is being built.
        self.sums = filled(snapshot.links, 0)
        self.used = filled(snapshot.links, 0)  # its first ``length`` entries are the row's columns
        self.listed = flags(snapshot.links)
        self.length: i64 = 0
        self.constant: i64 = 0

    def add(self, literals: vec[i64], counts: vec[i64], size: i64, price: float) -> bool:
        """Add the first ``size`` literals as a row, unless it lacks an edge, cannot fail or is
        known. A known row gains the price."""
        self.length = self.constant = 0
        is_cycle = counts[0] == 0
        whole = self._cycle(literals, size) if is_cycle else self._clique(literals, counts, size)
        key = -self.constant & 0xFFFF
        lowest: i64 = 0
        for at in range(self.length):
            column = self.used[at]
            lowest += min(self.sums[column], 0)
            key = (key + _scrambled(column) * (self.sums[column] & 0xFFFF)) & 0x3FFFFFFFFFFFFFF
        new = whole and lowest < -self.constant
        # Two different rows that share a key cost the bound some strength, but never its truth.
        slot = self._slot(key)
        if new and self.table[slot] != NONE:
            self.price[self.table[slot]] += price
            new = False
        for at in range(self.length):
            column = self.used[at]
            if new and self.sums[column] != 0:
                self.column = append(self.column, column)
                self.factor = append(self.factor, float(self.sums[column]))
            self.sums[column], self.listed[column] = 0, False
        if new:
            for at in range(size):
                self.literal = append(self.literal, literals[at])
                self.count = append(self.count, counts[at])
            self.table[slot] = len(self.need)
            self.start = append(self.start, len(self.column))
            self.literal_start = append(self.literal_start, len(self.literal))
            self.need = append(self.need, float(-self.constant))
            self.price = append(self.price, price)
            self.idle = append(self.idle, 0)
            self.key = append(self.key, key)
            if 2 * len(self.key) > len(self.table):
                self._rehash()
        return new

    def _slot(self, key: i64) -> i64:
        mask = len(self.table) - 1
        slot = key >> 16 & mask
        while self.table[slot] != NONE and self.key[self.table[slot]] != key:
            slot = (slot + 1) & mask
        return slot

    def _rehash(self) -> None:
        size: i64 = 64
        while size < 4 * len(self.key):
            size *= 2
        self.table = filled(size, NONE)
        for row in range(len(self.key)):
            self.table[self._slot(self.key[row])] = row

    def _cycle(self, literals: vec[i64], size: i64) -> bool:
        self.constant = -1
        for at in range(1, size):
            if not self._differ(literals[at - 1], literals[at], 1):
                return False
        return self._differ(literals[size - 1], literals[0] ^ 1, 1)

    def _clique(self, literals: vec[i64], counts: vec[i64], size: i64) -> bool:
        total: i64 = 0
        for i in range(size):
            total += counts[i]
            for j in range(i):
                if not self._differ(literals[i], literals[j], -counts[i] * counts[j]):
                    return False
        self.constant += total * total // 4
        return True

    def _differ(self, a: i64, b: i64, factor: i64) -> bool:
        """Add ``factor`` where two literals differ. False if no link joins them."""
        if a >> 1 == b >> 1:
            self.constant += factor * (a ^ b)
            return True
        link = self.snapshot.link(a >> 1, b >> 1)
        if link == NONE:
            return False
        c, d = self.snapshot.ends[2 * link], self.snapshot.ends[2 * link + 1]
        if not self.snapshot.hard[link]:
            self._column(link, a ^ b, factor)
            return True
        if (a ^ b ^ c ^ d) & 1:
            self.constant += factor
            factor = -factor
        # Under a hard clause, its literals differ exactly where one of them is false.
        self._column(self.snapshot.root_link[c >> 1], c ^ TRUE, factor)
        self._column(self.snapshot.root_link[d >> 1], d ^ TRUE, factor)
        return True

    def _column(self, column: i64, negated: i64, factor: i64) -> None:
        if negated & 1:
            self.constant += factor
            factor = -factor
        if not self.listed[column]:
            self.listed[column] = True
            self.used[self.length] = column
            self.length += 1
        self.sums[column] += factor

    def purge(self) -> None:
        """Count a round, and drop the rows that have had no price for two."""
        kept: i64 = 0
        entries: i64 = 0
        literals: i64 = 0
        low: i64 = 0
        literal_low: i64 = 0
        for row in range(len(self.need)):
            high, literal_high = self.start[row + 1], self.literal_start[row + 1]
            idle = self.idle[row] + 1
            if self.price[row] > 0.0:
                idle = 0
            if idle < 2:
                for at in range(low, high):
                    self.column[entries], self.factor[entries] = self.column[at], self.factor[at]
                    entries += 1
                for at in range(literal_low, literal_high):
                    self.literal[literals], self.count[literals] = self.literal[at], self.count[at]
                    literals += 1
                self.need[kept], self.price[kept] = self.need[row], self.price[row]
                self.idle[kept], self.key[kept] = idle, self.key[row]
                kept += 1
                self.start[kept], self.literal_start[kept] = entries, literals
            low, literal_low = high, literal_high
        self.column, self.factor = self.column[:entries], self.factor[:entries]
        self.literal, self.count = self.literal[:literals], self.count[:literals]
        self.start, self.literal_start = self.start[: kept + 1], self.literal_start[: kept + 1]
        self.need, self.price = self.need[:kept], self.price[:kept]
        self.idle, self.key = self.idle[:kept], self.key[:kept]
        self._rehash()


def _scrambled(column: i64) -> i64:
    mixed = (column + 1) * 2654435761 & 0x7FFFFFFF
    mixed = (mixed ^ mixed >> 15) * 1540483477
    return (mixed ^ mixed >> 29) & 0xFFFFFFFFFFF
