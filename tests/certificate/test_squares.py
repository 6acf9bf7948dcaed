"""The step ``squares``: each side condition, the test of a matrix, and random steps."""

import random
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from a2sat import Formula, Rejected, Verified
from a2sat.certificate.kernel import squares
from a2sat.certificate.kernel.meter import Refusal
from a2sat.certificate.reading import check
from tests.certificate.test_rules import HEAD, verdict_on
from tests.fast.families import formula_of, mixed
from tests.support import brute_force


def cut(edges):
    return Formula.of([clause for u, v in edges for clause in ((u, v), (-u, -v))])


EDGE = cut([(1, 2)])
TRIANGLE = cut(combinations((1, 2, 3), 2))
FIVE = cut(combinations(range(1, 6), 2))
UNIT = Formula.of([(1,)])
THREE = "take 1 6 /; relax 100; squares"


@pytest.mark.parametrize(
    ("formula", "steps"),
    [
        (TRIANGLE, f"{THREE} 2 4 6 / 401 401 401 /; bound; end; proved 0"),
        (TRIANGLE, f"{THREE} 2 4 6 / 201 201 201 /; bound; end; proved 1"),
        (TRIANGLE, f"{THREE} 7 2 5 / 201 201 201 /; bound; end; proved 1"),
        (FIVE, "take 1 20 /; relax 9; squares 2 4 6 8 10 / 19 19 19 19 19 /; bound; end; proved 4"),
        # What is kept is still there for a fix, and for the bound.
        (UNIT, "take 1 1 /; relax 9; squares 0 3 / 1 1 / 18; bound; fix 0 3; end; proved 0"),
    ],
)
def test_honest_steps_are_accepted(formula, steps):
    assert verdict_on(formula, steps) == Verified(int(steps.rsplit(" ", 1)[1]), None, ())


FORGERIES = [
    (EDGE, "take 1 2 /; relax 9; squares 2 4 / 0 0 /; bound; end; proved 1", "not clearly"),
    (EDGE, "take 1 2 /; relax 900; squares 2 4 / 1799 1800 /; bound; end; proved 1", "not clearly"),
    (EDGE, "take 1 2 /; relax 9; squares 2 4 / 19 19 /; bound; end; proved 1", "prove less"),
    (EDGE, "take 1 2 /; relax 9; squares 2 4 4 / 9 9 9 /; bound; end; proved 1", "one entry"),
    (EDGE, "take 1 2 /; relax 9; squares 2 3 4 / 9 9 9 /; bound; end; proved 1", "one entry"),
    (EDGE, "take 1 2 /; relax 9; squares 2 4 / 19 /; bound; end; proved 1", "one entry"),
    (EDGE, "take 1 2 /; relax 9; squares 2 / 19 19 /; bound; end; proved 1", "one entry"),
    (EDGE, "take 1 2 /; relax 9; squares / /; bound; end; proved 1", "from 1 to"),
    (EDGE, "take 1 2 /; relax 9; squares 2 6 / 1 1 /; bound; end; proved 1", "no such variable"),
    (EDGE, "take 1 2 /; relax 9; squares 2 4 / 19 19; bound; end; proved 1", "well-formed"),
    (EDGE, "take 1 2 /; squares 2 4 / 3 3 /; end; proved 1", "out of place"),
    (EDGE, "take 1 2 /; relax 9; bound; squares 2 4 / 3 3 /; end; proved 1", "out of place"),
    (EDGE, "take 1 2 /; relax 9; squares 2 4 / 19 19 / 1 1; bound; end; proved 1", "its literal"),
    (EDGE, "take 1 2 /; relax 9; squares 2 5 / 1 1 / 18; bound; end; proved 1", "prove less"),
    (EDGE, "take 1 2 /; relax 9; squares 2 4 / 1 1 / 18; bound; end; proved 1", "not clearly"),
    (EDGE, "take 1 2 /; relax 9; squares 2 4 / 37 37 / 18; bound; end; proved 1", "prove less"),
    (
        EDGE,
        "take 1 2 /; relax 9; squares 2 4 / 37 37 / 18; bound; fix 2 4; merge 2 4; end; proved 1",
        "prove less",
    ),
    # The second step finds the edges gone.
    (
        TRIANGLE,
        f"{THREE} 2 4 6 / 201 201 201 /; squares 2 4 6 / 1 1 1 /; bound; end; proved 2",
        "prove less",
    ),
]


