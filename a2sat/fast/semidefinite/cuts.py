"""The inequalities that tighten the semidefinite bound (Barahona and Mahjoub's odd cliques).

An odd number of spins cannot add up to zero. So the sum of their vectors is at least 1 long.
"""

import math
from typing import Final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from a2sat.fast.state.arrays import NONE, filled

LONGEST: Final = 7
_LOW_BITS: Final = (1 << 40) - 1


class Cuts:
    """Those with ``length`` literals, which may repeat, over so many vertices.

    Each pair of a cut's literals has a *cell* in a square table: below the diagonal if their signs
    agree, and above it if not. The table holds the vectors' products, negated above the diagonal
    and 0 on it. A cut's *slack* is the sum of its cells, plus its ``spare``.
    """

    def __init__(self, length: i64, vertices: i64) -> None:
        self.length = length
        self.vertices = vertices
        self.pairs: i64 = length * (length - 1) // 2
        self.firmness = 1.0 / math.sqrt(length)  # its share of the stiffness
        self.literals = vec[i32]()
        self.cells = vec[i32]()
        self.spare = vec[float]()
        self.price = vec[float]()
        self.trial = vec[float]()  # the price that the latest vectors call for
        self.keys = vec[i64]()
        self.table = filled(256, NONE)  # the cuts by key, with open addressing
        self.active = vec[i32]()  # its first ``pressing`` entries have a positive trial price
        self.pressing: i64 = 0

    def add(self, literals: vec[i64], price: float) -> bool:
        """Add the first ``length`` literals. False if they are known; they then gain the price."""
        key = _key(literals, self.length)
        slot = self._slot(key)
        if self.table[slot] != NONE:
            self.price[self.table[slot]] += price
            return False
        cells, spare = self.cells, float(self.length // 2)
        for at in range(self.length):
            a = literals[at]
            self.literals = append(self.literals, i32(a))
            for before in range(at):
                b = literals[before]
                row, column = max(a, b) >> 1, min(a, b) >> 1
                if (a ^ b) & 1:
                    row, column = column, row
                cells = append(cells, i32(row * self.vertices + column))
                if a == b:
                    spare += 1.0
        self.table[slot] = len(self.keys)
        self.cells = cells
        self.spare = append(self.spare, spare)
        self.price = append(self.price, price)
        self.trial = append(self.trial, price)
        self.keys = append(self.keys, key)
        self.active = append(self.active, 0)
        if 2 * len(self.keys) > len(self.table):
            self._rehash(2 * len(self.table))
        return True

    def weigh(self, products: vec[float], stiffness: float) -> float:
        """Set the trial prices. Gives the cuts' term of the augmented Lagrangian."""
        cells, spare, price, trial = self.cells, self.spare, self.price, self.trial
        active, pairs = self.active, self.pairs
        total, stiffness = 0.0, stiffness * self.firmness
        count: i64 = 0
        for cut in range(len(price)):
            slack, first = spare[cut], cut * pairs
            for at in range(first, first + pairs):
                slack += products[i64(cells[at])]
            wanted = price[cut] - stiffness * slack
            wanted = 0.5 * (wanted + abs(wanted))  # no branch, since it could not be foreseen
            trial[cut] = wanted
            total += (wanted - price[cut]) * (wanted + price[cut])
            active[count] = i32(cut)
            count += i64(wanted > 0.0)
        self.pressing = count
        return total / (2.0 * stiffness)

    def press(self, table: vec[float]) -> float:
        """Take the trial prices from their cells. Gives the sum of those prices times ``spare``."""
        cells, trial, active, pairs = self.cells, self.trial, self.active, self.pairs
        total = 0.0
        for entry in range(self.pressing):
            cut = i64(active[entry])
            price, first = trial[cut], cut * pairs
            total += price * self.spare[cut]
            for at in range(first, first + pairs):
                table[i64(cells[at])] -= price
        return total

    def load(self, loads: vec[float], stiffness: float) -> None:
        """Add the stiffness of each cut that has a trial price to its vertices."""
        amount = stiffness * self.firmness
        for entry in range(self.pressing):
            first = i64(self.active[entry]) * self.length
            for at in range(first, first + self.length):
                loads[i64(self.literals[at]) >> 1] += amount

    def accept(self) -> None:
        """Make the trial prices the prices, and drop the cuts that then have none."""
        literals, cells, length, pairs = self.literals, self.cells, self.length, self.pairs
        count = len(self.keys)
        cut: i64 = 0
        while cut < count:
            if self.trial[cut] > 0.0:
                cut += 1
                continue
            count -= 1
            for at in range(length):
                literals[cut * length + at] = literals[count * length + at]
            for at in range(pairs):
                cells[cut * pairs + at] = cells[count * pairs + at]
            self.spare[cut], self.trial[cut] = self.spare[count], self.trial[count]
            self.keys[cut] = self.keys[count]
        self.literals, self.cells = literals[: count * length], cells[: count * pairs]
        self.spare, self.keys = self.spare[:count], self.keys[:count]
        self.price, self.trial = self.trial[:count], self.trial[:count]
        self.active, self.pressing = self.active[:count], 0
        self._rehash(len(self.table))

    def _slot(self, key: i64) -> i64:
        mask = len(self.table) - 1
        slot = key >> 8 & mask
        while self.table[slot] != NONE and self.keys[self.table[slot]] != key:
            slot = (slot + 1) & mask
        return slot

    def _rehash(self, size: i64) -> None:
        self.table = filled(size, NONE)
        for cut in range(len(self.keys)):
            self.table[self._slot(self.keys[cut])] = cut


def _key(literals: vec[i64], length: i64) -> i64:
    """The same in any order, and with all negated. Two cuts that share one cost only strength."""
    least = literals[0]
    for at in range(1, length):
        least = min(least, literals[at])
    key: i64 = 0
    for at in range(length):
        mixed = ((literals[at] ^ (least & 1)) + 1) * 2654435761 & 0x7FFFFFFF
        key += (mixed ^ mixed >> 15) * 2246822519 >> 12 & _LOW_BITS
    return key
