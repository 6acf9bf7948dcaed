"""The formula as the user gave it, and the three steps that look at it."""

from fractions import Fraction
from math import lcm

from librt.strings import read_i64_le

from a2sat.certificate.kernel.meter import COPY_COST, Meter, require
from a2sat.certificate.kernel.state import State
from a2sat.model.columns import unpack
from a2sat.model.formula import Formula, blocks


class Clauses:
    """Variables become the vertices 1, 2, ... as they first occur, and weights become integers."""

    def __init__(self, formula: Formula) -> None:
        self.first: list[int] = []
        self.second: list[int] = []
        self.weights: list[int] = []  # times ``denominator``; negative for a hard clause
        self.denominator = 1
        for block in blocks(formula):
            if isinstance(block.weights, tuple):
                for weight in block.weights:
                    self.denominator = lcm(self.denominator, Fraction(weight or 0).denominator)
        vertices = {0: 0}
        for block in blocks(formula):
            for at in range(0, len(block.first), 8):
                self.first.append(_literal(vertices, read_i64_le(block.first, at)))
                self.second.append(_literal(vertices, read_i64_le(block.second, at)))
            if isinstance(block.weights, tuple):
                for weight in block.weights:
                    exact = -1 if weight is None else int(Fraction(weight) * self.denominator)
                    self.weights.append(exact)
            else:
                self.weights += [whole * self.denominator for whole in unpack(block.weights)]
        self.variables = len(vertices) - 1
        self.spent: dict[int, int] = {}  # position -> the weight that this round has used
        self.packed = 0

    def cost(self, values: bytes) -> int:
        """The weight that an assignment, written as a 0 or 1 for each variable, leaves false."""
        require(len(values) == self.variables, "it does not give one value for each variable")
        require(not values.strip(b"01"), "a value is neither 0 nor 1")
        bits = b"0" + values
        cost = 0
        for at in range(len(self.weights)):
            a, b = self.first[at], self.second[at]
            if (bits[a >> 1] ^ a) & 1 == 0 and (bits[b >> 1] ^ b) & 1 == 0:
                require(self.weights[at] >= 0, "the assignment breaks a hard clause")
                cost += self.weights[at]
        return cost

    def core(self, weight: int, start: int, positions: list[int]) -> None:
        """Clauses that lead from a literal to its negation and back cannot all hold.

        So every assignment pays ``weight`` in one of them, and each may give up that much.
        """
        literal, turned = start, False
        for position in positions:
            require(1 <= position <= len(self.weights), "there is no clause at that position")
            a, b = self.first[position - 1], self.second[position - 1]
            require(literal ^ 1 in (a, b), "a clause does not continue the walk")
            literal = b if a == literal ^ 1 else a
            turned = turned or literal == start ^ 1
        require(turned and literal == start, "the walk does not reach the negation and return")
        for position in set(positions):
            if self.weights[position - 1] >= 0:
                self.spent[position] = self.spent.get(position, 0) + weight
                require(self.spent[position] <= self.weights[position - 1], "a clause is overspent")
        self.packed += weight

    def take(self, ranges: list[int], heavy: int | None, meter: Meter) -> tuple[State, int | None]:
        """Twice the cores' weight, and twice what they left of some clauses. The rest cost >= 0.

        Clauses with ``heavy`` or more left count as hard; this also gives what breaking one costs.
        """
        require(len(ranges) % 2 == 0, "a range needs its first and last position")
        state = State(meter)
        state.constant = 2 * self.packed
        done = 0
        for at in range(0, len(ranges), 2):
            require(done < ranges[at] <= ranges[at + 1], "the ranges must rise and not overlap")
            done = ranges[at + 1]
            require(done <= len(self.weights), "there is no clause at that position")
            meter.charge(COPY_COST * (done - ranges[at] + 1))
            for index in range(ranges[at] - 1, done):
                a, b, weight = self.first[index], self.second[index], self.weights[index]
                left = weight - self.spent.get(index + 1, 0)
                if weight < 0 or (heavy is not None and left >= heavy):
                    state.add_hard(a, b)
                else:
                    state.add_clause(a, b, left)
        aside = None if heavy is None else 2 * (self.packed + heavy)
        self.spent, self.packed = {}, 0
        return state, aside


def _literal(vertices: dict[int, int], number: int) -> int:
    vertex = vertices.setdefault(abs(number), len(vertices))
    return 2 * vertex + (1 if number < 0 else 0)
