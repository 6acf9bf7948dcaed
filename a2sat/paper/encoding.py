"""A user's formula in the paper's terms: int literals, and weights as whole numbers of one unit."""

from collections.abc import Callable, Set
from fractions import Fraction
from math import gcd, lcm

from attrs import frozen

from a2sat.model.assignment import Assignment, assignment_of
from a2sat.model.columns import Names
from a2sat.model.formula import Formula, blocks, names
from a2sat.model.literal import VARIABLE_LIMIT, Literal
from a2sat.paper.cnf import Pair, ordered


@frozen(repr=False)
class Encoding:
    """The clauses that can matter: none is empty, a tautology or of weight 0.

    ``positions`` says where each stands in the user's formula. A cost of c here is one of
    ``paid + c * unit`` there; ``paid`` is ``None`` if an empty clause is hard. Integer variables
    keep their numbers, and the names follow the largest of them, ``last_integer``.
    """

    pairs: tuple[Pair, ...]
    weights: tuple[int | None, ...]
    positions: tuple[int, ...]
    unit: Fraction
    paid: Fraction | None
    last_integer: int
    _numbers: frozenset[int]
    _names: Names

    def literal(self, literal: int) -> Literal:
        """The user's literal that a literal of ``pairs`` stands for."""
        variable = abs(literal)
        if variable > self.last_integer:
            variable += VARIABLE_LIMIT - self.last_integer - 1
        return Literal(self._names.variable(variable), literal > 0)

    def assignment(self, true: Set[int]) -> Assignment:
        """An assignment of all the user's variables. Those that ``true`` leaves open are false."""
        last = self.last_integer
        signed = (n if _renumbered(n, last) in true else -n for n in self._numbers)
        return assignment_of(signed, self._names)

    def __repr__(self) -> str:
        return f"<Encoding of {len(self.pairs):,} clauses, unit {self.unit}>"


def encode(formula: Formula, poll: Callable[[], None]) -> Encoding:
    """Scale the weights exactly, and divide them by their gcd. ``poll`` is called often."""
    numbers: set[int] = set()
    kept: list[tuple[int, int, int, int | Fraction | None]] = []
    paid: Fraction | None = Fraction(0)
    numerator, denominator, position = 0, 1, 0
    for block in blocks(formula):
        poll()
        for one, other, given, _ in block.rows():
            weight = given if given is None or isinstance(given, int) else Fraction(given)
            numbers.update((abs(one), abs(other)))
            if one == 0:
                paid = None if paid is None or weight is None else paid + weight
            elif one != -other and weight != 0:
                kept.append((position, one, other, weight))
                if weight is not None:
                    numerator = gcd(numerator, weight.numerator)
                    denominator = lcm(denominator, weight.denominator)
            position += 1
    last = max((number for number in numbers if number < VARIABLE_LIMIT), default=0)
    pairs, weights = [], []
    for at, (_, one, other, weight) in enumerate(kept):
        if at % 4096 == 0:
            poll()
        pairs.append(ordered(_renumbered(one, last), _renumbered(other, last)))
        weights.append(None if weight is None else weight * denominator // numerator)
    return Encoding(
        tuple(pairs),
        tuple(weights),
        tuple(row[0] for row in kept),
        Fraction(numerator or 1, denominator),
        paid,
        last,
        frozenset(numbers - {0}),
        names(formula),
    )


def _renumbered(number: int, last_integer: int) -> int:
    if abs(number) < VARIABLE_LIMIT:
        return number
    variable = abs(number) - VARIABLE_LIMIT + last_integer + 1
    return variable if number > 0 else -variable
