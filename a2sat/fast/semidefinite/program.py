"""The semidefinite program of a graph, in Burer and Monteiro's low-rank form.

It minimises half the sum of ``costs`` times the vectors' products. The cuts enter through Hestenes
and Powell's augmented Lagrangian, so the function stays smooth and any prices give a true bound.
"""

import math
from typing import Final

import numpy as np
from librt.random import Random
from librt.vecs import vec
from mypy_extensions import i64

from a2sat.fast.semidefinite.cuts import LONGEST, Cuts
from a2sat.fast.semidefinite.embedding import Embedding
from a2sat.fast.semidefinite.matrices import Matrix, packed, unit_rows, viewed
from a2sat.fast.semidefinite.separation import Separation
from a2sat.fast.state.arrays import NONE, floats
from a2sat.fast.state.graph import Graph
from a2sat.fast.state.snapshot import Snapshot, ratio
from a2sat.fast.state.watch import Watch

# Times the root of the size. The cuts need a far higher rank than the plain program does.
_RANK: Final = 3.8
_NOISE: Final = 0.05
_TRIANGLES_PER_VERTEX: Final = 5


class Program:
    """The costs are in ``unit`` times the snapshot's, which makes their rows about 1 long."""

    def __init__(self, snapshot: Snapshot, random: Random, watch: Watch) -> None:
        size = self.size = snapshot.size
        self.snapshot = snapshot
        self.random = random
        self.watch = watch
        table, ends = floats(size * size, 0.0), snapshot.ends
        for link in range(snapshot.links):
            table[(ends[2 * link + 1] >> 1) * size + (ends[2 * link] >> 1)] = -snapshot.costs[link]
        lower = self._square(table)
        self.unit = float(np.linalg.norm(lower + lower.T, axis=1).mean())
        self.lower = packed(lower / self.unit)
        self.given: Matrix = (lower + lower.T) / self.unit
        self.costs = self.given
        self.total = sum(snapshot.weights)
        self.signs: Matrix = np.tri(size) - np.tri(size).T
        self.cuts = [Cuts(length, size) for length in range(3, LONGEST + 1, 2)]
        self.stiffness = 1.0
        self.kept = 0  # the weight that stays on the edge from the first of these to each other
        self.kept_literals = [0]
        self.rank: i64 = min(size, 4 * math.ceil(_RANK * math.sqrt(size) / 4))
        entries = vec[float]([random.random() - 0.5 for _ in range(size * self.rank)])
        self.vectors = unit_rows(viewed(entries).reshape(size, self.rank))
        # These belong to the vectors that were last weighed, and last pressed.
        self.products: Matrix = self.costs
        self.pressed: Matrix = self.costs  # the costs, less the cuts at their trial prices
        self.owed = 0.0  # what those prices take from the value
        watch.spend(4 * size * size + 4 * snapshot.links)

    def _square(self, table: vec[float]) -> Matrix:
        return viewed(table).reshape(self.size, self.size)

    def value_of(self, cost: int) -> float:
        """The program's value at a solution of this doubled cost, less the weight that is kept."""
        above = 2 * (cost - self.snapshot.constant) - self.total
        above += self.kept * (len(self.kept_literals) - 1)
        return ratio(above, self.snapshot.unit) / self.unit

    def inherit(self, start: Embedding, graph: Graph) -> None:
        """Merged vertices take the mean of their vectors. Noise lets the rank grow again."""
        images = self.snapshot.images(graph, start.literals)
        rate = ratio(start.unit, self.snapshot.unit) * start.stretch / self.unit
        start.hand_down(images, self.cuts, rate)
        old = np.frombuffer(start.vectors).reshape(len(images), -1)
        if old.shape[1] > self.rank:
            old = old @ np.linalg.eigh(old.T @ old)[1][:, -self.rank :]
        carry = np.zeros((self.size, len(images)))
        for vertex in range(len(images)):
            if images[vertex] != NONE:
                carry[images[vertex] >> 1, vertex] = -1.0 if images[vertex] & 1 else 1.0
        vectors = _NOISE * self.vectors
        vectors[:, : old.shape[1]] += carry @ old
        self.vectors = unit_rows(vectors)
        self.watch.spend(2 * self.cells() + self.size * self.size)

    def embedding(self) -> Embedding:
        snapshot = self.snapshot
        literals = [2 * name for name in snapshot.names]
        start = Embedding(literals, self.vectors.tobytes(), snapshot.unit, self.unit)
        for cuts in self.cuts:
            start.keep(cuts)
        return start

    def keep_back(self, literals: list[int], weight: int) -> None:
        """Take this weight, instead of any before, from the first literal's edge to each other."""
        self.kept_literals, self.kept = literals, weight
        costs, amount = self.given.copy(), ratio(weight, self.snapshot.unit) / self.unit
        for literal in literals[1:]:
            u, v = literals[0] >> 1, literal >> 1
            costs[u, v] += -amount if (literals[0] ^ literal) & 1 else amount
            costs[v, u] = costs[u, v]
        self.costs, self.lower = costs, packed(np.tril(costs))

    def cells(self) -> i64:
        return sum([len(cuts.cells) for cuts in self.cuts])

    def weigh(self, vectors: Matrix) -> float:
        """The augmented Lagrangian at these vectors."""
        # Without the copy NumPy sees the symmetry, and is slower at these sizes.
        self.products = vectors @ vectors.T.copy()
        value = 0.5 * float(np.vdot(self.costs, self.products))
        table = packed(self.products * self.signs)
        for cuts in self.cuts:
            value += cuts.weigh(table, self.stiffness)
        self._spend_on_a_pass()
        return value

    def press(self) -> None:
        """Take the cuts from the costs, at their trial prices."""
        table = self.lower[:]
        self.owed = 0.0
        for cuts in self.cuts:
            self.owed += cuts.press(table)
        cells = self._square(table)
        self.pressed = cells - cells.T
        self.pressed *= self.signs
        self._spend_on_a_pass()

    def _spend_on_a_pass(self) -> None:
        self.watch.spend(4000 + self.size * self.size * (self.rank + 40) // 130 + self.cells() // 5)

    def loads(self) -> Matrix:
        """How stiffly the cuts hold each vertex."""
        loads = floats(self.size, 0.0)
        for cuts in self.cuts:
            cuts.load(loads, self.stiffness)
        return viewed(loads)

    def accept(self) -> None:
        for cuts in self.cuts:
            cuts.accept()

    def separate(self) -> None:
        """Add cuts that the vectors break."""
        separation = Separation(packed(self.products), self.size, self.random)
        separation.triangles(self.cuts[0], _TRIANGLES_PER_VERTEX * self.size)
        for at in range(1, len(self.cuts)):
            separation.cliques(self.cuts[at], self.cuts[at - 1], self.size)
        self.watch.spend(separation.work + self.cells() // 4)
