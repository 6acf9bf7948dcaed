"""Lower bounds: subtract inequalities that always hold, and give each edge its cheaper value."""

from math import gcd
from typing import Final

from a2sat.certificate.kernel.meter import require
from a2sat.certificate.kernel.state import FALSE, TRUE, State

_SHIFT: Final = 31  # two vertices make one key


class Relaxation:
    """A function that is nowhere above ``scale`` times the state's."""

    def __init__(self, state: State, scale: int) -> None:
        require(scale > 0, "the scale must be positive")
        size = state.size()
        state.meter.charge(size)
        state.meter.expect(size * state.meter.entry_bytes)
        self.state = state
        self.scale = scale
        self.base = state.constant
        self.constant = scale * state.constant
        self.edges: dict[int, int] = {}
        # The state's function is a polynomial in the vertices. Its values differ from the
        # constant by multiples of its coefficients' common divisor, so bounds may be rounded up.
        self.grain = 0
        for u, row in state.edges.items():
            degree = 0
            for v, weight in row.items():
                degree += weight
                if u < v:
                    self.edges[u << _SHIFT | v] = scale * weight
                    if u != 0:
                        self._refine(2 * weight)
            if u != 0:
                self._refine(degree)

    def _refine(self, coefficient: int) -> None:
        if self.grain == 0 or coefficient % self.grain != 0:
            self.grain = gcd(self.grain, coefficient)

    def _make_room(self, more: int) -> None:
        # A weight here is a product of up to three numbers, and ``least`` copies the keys.
        meter = self.state.meter
        meter.expect(2 * (len(self.edges) + more) * meter.entry_bytes)

    def _add(self, a: int, b: int, weight: int) -> None:
        if (a ^ b) & 1:
            self.constant += weight
            weight = -weight
        if a >> 1 != b >> 1:
            key = min(a, b) >> 1 << _SHIFT | max(a, b) >> 1
            self.edges[key] = self.edges.get(key, 0) + weight

    def cycle(self, weight: int, literals: list[int]) -> None:
        """On the way from a literal through the others to its negation, two neighbours differ."""
        require(len(literals) > 0, "a cycle needs a literal")
        self._make_room(len(literals))
        self.constant += weight
        for at in range(1, len(literals)):
            self._add(literals[at - 1], literals[at], -weight)
        self._add(literals[-1], literals[0] ^ 1, -weight)

    def clique(self, weight: int, literals: list[int], counts: list[int]) -> None:
        """Of n literals, each counted so many times, at most n * n // 4 pairs differ."""
        require(len(literals) == len(counts), "each literal needs one count")
        self.state.meter.charge(len(literals) * len(literals))
        self._make_room(len(literals) * len(literals) // 2)
        size = 0
        for i in range(len(literals)):
            size += counts[i]
            for j in range(i):
                self._add(literals[i], literals[j], weight * counts[i] * counts[j])
        self.constant -= weight * (size * size // 4)

    def squares(self, literals: list[int], diagonal: list[int], kept: list[int]) -> None:
        """For spins s, the weights W among the vertices, and a diagonal D with D - W positive
        semidefinite, sᵀ(D - W)s is never negative. A quarter of it is subtracted.

        The weights in ``kept`` stay out of W: each is between the first literal and a next one.
        """
        from a2sat.certificate.kernel.squares import LARGEST, require_semidefinite  # NumPy

        vertices, size = [literal >> 1 for literal in literals], len(literals)
        require(len(set(vertices)) == size == len(diagonal), "each vertex needs one entry")
        require(0 < size <= LARGEST, f"a matrix has from 1 to {LARGEST:,} rows")
        require(len(kept) < size, "a kept weight lacks its literal")
        self.state.meter.charge(size * size * (4 + size // 32))
        self._make_room(size * size)
        for at, weight in enumerate(kept):
            self._add(literals[0], literals[at + 1], -weight)
        rows = [[0] * size for _ in vertices]
        total = 0
        for i, u in enumerate(vertices):
            rows[i][i] = diagonal[i]
            total -= diagonal[i]
            for j in range(i):
                weight = self.edges.pop(min(u, vertices[j]) << _SHIFT | max(u, vertices[j]), 0)
                rows[i][j] = rows[j][i] = -weight
                total += 2 * weight
        require_semidefinite(rows)
        self.constant += total // 4
        for at, weight in enumerate(kept):
            self._add(literals[0], literals[at + 1], weight)

    def least(self) -> int:
        """The sum with each edge at its cheaper value, once hard clauses have taken their edges."""
        if self.state.hard:
            for key in list(self.edges):
                u, v = key >> _SHIFT, key & ((1 << _SHIFT) - 1)
                a, b = self.state.hard_on(u, v)
                if a != FALSE:
                    weight = -self.edges[key] if (a ^ b) & 1 else self.edges[key]
                    # Under a hard (a or b), the two differ exactly where one of them is false.
                    self._add(a, b, -weight)
                    self._add(a, TRUE, weight)
                    self._add(b, TRUE, weight)
        least = self.constant
        for weight in self.edges.values():
            if weight < 0:
                least += weight
        return least

    def surcharge(self, a: int, b: int) -> int:
        """How far above ``least`` the sum must be where the literals a and b differ."""
        weight = self.edges.get(min(a, b) >> 1 << _SHIFT | max(a, b) >> 1, 0)
        return max(0, -weight if (a ^ b) & 1 else weight)

    def rounded(self, scaled: int) -> int:
        """The first value that the state's function could take at or above ``scaled / scale``."""
        grain, base = max(self.grain, 1), self.base
        return base - (base * self.scale - scaled) // (self.scale * grain) * grain