@pytest.mark.parametrize(("formula", "steps", "reason"), FORGERIES)
def test_a_forgery_is_rejected(formula, steps, reason):
    assert brute_force(formula) < int(steps.rsplit(" ", 1)[1])
    verdict = verdict_on(formula, steps)
    assert isinstance(verdict, Rejected) and reason in verdict.reason


def test_version_1_has_no_such_step():
    steps = f"{THREE} 2 4 6 / 201 201 201 /; bound; end; proved 1\n".replace("; ", "\n")
    assert not check(TRIANGLE, [(HEAD.replace("2", "1") + steps).encode()])


@pytest.mark.parametrize(("size", "reason"), [(600, "more work"), (2049, "2,048 rows")])
def test_a_short_line_cannot_ask_for_a_large_matrix(size, reason):
    formula = Formula.of([(v,) for v in range(1, size + 1)])
    names = " ".join(str(2 * v) for v in range(1, size + 1))
    verdict = verdict_on(formula, f"take /; relax 1; squares {names} /{' 1' * size} /; bound")
    assert isinstance(verdict, Rejected) and reason in verdict.reason


def is_semidefinite(rows):
    """By elimination in fractions."""
    rows = [[Fraction(entry) for entry in row] for row in rows]
    while rows:
        (pivot, *top), *rest = rows
        if pivot < 0 or (pivot == 0 and any(top)):
            return False
        rows = [
            [x - row[0] * y / (pivot or 1) for x, y in zip(row[1:], top, strict=True)]
            for row in rest
        ]
    return True


def near_the_edge(rng):
    """A singular sum of squares, and what its diagonal is then changed by."""
    size, most = rng.randint(1, 7), 10 ** rng.choice((1, 4, 9, 20))
    factor = [[rng.randint(-most, most) for _ in range(size - 1)] for _ in range(size)]
    change = rng.choice((-1, 1)) * rng.choice((0, 1, most, most * most // 1000))
    rows = [[sum(x * y for x, y in zip(a, b, strict=True)) for b in factor] for a in factor]
    for at in range(size):
        rows[at][at] += change
    return rows, change > 0 and change == most * most // 1000


def accepts(rows):
    try:
        squares.require_semidefinite(rows)
    except Refusal:
        return False
    return True


def test_only_semidefinite_matrices_pass_and_clear_ones_always_do():
    for seed in range(1500):
        rows, clear = near_the_edge(random.Random(seed))
        assert clear <= accepts(rows) <= is_semidefinite(rows), seed


@pytest.mark.parametrize(
    "factor",
    [
        [[0, 0], [0, 0]],
        [[2**29, 0], [2**29, 0]],
        [[2**29, 0], [3 * 2**28, 0]],
        # In 64 bits, the product of these would wrap to just what the matrix has.
        [[2**32, 0], [3 * 2**25, 2**32]],
        [[-(2**63), 0], [0, 0]],
    ],
)
def test_the_factor_from_the_floats_is_not_trusted(monkeypatch, factor):
    monkeypatch.setattr(np.linalg, "cholesky", lambda matrix: np.array(factor, dtype=float))
    assert not accepts([[2, 3], [3, 2]])


def test_random_steps_prove_nothing_false():
    raised = 0
    for seed in range(400):
        rng = random.Random(seed)
        clauses = [(c, w if w is None else 1 + w % 3) for c, w in mixed(rng, 4) if c]
        formula = formula_of(clauses)
        if (optimum := brute_force(formula)) is None:
            continue
        count = len({abs(literal) for clause, _ in clauses for literal in clause})
        vertices = rng.sample(range(count + 1), count + rng.randint(0, 1))
        literals = [2 * vertex + rng.randint(0, 1) for vertex in vertices]
        kept = [rng.choice((0, 0, rng.randint(0, 20))) for _ in literals[1:]]
        fix = f"fix {literals[0]} {literals[-1]}; " * rng.randint(0, 1)
        for level in range(1, 200, 2):
            groups = (literals, [level] * len(literals), kept)
            step = " / ".join(" ".join(map(str, group)) for group in groups)
            steps = f"take 1 {len(clauses)} /; relax 5; squares {step}; bound; {fix}end; proved"
            if verdict_on(formula, f"{steps} 0"):
                assert not verdict_on(formula, f"{steps} {optimum + 1}"), seed
                raised += optimum > 0 and bool(verdict_on(formula, f"{steps} {optimum}"))
                break
    assert raised > 20
