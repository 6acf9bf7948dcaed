"""What many tests need: the public data, a brute force, and random formulas."""

from decimal import Decimal
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest
from hypothesis import strategies as st

from a2sat import Clause, Formula, Literal

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"

needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(), reason="the public instances are not beside the project, in ../shared"
)


def deletions(formula, assume=()):
    """For each assignment that keeps what is hard: its cost, and the positions it leaves false."""
    clauses = [*formula, *(Clause([literal], None) for literal in assume)]
    variables = sorted({Literal(lit.variable) for clause in clauses for lit in clause.literals})
    index = {literal.variable: at for at, literal in enumerate(variables)}
    pairs = [[(index[lit.variable], lit.positive) for lit in c.literals] for c in clauses]
    weights = [None if clause.hard else Fraction(clause.weight) for clause in clauses]
    weights = [w.numerator if w is not None and w.denominator == 1 else w for w in weights]
    for values in product((False, True), repeat=len(variables)):
        false = [at for at, c in enumerate(pairs) if all(values[v] != sign for v, sign in c)]
        if all(weights[at] is not None for at in false):
            yield sum(weights[at] for at in false), tuple(false)


def brute_force(formula, assume=()):
    """The optimum by trying every assignment, or None where there is no solution."""
    return min((cost for cost, _ in deletions(formula, assume)), default=None)


SMALL_WEIGHTS = st.sampled_from([1, 1, 1, 1, 2, 3, 0, None])
ANY_WEIGHTS = st.one_of(
    SMALL_WEIGHTS,
    st.integers(1, 50),
    st.sampled_from(
        [Decimal("0.1"), Decimal("2.25"), Fraction(1, 3), 2**53 + 1, 2**63 - 1, 10**30]
    ),
)


def literals(variables=5):
    return st.sampled_from([sign * v for v in range(1, variables + 1) for sign in (1, -1)])


def formulas(variables=5, clauses=14, weights=ANY_WEIGHTS):
    """Formulas with units, tautologies, repeats, weights and hard clauses."""
    clause = st.builds(Clause, st.tuples(literals(variables), literals(variables)), weights)
    sizes = st.integers(0, clauses)
    return sizes.flatmap(lambda n: st.lists(clause, min_size=n, max_size=n)).map(Formula.of)
