"""A user's formula in the paper's terms: int literals, and weights as whole numbers of one unit."""

from collections.abc import Callable, Container
from fractions import Fraction
from math import gcd, lcm

from attrs import field, frozen

from a2sat.model.assignment import Assignment, assignment_of
from a2sat.model.columns import Names
from a2sat.model.errors import InputError
from a2sat.model.formula import Formula, blocks, names
from a2sat.model.literal import VARIABLE_LIMIT, Literal, LiteralLike
from a2sat.model.pacing import pulsing
from a2sat.model.weight import plainest
from a2sat.paper.answers import Deletion
from a2sat.paper.cnf import Cnf, Pair, ordered
from a2sat.paper.hooks import ignore
from a2sat.paper.instance import Instance
from a2sat.paper.literals import SHOWN, checked_literal, expect
from a2sat.paper.problems import I1, I2, Asat


@frozen(repr=False, slots=False)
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
    _source: str | None = field(default=None, eq=False)  # the formula as code, if it is small

    def problem(self, k: int = 0) -> Asat:
        """The clauses as an input of 2-ASAT, with k in units."""
        if self.paid is None:
            raise InputError("the paper has no problem for a formula with a hard empty clause")
        return Asat(self.pairs, k, self.weights)

    def number(self, literal: LiteralLike) -> int:
        """The paper's literal that stands for one of the user's."""
        given = Literal.of(literal)
        known = isinstance(given.variable, int) or given.variable in self._names.numbers
        if not known or abs(number := self._names.number(given)) not in self._numbers:
            raise InputError(f"the formula has no variable {given.variable!r}")
        return _renumbered(number, self.last_integer)

    def literal(self, literal: int) -> Literal:
        """The user's literal that a literal of ``pairs`` stands for."""
        variable = abs(checked_literal(literal))
        if variable > self.last_integer:
            variable += VARIABLE_LIMIT - self.last_integer - 1
        if variable not in self._numbers:
            raise InputError(f"{literal} stands for no literal of the formula")
        return Literal(self._names.variable(variable), literal > 0)

    def assignment(self, true: Container[int]) -> Assignment:
        """An assignment of all the user's variables. Those that ``true`` leaves open are false."""
        last = self.last_integer
        signed = (n if _renumbered(n, last) in true else -n for n in pulsing(self._numbers))
        return assignment_of(signed, self._names)

    def removed(self, deletion: Deletion) -> tuple[int, ...]:
        """The positions in the user's formula of the clauses that an answer deletes."""
        expect(deletion, Deletion, "the answer")
        if not all(0 <= at < len(self.positions) for at in deletion.positions):
            raise InputError(f"{deletion} has a position that this encoding lacks")
        return tuple(self.positions[at] for at in deletion.positions)

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update({"_source": None, **state})

    def __repr__(self) -> str:
        if self._source is not None:
            return f"encode({self._source})"
        return f"<Encoding of {len(self.pairs):,} clauses, unit {self.unit}>"


def encode(formula: Formula, poll: Callable[[], None] = ignore) -> Encoding:
    """Scale the weights exactly, and divide them by their gcd. ``poll`` is called often.

    >>> encode(Formula.of([("a",), ("~a", "b"), ("~b",)], weights=[2, None, 4])).problem(k=1)
    Asat([(1, 1), (-1, 2), (-2, -2)], k=1, weights=[1, None, 2])
    """
    expect(formula, Formula, "the formula")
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
    last = max((number for number in pulsing(numbers) if number < VARIABLE_LIMIT), default=0)
    pairs, weights = [], []
    for at, (_, one, other, weight) in enumerate(kept):
        if at % 4096 == 0:
            poll()
        pairs.append(ordered(_renumbered(one, last), _renumbered(other, last)))
        weights.append(None if weight is None else weight * denominator // numerator)
    return Encoding(
        tuple(pairs),
        tuple(weights),
        tuple(row[0] for row in pulsing(kept)),
        Fraction(numerator or 1, denominator),
        paid,
        last,
        frozenset(filter(None, pulsing(numbers))),
        names(formula),
        formula_source(formula) if len(formula) <= SHOWN else None,
    )


def as_formula(value: Cnf | Instance | I1 | I2 | Asat, encoding: Encoding | None = None) -> Formula:
    """The formula whose optimum a problem of the paper asks about: L and l are hard unit clauses.

    With the ``encoding`` that the value came from, it has the user's variables and weights.

    >>> as_formula(Instance.of([(-1, 2)], assumed=[1], goal=-2))
    Formula.of([Clause((-1, 2)), Clause((1,), weight=None), Clause((-2,), weight=None)])
    """
    match value:
        case Asat():
            rows = [(c.literals, w) for c, w in zip(value.clauses, value.weights, strict=True)]
        case Cnf():
            rows = [(pair, 1) for pair in value.pairs]
        case I2():
            rows = [(pair, 1) for pair in value.formula.pairs]
        case Instance() | I1():
            held = [*value.assumed, value.goal] if isinstance(value, Instance) else value.assumed
            rows = [(pair, 1) for pair in value.formula.pairs]
            rows += [((literal, literal), None) for literal in held]
        case _:
            raise InputError(f"expected a Cnf or a problem of the paper, not {value!r}")
    if encoding is None:
        return Formula.of([pair for pair, _ in rows], weights=[weight for _, weight in rows])
    expect(encoding, Encoding, "the encoding")
    weights = [None if weight is None else plainest(weight * encoding.unit) for _, weight in rows]
    return Formula.of([map(encoding.literal, pair) for pair, _ in rows], weights=weights)


def formula_source(formula: Formula) -> str:
    """A formula as code that names no ``Clause``, since a2sat and the paper have one each."""
    rows = [tuple(literal.signed for literal in clause.literals) for clause in formula]
    weights = [clause.weight for clause in formula]
    return f"Formula.of({rows}{f', weights={weights}' if set(weights) - {1} else ''})"


def _renumbered(number: int, last_integer: int) -> int:
    if abs(number) < VARIABLE_LIMIT:
        return number
    variable = abs(number) - VARIABLE_LIMIT + last_integer + 1
    return variable if number > 0 else -variable
