"""Turns floating prices into a semidefinite bound in integers, and into certificate steps.

The prices are rounded, and the weights that the cuts leave are added up exactly. With a diagonal
from the least eigenvalue, those weights are then shown to be a sum of squares.
"""

import math
from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from a2sat.fast.semidefinite.diagonal import dominant_diagonal
from a2sat.fast.semidefinite.matrices import Integers, Matrix, folded
from a2sat.fast.semidefinite.program import Program
from a2sat.fast.state.arrays import filled
from a2sat.fast.state.proof import Proof
from a2sat.fast.state.snapshot import Snapshot, ratio

_WEIGHT_BITS: Final = 36
_MOST_PRICE: Final = 2.0**40


def shift_of(snapshot: Snapshot) -> int:
    """How many low bits the weights lose on their way into machine integers."""
    return max(0, max([abs(weight) for weight in snapshot.weights]).bit_length() - _WEIGHT_BITS)


class Squares:
    """If it is ``proved``, no cost is below ``bound``; nor below ``against`` where one of the
    program's kept literals differs from the first.

    Machine integers hold weights times ``scale``, less ``shift`` bits.
    """

    def __init__(self, program: Program, holds: Matrix, grain: int) -> None:
        snapshot, size = program.snapshot, int(program.size)
        self.program = program
        self.grain = grain
        self.shift = shift_of(snapshot)
        # Fine enough that rounding all the prices loses a small part of a grain, if that fits.
        fine = 16 * size * math.isqrt(size) // grain
        heaviest = max([abs(weight) for weight in snapshot.weights])
        self.scale = max(1, min(fine, (1 << _WEIGHT_BITS) // heaviest))
        self.unit = program.unit * ratio(self.scale * snapshot.unit, 1 << self.shift)
        self.prices: list[vec[i64]] = []
        self.added = 0  # four times what the steps add to the constant, before the shift
        found = dominant_diagonal(self._weights(), -self.unit * holds, program.watch)
        self.proved = len(found) > 0
        # Each bit that was lost is made up for on the diagonal.
        self.diagonal = [entry + (size if self.shift else 0) << self.shift for entry in found]
        twice = 2 * self.scale * sum(snapshot.weights)
        least = ((self.added << self.shift) + twice - sum(self.diagonal)) // 4
        self.bound = self._rounded(least)
        self.against = self._rounded(least + self.scale * program.kept)

    def _rounded(self, above: int) -> int:
        return self.program.snapshot.constant - -above // (self.scale * self.grain) * self.grain

    def _weights(self) -> Integers:
        """The weights with the cuts added and the kept ones taken, as a symmetric matrix."""
        program, snapshot, size = self.program, self.program.snapshot, self.program.size
        table = filled(size * size, 0)
        for link in range(snapshot.links):
            cell = (snapshot.ends[2 * link + 1] >> 1) * size + (snapshot.ends[2 * link] >> 1)
            table[cell] = self.scale * snapshot.weights[link] >> self.shift
        pivot, kept = program.kept_literals[0], self.scale * program.kept >> self.shift
        for literal in program.kept_literals[1:]:
            row, column = max(pivot, literal) >> 1, min(pivot, literal) >> 1
            table[column * size + row if (pivot ^ literal) & 1 else row * size + column] -= kept
            self.added -= 2 * kept
        for cuts in program.cuts:
            prices = vec[i64]([i64(min(p * self.unit + 0.5, _MOST_PRICE)) for p in cuts.trial])
            self.prices.append(prices)
            for cut in range(len(prices)):
                for at in range(cut * cuts.pairs, (cut + 1) * cuts.pairs):
                    table[i64(cuts.cells[at])] += prices[cut]
                # A cut adds its price times half its slack, negated.
                self.added -= 2 * int(prices[cut]) * int(cuts.spare[cut])
        program.watch.spend(program.cells() + 20 * snapshot.links)
        return folded(table, size)

    def write(self, proof: Proof) -> None:
        if not proof.active:
            return
        program, snapshot, size = self.program, self.program.snapshot, self.program.size
        proof.afford(3 * size + 2 * snapshot.links)
        proof.step(b"relax", [self.scale])
        for cuts, prices in zip(program.cuts, self.prices, strict=True):
            counts = b" /" + b" 1" * cuts.length
            for cut in range(len(prices)):
                if prices[cut] > 0:
                    proof.afford(cuts.length * cuts.length)
                    proof.buffer.write(b"clique")
                    proof.number(int(prices[cut]) << self.shift)
                    proof.buffer.write(b" /")
                    for at in range(cut * cuts.length, (cut + 1) * cuts.length):
                        proof.number(snapshot.named(i64(cuts.literals[at])))
                    proof.buffer.write(counts)
                    proof.finish()
        literals = program.kept_literals
        kept = [self.scale * program.kept] * (len(literals) - 1)
        others = set(range(size)).difference([literal >> 1 for literal in literals])
        literals = literals + [2 * vertex for vertex in sorted(others)]
        named = [snapshot.named(literal) for literal in literals]
        proof.afford(size * size * (4 + size // 32))
        proof.grouped(b"squares", [named, [self.diagonal[a >> 1] for a in literals], kept])
        proof.step(b"bound", [])
        if (auditor := proof.audit()) is not None:
            auditor.relaxed(self.bound)
