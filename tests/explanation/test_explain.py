import pickle
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import chain, repeat

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import a2sat
from a2sat import Clause, Feasible, Formula, Infeasible, Literal, Optimal
from a2sat.explanation.explaining import explain_solution
from tests.support import SHARED, brute_force, formulas, literals, needs_shared


def assert_is_a_contradiction(formula, contradiction, assumed):
    """Follow the chains as a reader would."""
    if not contradiction.chains:
        assert [formula[at].literals for at in contradiction.clauses] == [()]
        return
    there, back = contradiction.chains
    assert there.start == ~back.start
    used = set()
    for walk in contradiction.chains:
        known = [walk.start]
        for step in walk.steps:
            if step.clause is None:
                assert step.literal in map(Literal.of, assumed)
            else:
                assert set(formula[step.clause].literals) == {~known[-1], step.literal}
                used.add(step.clause)
            known.append(step.literal)
        assert ~known[-1] in known
    assert contradiction.clauses == tuple(sorted(used))


def assert_is_a_packing(formula, explanation, assumed=()):
    given_up = Counter()
    for found in explanation.contradictions:
        assert_is_a_contradiction(formula, found, assumed)
        assert found.weight > 0
        assert (
            set(found.broken_by) == set(found.clauses) & set(explanation.outcome.removed) != set()
        )
        given_up.update({at: Fraction(found.weight) for at in found.clauses})
    assert all(formula[at].hard or w <= formula[at].weight for at, w in given_up.items())
    assert explanation.shown == sum(Fraction(found.weight) for found in explanation.contradictions)


@settings(max_examples=300)
@given(formulas(), st.lists(literals(6), max_size=2))
def test_every_explanation_can_be_followed_and_adds_up(formula, assumed):
    explanation = a2sat.explain(formula, assume=assumed)
    best = brute_force(formula, assumed)
    assert pickle.loads(pickle.dumps(explanation)) in {explanation}
    if best is None:
        assert isinstance(explanation.outcome, Infeasible)
        (contradiction,) = explanation.contradictions
        assert contradiction.weight is None
        assert_is_a_contradiction(formula, contradiction, assumed)
        return
    assert_is_a_packing(formula, explanation, assumed)
    assert explanation.shown <= explanation.outcome.cost == best
    assert not explanation.stopped
    # Nothing that still has weight to give holds a further contradiction.
    left = [None if clause.hard else Fraction(clause.weight) for clause in formula]
    for found in explanation.contradictions:
        for at in found.clauses:
            left[at] = left[at] and left[at] - Fraction(found.weight)
    rest = [Clause(c.literals, None) for c, w in zip(formula, left, strict=True) if w != 0]
    assert brute_force(rest, assumed) == 0


def test_a_weight_is_shared_out_exactly():
    weights = [Decimal("0.3"), Fraction(1, 3), Decimal("0.1"), Fraction(1, 6), 5]
    formula = Formula.of([(1,), (2,), (3,), (-1, 4), (-4,)], weights=weights, hard=[(-2, -3)])
    explanation = a2sat.explain(formula)
    assert explanation.shown == explanation.outcome.cost == Fraction(4, 15)


def test_hard_clauses_serve_any_number_of_contradictions():
    explanation = a2sat.explain(Formula.of([(1,), (1,), (1,)], hard=[(-1, 2), (-2,)]))
    assert [found.clauses for found in explanation.contradictions] == [(n, 3, 4) for n in range(3)]


def test_a_cover_of_a_triangle_needs_search():
    triangle = Formula.of([(-1,), (-2,), (-3,)], hard=[(1, 2), (2, 3), (1, 3)])
    explanation = a2sat.explain(triangle)
    assert (explanation.shown, explanation.outcome.cost) == (1, 2)


def test_an_empty_clause_is_a_contradiction_by_itself():
    for weight in (3, None):
        formula = Formula.of([(1,), ()], weights=[1, weight])
        (found,) = a2sat.explain(formula).contradictions
        assert (found.clauses, found.chains, found.weight) == ((1,), (), weight)


def test_contradictions_raise_the_bound_of_a_search_that_was_stopped():
    formula = Formula.of([(1,), (-1,), (2,), (-2,)])
    best = a2sat.solve(formula)
    unproved = Feasible(best.cost, best.removed, best.assignment, 0)
    assert explain_solution(formula, 4, unproved, lambda: False).outcome == best
    seen = set()
    for patience in range(30):
        stop = chain([False] * patience, repeat(True)).__next__
        explanation = explain_solution(formula, 4, unproved, stop)
        seen.add((explanation.shown, explanation.outcome.lower_bound, explanation.stopped))
    assert seen == {(0, 0, True), (1, 1, True), (2, 2, False)}


def test_a_clause_that_was_left_short_chooses_first_in_the_next_try():
    # Only one matching of this path is perfect, and it leaves out the edge that comes first.
    formula = Formula.of([(-1,), (-2,), (-3,), (-4,)], hard=[(2, 3), (1, 2), (3, 4)])
    for optimum in a2sat.optima(formula):
        assert explain_solution(formula, len(formula), optimum, lambda: False).shown == 2


def test_a_long_chain_needs_no_recursion():
    formula = Formula.of([(1,)], hard=[*((-v, v + 1) for v in range(1, 5000)), (-5000,)])
    explanation = a2sat.explain(formula)
    assert_is_a_packing(formula, explanation)
    assert len(explanation.contradictions[0].clauses) == len(formula)


@needs_shared
@pytest.mark.parametrize("name", ["signed-tribes", "signed-yeast", "label-germancities"])
def test_most_of_a_real_optimum_is_shown(name):
    formula = a2sat.read(SHARED / "suite" / f"{name}.wcnf.xz")
    explanation = a2sat.explain(formula)
    assert isinstance(explanation.outcome, Optimal)
    assert_is_a_packing(formula, explanation)
    assert explanation.shown >= 0.9 * explanation.outcome.cost
