"""The oracles try all assignments at once, or none at all: here they are tried one by one."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs import oracles, strategies
from proofs.definitions import falsified_by, model
from tests.support import literals


@given(strategies.asat_problems(variables=4, clauses=7), st.lists(literals(4), max_size=2))
def test_each_oracle_agrees_with_the_definition(problem, given_literals):
    clauses, weights = tuple(clause.literals for clause in problem.clauses), list(problem.weights)
    assumed = {x for x in given_literals if any(x in c or -x in c for c in clauses)}
    broken = [
        [w for clause, w in zip(clauses, weights, strict=True) if set(clause).isdisjoint(true)]
        for true in product((1, -1), (2, -2), (3, -3), (4, -4))
        if assumed <= set(true)
    ]
    least = min((sum(lost) for lost in broken if None not in lost), default=None)
    found = oracles.lightest(clauses, weights, given_literals, 100)
    assert (None if found is None else found[0]) == least

    true = model(clauses, given_literals)
    assert (true is not None) == ([] in broken) == oracles.satisfiable(clauses, given_literals)
    assert true is None or (assumed <= true and not falsified_by(clauses, true))

    exists = least is not None and least <= problem.k
    assert oracles.has_culprit_set(clauses, given_literals, problem.k, weights) == exists
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(oracles, "VARIABLE_LIMIT", -1)
        if not any(-literal in assumed for literal in assumed):
            assert oracles.has_culprit_set(clauses, assumed, problem.k, weights) == exists
