"""However a search is cut up, it gives the optimum and one certificate. Random tests: evidence."""

import pickle
import random
from fractions import Fraction

import pytest

import a2sat.graphs
from a2sat.fast.sharing import worker
from a2sat.fast.sharing.values import Fork
from a2sat.fast.state.techniques import ALL_TECHNIQUES, Technique
from a2sat.model.search import Control
from tests.fast import families
from tests.fast.families import certified, formula_of, sample
from tests.sharing.crews import BRANCHING, HASTY, WEAK, Shuffled, after, chained, shared
from tests.support import brute_force


def kinds_of(crew):
    """Those of the forks that the crew's tasks give."""
    results = [pickle.loads(worker.work(worker.version(), task)) for task in crew.tasks]
    bodies = [frame.body for result in results for tree in result.trees for frame in tree]
    return {body.kind for body in bodies if isinstance(body, Fork)}


@pytest.mark.parametrize("techniques", WEAK[:5])
def test_the_optimum_is_that_of_brute_force(techniques):
    tasks = 0
    for seed in range(40):
        formula, crew = sample(seed, 6, 11), Shuffled(seed % 4 + 1, seed)
        _, verdict = shared(formula, crew, techniques=techniques)
        assert verdict.cost == verdict.lower_bound == brute_force(formula), seed
        tasks += len(crew.tasks)
    assert tasks > 30


@pytest.mark.parametrize("techniques", WEAK)
def test_blocks_and_branches_give_what_one_process_does(techniques):
    for seed in range(40):
        formula = chained(seed, smallest=7, largest=11 if techniques.value else 7)
        if not techniques.value and len(formula.variables) > 16:
            continue
        _, verdict = shared(formula, Shuffled(seed % 5 + 1, seed), techniques=techniques)
        assert verdict.cost == verdict.lower_bound == certified(formula)[1].cost, seed


def test_blocks_below_a_branch_are_work_too():
    kinds = set()
    for seed in range(3):
        rng, crew = random.Random(seed), Shuffled(3, seed)
        # Three dense graphs, each on the same two vertices and seven of its own.
        clauses = [
            (tuple(a if abs(a) < 3 else a + shift * (1 if a > 0 else -1) for a in pair), weight)
            for shift in (0, 7, 14)
            for pair, weight in families.dense_cut(rng, 9, 9) + families.dense_cut(rng, 9, 9)
        ]
        formula = formula_of(clauses)
        _, verdict = shared(formula, crew, techniques=Technique.BLOCKS)
        assert verdict.cost == verdict.lower_bound == certified(formula)[1].cost
        kinds |= kinds_of(crew)
    assert kinds == {"cases", "parts"}


def test_a_decision_is_yes_at_the_optimum_and_no_below_it():
    for seed in range(30):
        formula = chained(seed)
        optimum = certified(formula)[1].cost
        if not optimum:
            continue
        options = {"techniques": WEAK[seed % 4]}
        _, yes = shared(formula, Shuffled(3, seed), limit=Fraction(optimum), **options)
        _, no = shared(formula, Shuffled(3, seed), limit=Fraction(optimum - 1), **options)
        assert yes.cost == no.lower_bound == optimum


def test_a_stop_at_any_moment_leaves_a_certified_bound_and_the_best_that_was_reported():
    unproved = 0
    for seed in range(120):
        formula, reports = chained(seed // 4, smallest=8), []
        optimum = certified(formula)[1].cost
        control = Control(stop=after(2 + seed % 23).stop, on_progress=reports.append)
        _, verdict = shared(formula, Shuffled(3, seed), control=control, techniques=WEAK[seed % 4])
        if optimum is not None:
            assert reports[-1].lower_bound <= verdict.lower_bound <= optimum <= verdict.cost
            assert verdict.cost <= reports[-1].cost
            unproved += verdict.lower_bound < verdict.cost
    assert unproved > 20


def test_the_cases_of_a_cover_fan_out():
    formula = formula_of(families.dense_cover(random.Random(1), 150, 0.13))
    crew, pace = Shuffled(2), HASTY._replace(most_quantum=3_000_000)
    _, verdict = shared(formula, crew, pace=pace)
    assert verdict.cost == verdict.lower_bound == certified(formula)[1].cost
    jobs = [job for task in crew.tasks for job in pickle.loads(task).jobs]
    assert max(len(job.subproblem.equal) for job in jobs) > 4


@pytest.mark.parametrize(
    ("size", "techniques", "start"),
    [(36, BRANCHING, b'["prices'), (86, ALL_TECHNIQUES, b'["embedding')],
    ids=["linear", "semidefinite"],
)
def test_a_subproblem_starts_from_its_parents_bound(size, techniques, start):
    formula, crew = formula_of(families.dense_cut(random.Random(2), size, 9)), Shuffled(2)
    _, verdict = shared(formula, crew, techniques=techniques)
    assert verdict.cost == verdict.lower_bound == certified(formula)[1].cost
    jobs = [job for task in crew.tasks for job in pickle.loads(task).jobs]
    assert jobs
    assert all(job.subproblem.start.startswith(start) for job in jobs)


def test_a_bound_that_is_left_off_midway_still_ends():
    formula, crew = formula_of(families.dense_cut(random.Random(2), 36, 9)), Shuffled(2)
    _, verdict = shared(formula, crew, pace=HASTY._replace(patience=1e-7), techniques=BRANCHING)
    assert verdict.cost == verdict.lower_bound == certified(formula)[1].cost
    assert max(job.subproblem.pauses for task in crew.tasks for job in pickle.loads(task).jobs) > 1


def test_a_task_gives_the_same_result_each_time():
    crew = Shuffled(2)
    shared(chained(3, smallest=10), crew, techniques=WEAK[0])
    assert len(crew.tasks) > 5
    for task in crew.tasks:
        assert worker.work(worker.version(), task) == worker.work(worker.version(), task)


def test_reports_count_the_workers_and_the_open_subproblems():
    reports = []
    formula = formula_of(families.dense_cut(random.Random(1), 14, 9))
    shared(formula, Shuffled(3), control=Control(on_progress=reports.append), techniques=WEAK[0])
    assert (reports[0].workers, reports[0].subproblems) == (0, 0)
    assert {report.workers for report in reports} == {0, 3}
    assert max(report.subproblems for report in reports) > 3


@pytest.mark.parametrize("kind", [a2sat.Progress, a2sat.graphs.Progress])
def test_a_report_keeps_its_counts_through_a_pickle(kind):
    report = pickle.loads(pickle.dumps(kind(1.0, 2, 1, workers=3, subproblems=4)))
    assert (report.seconds, report.workers, report.subproblems) == (1.0, 3, 4)
