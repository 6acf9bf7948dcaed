"""The check that every solution passes before a user sees it: which clauses does it leave false?"""

from librt.strings import read_i64_le
from librt.vecs import vec
from mypy_extensions import i64

from a2sat.model.formula import Formula, blocks
from a2sat.model.weight import Weight


class _TrueLiterals:
    """A set of signed numbers, with a table for the small ones."""

    def __init__(self, column: bytes) -> None:
        self.reach: i64 = len(column) + 64
        self.small = vec[bool]([False] * (2 * self.reach))
        self.large: set[int] = set()
        for at in range(0, len(column), 8):
            number = read_i64_le(column, at)
            if -self.reach < number < self.reach:
                self.small[self.reach + number] = True
            else:
                self.large.add(number)

    def has(self, number: i64) -> bool:
        if -self.reach < number < self.reach:
            return self.small[self.reach + number]
        return number in self.large


def false_clauses(formula: Formula, true_column: bytes) -> tuple[list[int], list[Weight | None]]:
    """The positions and weights of the clauses that have none of a column's literals."""
    true = _TrueLiterals(true_column)
    positions: list[int] = []
    weights: list[Weight | None] = []
    start = 0
    for block in blocks(formula):
        first, second = block.first, block.second
        false = [
            at // 8
            for at in range(0, len(first), 8)
            if not true.has(read_i64_le(first, at)) and not true.has(read_i64_le(second, at))
        ]
        if len(false) > 64:
            column = block.all_weights()
            weights += [column[at] for at in false]
        else:
            weights += [block.weight(at) for at in false]
        positions += [start + at for at in false]
        start += len(first) // 8
    return positions, weights
