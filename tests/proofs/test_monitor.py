import pickle
import subprocess
import sys
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import a2sat
from a2sat.paper import Instance, Observer, find_cs
from proofs import RESULTS, Measures, Monitor, ViolationError, strategies
from tests.cli.support import FOUR, run
from tests.proofs.test_faulty_variants import VARIANTS, install
from tests.support import ROOT, SHARED, formulas, needs_shared

SEARCHED = st.one_of(strategies.unsatisfiable_instances(), strategies.branching_instances())


class Listener(Observer):
    def __init__(self):
        self.heard = Counter()

    def checked(self, result, status, reason):
        self.heard[result] += 1


@settings(max_examples=60)
@given(SEARCHED)
def test_it_changes_no_tree_and_checks_at_every_call_edge_and_return(instance):
    monitor = Monitor(listener := Listener())
    tree = find_cs(instance, monitor)
    assert tree == find_cs(instance)
    made = {name: t.held + t.vacuous + t.skipped for name, t in monitor.checks.items()}
    assert Counter(made) == listener.heard and set(made) == set(RESULTS)
    steps = Counter(node.step for node in tree)
    expected = {
        "lemma-2 theorem-1 theorem-2 corollary-2 lemma-8": tree.size,
        "theorem-4 claim-4 theorem-5 claim-5": tree.size,
        "lemma-5 lemma-6 lemma-7": tree.size - 1,
        "lemma-1 lemma-4": sum(node.clause is not None for node in tree),
        "corollary-1": sum(bool(node.answer) for node in tree),
        "theorem-3 claim-1 claim-2 claim-3": steps[10],
        "claim-6 claim-7": steps[8],
        "theorem-6": 1,
    }
    for names, count in expected.items():
        assert {name: made[name] for name in names.split()} == dict.fromkeys(names.split(), count)
    assert made["lemma-3"] >= sum(node.selected_by == 5 for node in tree)


@settings(max_examples=40)
@given(formulas(3, 6, st.sampled_from([1, 1, 1, 2, 0, None])))
def test_debug_mode_changes_no_answer(formula):
    plain, debugged = a2sat.solve(formula, engine="paper"), a2sat.solve(formula, debug=True)
    assert repr(plain) == repr(debugged)
    assert not plain.checks and set(debugged.checks) == set(RESULTS)


@needs_shared
def test_a_real_instance_has_the_four_invariants_counted():
    outcome = a2sat.solve(a2sat.read(SHARED / "suite/label-germancities.wcnf.xz"), debug=True)
    assert (outcome.status, outcome.cost) == ("optimal", 4)
    for name in ("lemma-3", "theorem-2", "theorem-3", "lemma-6", "lemma-7"):
        assert outcome.checks[name].held > 0 == outcome.checks[name].skipped
    assert outcome.checks["theorem-4"].skipped > 0


def test_a_violation_names_the_result_the_step_the_way_and_the_witness(monkeypatch):
    install(monkeypatch, *VARIANTS["Step 7 deletes nothing"][:3])
    with pytest.raises(a2sat.CheckError) as caught:
        find_cs(Instance.of([(-2, 3), (-3, 1)], [2], -1, 1), Monitor())
    error = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(error, ViolationError)
    assert (error.result, error.step, error.witness) == ("lemma-6", 7, Measures(2, 2))
    assert error.way == ("Step 10 assumes 3", "Step 7 assumes nothing new")
    for part in ("lemma-6", "at Step 7", "Step 10 assumes 3", "Measures(above=2", error.snippet):
        assert part in str(error)


def test_the_command_exits_1_on_a_violation(monkeypatch):
    install(monkeypatch, *VARIANTS["Step 1 forgets l"][:3])
    status, _, err = run("solve", FOUR, "--debug")
    assert status == 1 and "theorem-1 is violated at Step 1" in err and "compression 1" in err


def test_it_works_under_dash_o_and_without_hypothesis():
    program = """
import sys
sys.modules["hypothesis"] = None
import a2sat, proofs
from a2sat.paper import search, steps
formula = a2sat.Formula.of([(1, 2), (-1, 2), (1, -2), (-1, -2)])
print(a2sat.solve(formula, debug=True).checks["theorem-1"].held > 0)
search.ten_steps = lambda instance: steps.Call(1, 1)
try:
    a2sat.solve(formula, debug=True)
except proofs.ViolationError as error:
    print(error.result)
"""
    printed = subprocess.check_output([sys.executable, "-O", "-c", program], cwd=ROOT, text=True)
    assert printed.split() == ["True", "theorem-1"]
