"""The semidefinite bound against brute force and the linear program, and when it is chosen."""

import random
import subprocess
import sys
import threading
from fractions import Fraction
from itertools import combinations, count

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

import a2sat
from a2sat.fast.semidefinite.diagonal import is_sum_of_squares
from a2sat.fast.state.techniques import ALL_TECHNIQUES, Technique
from a2sat.fast.state.watch import Watch
from a2sat.model.blas import one_thread
from a2sat.model.search import Control
from tests.certificate.test_squares import is_semidefinite, near_the_edge
from tests.fast.families import certified, dense_cut, dense_qubo, formula_of
from tests.support import ROOT, SHARED, brute_force, needs_shared

ALONE = Technique.SEMIDEFINITE | Technique.FIXING
WEIGHTS = [1, 10, 10**6, 10**17, 10**40]


def dense(seed, size):
    rng = random.Random(seed)
    return formula_of(rng.choice((dense_cut, dense_qubo))(rng, size, rng.choice(WEIGHTS)))


@pytest.mark.parametrize("techniques", [Technique.SEMIDEFINITE, ALONE], ids=str)
def test_it_agrees_with_brute_force_at_any_size_of_weight(techniques):
    for seed in range(40):
        formula = dense(seed, 4 + seed % 6)
        _, verdict, _ = certified(formula, techniques=techniques)
        assert verdict.lower_bound == verdict.cost == brute_force(formula), seed


def test_it_agrees_with_the_linear_program_and_fixes_vertices():
    fixed = 0
    for seed in range(20):
        formula = dense(seed, 30)
        _, verdict, certificate = certified(formula, techniques=ALONE)
        other = certified(formula, techniques=ALL_TECHNIQUES & ~Technique.SEMIDEFINITE)[1]
        assert verdict == other and verdict.lower_bound == verdict.cost, seed
        fixed += b"\nfix " in certificate
    assert fixed >= 5


@pytest.mark.parametrize("heaviest", [1, 10**17])
def test_a_dense_cut_is_given_to_it_and_needs_few_nodes(heaviest):
    formula = formula_of(dense_cut(random.Random(1), 70, heaviest))
    _, verdict, certificate = certified(formula)
    assert verdict.lower_bound == verdict.cost
    assert b"\nsquares " in certificate and certificate.count(b"\nbranch ") < 60
    assert certified(formula, verdict.cost - Fraction(1))[1].lower_bound == verdict.cost


@needs_shared
def test_light_edges_that_it_cannot_see_go_back_to_the_program():
    """A poll stands for a fixed amount of work."""
    polls = count()
    formula = a2sat.read(SHARED / "suite/cut-mannino.wcnf.xz")
    assert certified(formula, control=Control(stop=lambda: next(polls) > 2500))[1].optimal


def test_debug_mode_follows_it():
    formula = formula_of(dense_qubo(random.Random(2), 90, 100))
    outcome = a2sat.solve(formula, engine="fast", debug=True)
    assert outcome.status == "optimal" and outcome.checks["squares"].held > 0


def test_a_stop_at_any_time_leaves_a_certified_bound():
    formula = dense(3, 40)
    optimum = certified(formula, techniques=ALONE)[1].cost
    for polls in range(0, 60, 3):
        asked = count()
        control = Control(stop=lambda asked=asked, polls=polls: next(asked) >= polls)
        assert certified(formula, techniques=ALONE, control=control)[1].lower_bound <= optimum


def test_a_complete_graph_is_checked_though_its_rounding_errors_agree():
    pairs = combinations(range(1, 62), 2)
    formula = a2sat.Formula.of([c for u, v in pairs for c in ((u, v), (-u, -v))])
    assert certified(formula, techniques=ALONE | Technique.TABU)[1].lower_bound == 900


def test_the_engine_confirms_only_semidefinite_matrices():
    watch = Watch(lambda: False, lambda cost, bound: None, -1)
    for seed in range(600):
        rows, clear = near_the_edge(random.Random(seed))
        if max(abs(entry) for row in rows for entry in row) < 2**50:
            assert clear <= is_sum_of_squares(np.array(rows), watch) <= is_semidefinite(rows), seed


def test_small_and_sparse_formulas_do_not_import_numpy():
    program = """
import random, sys, a2sat
from tests.fast.families import dense_cut, formula_of
a2sat.solve(formula_of(dense_cut(random.Random(1), 28, 1)))
rng = random.Random(1)
grid = [(v, v + step) for v in range(1, 381) for step in (1, 20) if step > 1 or v % 20]
pairs = [(u, rng.choice((v, -v))) for u, v in grid]
a2sat.solve(a2sat.Formula.of([c for u, v in pairs for c in ((u, v), (-u, -v))]))
assert "numpy" not in sys.modules
a2sat.solve(formula_of(dense_cut(random.Random(1), 70, 1)))
assert "numpy" in sys.modules
"""
    subprocess.run([sys.executable, "-c", program], cwd=ROOT, check=True)


def test_blas_gets_its_threads_back_though_two_callers_overlap():
    def threads():
        mine = [pool for pool in threadpool_info() if "numpy" in pool["filepath"]]
        return {pool["num_threads"] for pool in mine if pool["user_api"] == "blas"}

    def other():
        with one_thread():
            entered.set()
            leave.wait()

    entered, leave = threading.Event(), threading.Event()
    with threadpool_limits(2):
        if threads() != {2}:
            pytest.skip("this NumPy's BLAS has no threads to hold")
        thread = threading.Thread(target=other)
        with one_thread():
            thread.start()
            entered.wait()
            inside = threads()
        leave.set()
        thread.join()
        assert (inside, threads()) == ({1}, {2})
