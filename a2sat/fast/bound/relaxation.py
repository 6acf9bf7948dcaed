"""The linear program over the edges, solved by a method that can stop anywhere.

It is Rockafellar's proximal point method, each step of which is one sweep of Hildreth's dual
coordinate ascent. Any prices give a true bound, a sweep costs one pass over the rows, and a child
starts from its parent's prices, so these degenerate programs need no simplex basis.
"""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from a2sat.fast.bound.prices import Prices
from a2sat.fast.bound.rows import Rows
from a2sat.fast.state.arrays import NONE, filled, floats
from a2sat.fast.state.graph import Graph
from a2sat.fast.state.snapshot import Snapshot, ratio
from a2sat.fast.state.watch import Watch

_PACE: Final = 2.5
"""A higher pace moves the edges more in a sweep, and the prices less."""


class Relaxation:
    """``cut`` says for each link, from 0 to 1, how much its two literals differ."""

    def __init__(self, snapshot: Snapshot, watch: Watch) -> None:
        self.snapshot = snapshot
        self.watch = watch
        self.rows = Rows(snapshot)
        self.cut = vec[float]([1.0 if c < 0.0 else 0.0 if c > 0.0 else 0.5 for c in snapshot.costs])
        self.reduced = vec[float](snapshot.costs)  # each edge's cost, less what the rows take
        self.stride = vec[float]([_PACE / (0.4 + abs(cost)) for cost in snapshot.costs])
        self.bound = 0.0  # in the snapshot's unit, above its constant
        self.measure()

    def prices(self) -> Prices:
        rows, snapshot = self.rows, self.snapshot
        prices = Prices([2 * name for name in snapshot.names], snapshot.unit)
        prices.ends, prices.cut = snapshot.ends, self.cut
        prices.literal_start, prices.literal = rows.literal_start, rows.literal
        prices.count, prices.start, prices.price = rows.count, rows.start, rows.price
        return prices

    def inherit(self, old: Prices, graph: Graph) -> None:
        """Start from the solution of an ancestor, carried through the merges since."""
        new = self.snapshot
        image = new.images(graph, old.literals)
        for link in range(len(old.cut)):
            a, b = _mapped(image, old.ends[2 * link]), _mapped(image, old.ends[2 * link + 1])
            if a == NONE or b == NONE:
                continue
            heir = new.link(a >> 1, b >> 1)
            if heir != NONE:
                opposite = (a ^ b ^ new.ends[2 * heir] ^ new.ends[2 * heir + 1]) & 1 == 1
                self.cut[heir] = 1.0 - old.cut[link] if opposite else old.cut[link]
        rate = ratio(old.unit, new.unit)
        literals, counts = filled(2 * len(image), 0), filled(2 * len(image), 0)
        for row in old.by_length():
            size: i64 = 0
            for at in range(old.literal_start[row], old.literal_start[row + 1]):
                kept = _mapped(image, old.literal[at])
                if kept != NONE and (size == 0 or old.count[at] > 0 or kept != literals[size - 1]):
                    literals[size], counts[size] = kept, old.count[at]
                    size += 1
            if size > 2 and old.price[row] > 0.0:
                self.rows.add(literals, counts, size, min(old.price[row] * rate, 1e6))
        self.watch.spend(12 * old.start[len(old.price)])
        self.measure()

    def improve(self, sweeps: i64) -> None:
        """Sweep, and restart from the mean of the later iterates, which circle the optimum."""
        rows, links = self.rows, self.snapshot.links
        start, column, factor, price = rows.start, rows.column, rows.factor, rows.price
        cut, stride = self.cut, self.stride
        push = vec[float]([factor[at] * stride[column[at]] for at in range(len(column))])
        gain = floats(len(price), 0.0)
        for row in range(len(price)):
            stiffness = 1e-9
            for at in range(start[row], start[row + 1]):
                stiffness += factor[at] * push[at]
            gain[row] = 1.0 / stiffness
        free = vec[float]([cut[link] - stride[link] * self.reduced[link] for link in range(links)])
        price_sum, cut_sum = floats(len(price), 0.0), floats(links, 0.0)
        counted = 0.0
        for sweep in range(sweeps):
            self._sweep(free, push, gain)
            for link in range(links):
                moved = _clamped(free[link]) - cut[link]
                free[link] += moved
                cut[link] += moved
            stopped = self.watch.spend(len(column) // 2 + len(price) + links // 2)
            if sweep >= sweeps // 4 or stopped:
                counted += 1.0
                for row in range(len(price)):
                    price_sum[row] += price[row]
                for link in range(links):
                    cut_sum[link] += cut[link]
            if stopped:
                break
        for row in range(len(price)):
            price[row] = price_sum[row] / counted
        for link in range(links):
            cut[link] = _clamped(cut_sum[link] / counted)
        self.measure()

    def _sweep(self, free: vec[float], push: vec[float], gain: vec[float]) -> None:
        """Set each price in turn so that its row would be tight. ``free`` is where the prices
        would put each edge, if it did not have to lie between 0 and 1."""
        rows = self.rows
        start, column, factor = rows.start, rows.column, rows.factor
        price, need = rows.price, rows.need
        low: i64 = 0
        for row in range(len(need)):
            high = start[row + 1]
            lack = need[row]
            for at in range(low, high):
                lack -= factor[at] * _clamped(free[column[at]])
            change = lack * gain[row]
            change = change if change > -price[row] else -price[row]
            if change != 0.0:
                price[row] += change
                for at in range(low, high):
                    free[column[at]] += change * push[at]
            low = high

    def measure(self) -> None:
        rows, snapshot, cut = self.rows, self.snapshot, self.cut
        reduced = vec[float](snapshot.costs)
        bound = 0.0
        for row in range(len(rows.need)):
            price = rows.price[row]
            if price > 0.0:
                bound += price * rows.need[row]
                for at in range(rows.start[row], rows.start[row + 1]):
                    reduced[rows.column[at]] -= price * rows.factor[at]
        for link in range(snapshot.links):
            bound += min(reduced[link], 0.0)
            if snapshot.hard[link]:
                cut[link] = _clamped(self.falsity(2 * link) + self.falsity(2 * link + 1))
        self.reduced, self.bound = reduced, bound

    def falsity(self, end: i64) -> float:
        """How false the literal at one end of a hard link is."""
        literal = self.snapshot.ends[end]
        true = self.cut[self.snapshot.root_link[literal >> 1]]
        return true if literal & 1 else 1.0 - true


def _clamped(value: float) -> float:
    value = value if value > 0.0 else 0.0
    return value if value < 1.0 else 1.0


def _mapped(image: vec[i64], literal: i64) -> i64:
    if image[literal >> 1] == NONE:
        return NONE
    return image[literal >> 1] ^ (literal & 1)
