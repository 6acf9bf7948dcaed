"""Each side condition of each rule. Without it, the forgery beside it would prove a falsehood."""

import pytest

from a2sat import Formula, Rejected, Verified
from a2sat.certificate.kernel.meter import Meter, Refusal
from a2sat.certificate.kernel.rules import eliminate
from a2sat.certificate.kernel.state import State
from a2sat.certificate.reading import check
from tests.support import brute_force

HEAD = "a2sat-certificate 2\nsubject formula\nassume []\n"


def verdict_on(formula, steps):
    return check(formula, [(HEAD + steps.replace("; ", "\n") + "\n").encode()])


UNIT = Formula.of([(1,)])
BOTH = Formula.of([(1,), (-1,)])
EITHER = Formula.of([(1, 2), (-1, -2)])
GUARDED = Formula.of([(-1,), (-2,), (-2,)], hard=[(1, 2)])
IMPLIES = Formula.of([(-1,), (2,)], hard=[(-1, 2)])
STAR = Formula.of([c for v in range(2, 6) for c in ((1, v), (-1, -v))])
LADDER = Formula.of([(1,), (-1,), (-1,)], weights=[3, 1, 1])
APART = Formula.of([(1, 2), (-1, -2), (-2,), (-2,), (1, -1)])

FORGERIES = [
    (UNIT, "core 1 3 / 1 1; take / ; end; proved 1", "does not continue the walk"),
    (UNIT, "core 1 3 / 1; take / ; end; proved 1", "reach the negation and return"),
    (UNIT, "core 1 3 /; take / ; end; proved 1", "reach the negation and return"),
    (BOTH, "core 2 3 / 1 2; take / ; end; proved 2", "overspent"),
    (BOTH, "core 1 3 / 1 2; core 1 3 / 1 2; take / ; end; proved 2", "overspent"),
    (BOTH, "core 1 3 / 1 2; core 1 2 / 0 1; take / ; end; proved 2", "no clause at that"),
    (BOTH, "core 1 3 / 1 3; take / ; end; proved 2", "no clause at that"),
    (BOTH, "core 1 3 / 1 2; take 1 2 /; end; proved 2", "prove less"),
    (BOTH, "core 1 3 / 1 2; take /; end; take 1 2 /; end; proved 2", "prove less"),
    (BOTH, "take 1 2 1 2 /; end; proved 2", "must rise"),
    (BOTH, "take 0 2 /; end; proved 2", "must rise"),
    (BOTH, "take 1 3 /; end; proved 2", "no clause at that"),
    (BOTH, "take 1 /; end; proved 2", "first and last"),
    (BOTH, "take 1 2 / 1; end; proved 2", "prove less"),
    (BOTH, "take 1 2 / 1; end; proved infeasible", "do not show"),
    (BOTH, "take 1 2 /; take 1 2 /; end; end; proved 2", "out of place"),
    (BOTH, "take 1 2 /; end; end; proved 2", "core or take"),
    (UNIT, "take 1 1 /; chain 2 0; merge 2 0; end; proved 1", "no hard clause"),
    (UNIT, "take 1 1 /; chain 0; end; proved infeasible", "two literals"),
    (UNIT, "take 1 1 /; merge 2 0; end; proved 1", "make the two equal"),
    (IMPLIES, "take 1 3 /; merge 2 4; end; proved 1", "make the two equal"),
    (IMPLIES, "take 1 3 /; merge 4 2; end; proved 1", "make the two equal"),
    (UNIT, "take 1 1 /; merge 2 2; end; proved 1", "with itself"),
    (UNIT, "take 1 1 /; eliminate 0; end; proved 1", "cannot be removed"),
    (STAR, "take 1 8 /; eliminate 2; end; proved 1", "more than three"),
    (UNIT, "take 1 1 /; eliminate 4; end; proved 1", "no such variable"),
    (UNIT, "take 1 1 /; prefer 3 0 / / 2; merge 2 0; end; proved 1", "may raise the cost"),
    (UNIT, "take 1 1 /; prefer 3 0 /; merge 2 0; end; proved 1", "no move"),
    (UNIT, "take 1 1 /; prefer 3 0 / /; merge 2 0; end; proved 1", "does not satisfy"),
    (UNIT, "take 1 1 /; prefer 3 0 / / 2 1; merge 2 0; end; proved 1", "or has 0"),
    (UNIT, "take 1 1 /; prefer 3 0 / / 2 3; merge 2 0; end; proved 1", "repeats a vertex"),
    (UNIT, "take 1 1 /; prefer 3 0 / 3 / 2; merge 2 0; end; proved 1", "does not follow"),
    (
        Formula.of([(1,), (-2,), (-2,)]),
        "take 1 3 /; prefer 3 0 / / 2 4; merge 2 0; end; proved 1",
        "may be false",
    ),
    (
        GUARDED,
        "take 1 4 /; prefer 3 0 / / 2; merge 2 0; merge 4 1; end; proved 2",
        "may break a hard clause",
    ),
    (
        Formula.of([(-1,), (-2,)], hard=[(1, 2)]),
        "take 1 3 /; prefer 3 5 / / 2 4; end; proved 2",
        "may break a hard clause",
    ),
    (EITHER, "take 1 2 /; prefer 3 5 / / 2; prefer 3 4 / / 2; end; proved 1", "may raise"),
    (UNIT, "take 1 1 /; relax 0; bound; end; proved 1", "must be positive"),
    (UNIT, "take 1 1 /; relax 1; cycle 2 /; bound; end; proved 1", "needs a literal"),
    (EITHER, "take 1 2 /; relax 1; cycle 2 / 2 4; bound; end; proved 1", "prove less"),
    (EITHER, "take 1 2 /; relax 1; clique 2 / 2 4 / 1 1; bound; end; proved 1", "prove less"),
    (EITHER, "take 1 2 /; relax 1; clique 2 / 2 4 / 1; bound; end; proved 1", "one count"),
    (EITHER, "take 1 2 /; relax 1; cycle -2 / 2 5; bound; end; proved 1", "whole numbers"),
    (UNIT, "take 1 1 /; relax 1; bound; fix 2 0; merge 2 0; end; proved 1", "prove less"),
    (UNIT, "take 1 1 /; relax 1; fix 2 0; merge 2 0; end; proved 1", "clique, squares or bound"),
    (UNIT, "take 1 1 /; fix 2 0; merge 2 0; end; proved 1", "out of place"),
    (UNIT, "take 1 1 /; relax 1; bound; cycle 3 / 2; fix 2 0; end; proved 1", "out of place"),
    (UNIT, "take 1 1 /; branch 2 0; merge 2 0; end; end; proved 1", "prove less"),
    (UNIT, "take 1 1 /; branch 2 1; end; merge 2 0; end; proved 1", "prove less"),
    (UNIT, "take 1 1 /; branch 2 0; merge 2 0; end; proved 1", "still open"),
    (
        GUARDED,
        "take 1 4 /; part 0 2 4; eliminate 2; end; part 0 2 4; end; end; proved 2",
        "prove less",
    ),
    (BOTH, "take 1 2 /; end; proved 2", "prove less"),
    (BOTH, "flow 1 / 3 3; take /; end; proved 2", "overspent"),
    (BOTH, "flow 1 / 2 2; flow 1 / 2 2; take /; end; proved 2", "next position"),
    (BOTH, "flow 2 / 2; take /; end; proved 2", "next position"),
    (BOTH, "flow 1 / 2 2 2; take /; end; proved 2", "no clause there"),
    (BOTH, "flow 1 / 2 2; take 1 2 /; end; proved 2", "prove less"),
    (BOTH, "flow 1 / 2 2; take /; end; take 1 2 /; end; proved 2", "prove less"),
    (BOTH, "flow 1 / 2 2; core 1 3 / 1 2; take /; end; proved 2", "cannot follow a flow"),
    (BOTH, "core 1 3 / 1 2; flow 1 / 2 2; take /; end; proved 2", "cannot follow a core"),
    (BOTH, "take 1 2 /; flow 1 / 2 2; end; proved 2", "out of place"),
    (UNIT, "flow 1 / 2; take /; end; proved 1", "prove less"),
    (EITHER, "flow 1 / 2 2; take /; end; proved 1", "prove less"),
    (GUARDED, "flow 1 / 2 2 2 4; take /; end; proved 2", "prove less"),
    (GUARDED, "flow 1 / 2 2 0 2; take 1 4 / 1; end; proved 2", "prove less"),
    # Only the clause of weight 3 may count as hard: breaking the others costs less than 3.
    (LADDER, "take 1 3 / 3; merge 2 1; end; proved 3", "prove less"),
    (LADDER, "take 1 3 / 3; merge 2 0; end; proved 3", "make the two equal"),
    (LADDER, "core 1 3 / 1 2; take 1 3 / 3; merge 2 1; end; proved 3", "make the two equal"),
    # Flipping vertex 1 gains where vertex 2 is true, but nothing says that it is.
    (APART, "take 1 5 /; prefer 3 0 / / 2; merge 2 0; eliminate 4; end; proved 1", "may raise"),
    (BOTH, "take 1 2 /; end; proved infeasible", "do not show"),
]


