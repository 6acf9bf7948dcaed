"""Exact weights: ints, Decimals and Fractions, added without rounding."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from a2sat.model.errors import InputError

Weight: TypeAlias = int | Decimal | Fraction

DIGIT_LIMIT = 1000
"""A weight has at most this many digits on each side of its point or fraction bar."""

_SIZE_LIMIT: int = 10**DIGIT_LIMIT


def checked_weight(value: object, what: str = "a weight") -> Weight:
    """The value itself, if it is an exact number that is not negative."""
    weight: Weight
    if isinstance(value, float):
        raise InputError(f"{what} must be exact: write Decimal('{value}') for the float {value}")
    if isinstance(value, Decimal):
        if not value.is_finite():
            raise InputError(f"{what} must be finite, not {value}")
        weight = value
        too_long = value.adjusted() >= DIGIT_LIMIT or int(value.as_tuple().exponent) < -DIGIT_LIMIT
    elif isinstance(value, Fraction):
        weight = value
        too_long = max(abs(value.numerator), value.denominator) >= _SIZE_LIMIT
    elif not isinstance(value, bool) and hasattr(value, "__index__"):
        weight = int(value.__index__())
        too_long = abs(weight) >= _SIZE_LIMIT
    else:
        raise InputError(f"{what} is an int, a Decimal or a Fraction, not {value!r}")
    if too_long:
        raise InputError(f"{what} may have at most {DIGIT_LIMIT} digits")
    if weight < 0:
        raise InputError(f"{what} must not be negative: {weight}")
    return weight


def total(weights: Iterable[Weight]) -> Weight:
    """The exact sum: an int of ints, a Fraction if any term is one, and otherwise a Decimal."""
    terms = tuple(weights)
    whole = sum(term for term in terms if isinstance(term, int))
    rest = [term for term in terms if not isinstance(term, int)]
    if not rest:
        return whole
    exact = sum((Fraction(term) for term in rest), Fraction(whole))
    if any(isinstance(term, Fraction) for term in rest):
        return exact
    plain = plainest(exact)
    return Decimal(plain) if isinstance(plain, int) else plain


def plainest(value: Fraction) -> Weight:
    """The same number as an int if it is whole, else as a Decimal if its digits end."""
    denominator = value.denominator
    if denominator == 1:
        return value.numerator
    twos = (denominator & -denominator).bit_length() - 1
    rest, fives = denominator >> twos, 0
    while rest % 5 == 0:
        rest, fives = rest // 5, fives + 1
    if rest != 1:
        return value
    places = max(twos, fives)
    sign, digits, _ = Decimal(value.numerator * 10**places // denominator).as_tuple()
    return Decimal((sign, digits, -places))


def weight_text(weight: Weight) -> str:
    """``3``, ``0.25`` or ``1/3``: exact, and never with an exponent."""
    return format(weight, "f") if isinstance(weight, Decimal) else str(weight)
