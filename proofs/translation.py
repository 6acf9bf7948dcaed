"""What Theorem 7 needs beyond the paper: that a run speaks of the user's formula."""

from fractions import Fraction
from math import gcd, lcm

from a2sat.model.assignment import true_numbers
from a2sat.model.errors import InputError
from a2sat.model.formula import Formula, names, rows
from a2sat.model.pacing import pulsing
from a2sat.model.search import Finding
from a2sat.paper import Encoding
from proofs.oracles import Oracle
from proofs.verdicts import UNSETTLED, Held, Skipped, Verdict, Violated

_NAME = "theorem-7"


def faithful(formula: Formula, encoding: Encoding) -> Verdict[None]:
    """Each assignment costs the formula ``paid`` and ``unit`` times what it costs the encoding."""
    if (fault := _fault_in_encoding(formula, encoding)) is not None:
        return Violated(_NAME, fault)
    return Held(_NAME, "the encoding keeps the cost of each assignment", None)


def bound_holds(formula: Formula, bound: Fraction | None, *, oracle: Oracle) -> Verdict[None]:
    """No solution weighs less than the bound. ``None`` says that there is no solution."""
    total, denominator = Fraction(0), 1 if bound is None else bound.denominator
    for _, _, weight, _ in pulsing(rows(formula)):
        if weight is not None and not isinstance(weight, int):
            denominator = lcm(denominator, Fraction(weight).denominator)
        if weight is not None and bound is None:
            total += Fraction(weight)
    claim = "the hard clauses clash" if bound is None else f"no solution weighs less than {bound}"
    limit = total if bound is None else bound - Fraction(1, denominator)
    exists = limit >= 0 and oracle(formula, limit)
    if exists is None:
        return Skipped(_NAME, UNSETTLED)
    return Violated(_NAME, f"it is claimed that {claim}") if exists else Held(_NAME, claim, None)


def settles(formula: Formula, limit: Fraction | None, finding: Finding) -> Verdict[None]:
    """A run that is not stopped ends with a solution that meets its bound, or with yes or no."""
    bound, cost = finding.lower_bound, None
    if finding.assignment is not None:
        true, cost = set(pulsing(true_numbers(finding.assignment))), Fraction(0)
        for position, (one, other, weight, _) in enumerate(pulsing(rows(formula))):
            if one and any((x in true) == (-x in true) for x in (one, other)):
                return Violated(_NAME, f"the solution leaves open the clause at {position}")
            if one not in true and other not in true:
                if weight is None:
                    return Violated(_NAME, f"the solution breaks the hard clause at {position}")
                cost += Fraction(weight)
    if bound is None or limit is None:
        settled = cost == bound
    else:
        settled = bound > limit or (cost is not None and cost <= limit)
    reason = f"the run ends with cost {cost} and bound {bound}"
    return Held(_NAME, reason, None) if settled else Violated(_NAME, f"{reason}, and no answer")


def _fault_in_encoding(formula: Formula, encoding: Encoding) -> str | None:
    if not len(encoding.pairs) == len(encoding.weights) == len(encoding.positions):
        return "the encoding does not give a weight and a position for each clause"
    kept = zip(encoding.positions, encoding.pairs, encoding.weights, strict=True)
    following = next(kept, None)
    paid: Fraction | None = Fraction(0)
    divisor, images = 0, _Images(formula, encoding)
    for position, (one, other, weight, _) in enumerate(pulsing(rows(formula))):
        if following is not None and following[0] == position:
            _, pair, units = following
            if set(map(images.of, pair)) != {one, other}:
                return f"{pair} does not stand for the clause at position {position}"
            if (None if units is None else units * encoding.unit) != weight:
                return f"the clause at position {position} weighs {weight}, not {units} units"
            divisor, following = gcd(divisor, units or 0), next(kept, None)
        elif one == 0:
            paid = None if paid is None or weight is None else paid + Fraction(weight)
        elif one != -other and weight != 0:
            return f"the clause at position {position} is dropped, though it can cost something"
    if following is not None:
        return f"{following[1]} stands for no clause of the formula"
    if encoding.paid != paid:
        return f"the empty clauses weigh {paid}, not {encoding.paid}"
    if encoding.unit <= 0 or divisor > 1:
        return f"{encoding.unit} is not the greatest common divisor of the weights"
    return None


class _Images:
    """The formula's literal for each of the encoding, or ``None`` if that map is not one to one."""

    def __init__(self, formula: Formula, encoding: Encoding) -> None:
        self._names, self._encoding = names(formula), encoding
        self._images: dict[int, int] = {}
        self._origins: dict[int, int] = {}

    def of(self, literal: int) -> int | None:
        variable = abs(literal)
        if variable not in self._images:
            try:
                self._images[variable] = self._names.number(self._encoding.literal(variable))
            except (InputError, LookupError):
                return None
        image = self._images[variable]
        if self._origins.setdefault(abs(image), variable) != variable:
            return None
        return image if literal > 0 else -image