@pytest.mark.parametrize(("formula", "steps", "reason"), FORGERIES, ids=[f[1] for f in FORGERIES])
def test_a_forged_bound_is_rejected_by_the_condition_that_it_breaks(formula, steps, reason):
    claim = steps.rsplit(" ", 1)[1]
    assert claim == "infeasible" or int(claim) > brute_force(formula)
    verdict = verdict_on(formula, steps)
    assert isinstance(verdict, Rejected) and reason in verdict.reason


@pytest.mark.parametrize(
    ("steps", "reason"),
    [
        ("solution 00; proved 0", "breaks a hard clause"),
        ("solution 1; proved 0", "one value for each"),
        ("solution 13; proved 0", "neither 0 nor 1"),
        ("solution 10; solution 01; proved 0", "second solution"),
        ("proved 0; proved 0", "text after the claim"),
        ("proved", "core or take"),
        ("proved 0 0", "one number"),
        ("proved " + "9" * 5000, "longer than"),
    ],
)
def test_a_false_solution_or_a_malformed_ending_is_rejected(steps, reason):
    assert reason in verdict_on(GUARDED, steps).reason


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (HEAD.replace("e 2", "e 3"), "versions 1 and 2"),
        (HEAD.replace("[]", "3"), "not a list"),
        (HEAD.replace("[]", "[0]"), "list of literals"),
        (HEAD.replace("[]", "[" * 100_000), "list of literals"),
        ("p cnf 1 1\n", "a2sat-certificate"),
    ],
)
def test_a_malformed_header_is_rejected(text, reason):
    assert reason in check(UNIT, [text.encode(), b"proved 0\n"]).reason


def test_a_rejection_names_its_line():
    assert verdict_on(UNIT, "take 1 1 /; c a comment; merge 2 0").line == 6


def test_honest_steps_are_accepted():
    steps = "take 1 4 /; prefer 5 0 / / 4 3; end; proved 1"
    assert "may be false" in verdict_on(GUARDED, steps).reason
    steps = "take 1 4 /; eliminate 2; eliminate 4; end; solution 10; proved 1"
    assert verdict_on(GUARDED, steps) == Verified(1, 1)


@pytest.mark.parametrize("step", ["branch 2 4", "relax 1; bound", "end; take 1 2000 /"])
def test_short_steps_cannot_buy_much_work(step):
    ring = Formula.of([(v, v % 2000 + 1) for v in range(1, 2001)])
    verdict = verdict_on(ring, "; ".join(["take 1 2000 /", *[step] * 100_000]))
    assert "more work" in verdict.reason and verdict.line < 1000


def test_a_wide_clique_cannot_buy_much_work():
    clique = "clique 1 /" + " 2 4" * 5000 + " /" + " 1" * 10_000
    assert "more work" in verdict_on(EITHER, f"take 1 2 /; relax 1; {clique}").reason


def test_a_wide_resolution_cannot_buy_much_work():
    state = State(Meter(0))
    for vertex in range(2, 4000):
        state.add_hard(2 + vertex % 2, 2 * vertex)
    with pytest.raises(Refusal, match="more work"):
        eliminate(state, 1)


def test_a_flow_is_a_rule_of_version_2():
    steps = "flow 1 / 2\nflow 2 / 2\ntake /\nend\nproved 1\n"
    assert check(BOTH, [(HEAD + steps).encode()]) == Verified(1, None)
    assert not check(BOTH, [(HEAD.replace("e 2", "e 1") + steps).encode()])


def test_a_clause_with_just_the_heavy_weight_counts_as_hard():
    assert verdict_on(LADDER, "take 1 3 / 3; merge 2 1; end; proved 2") == Verified(2, None)
