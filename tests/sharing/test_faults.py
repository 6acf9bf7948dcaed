"""Workers that fail, vanish or never answer cost time, and never the answer."""

import pickle
import random
from concurrent.futures import BrokenExecutor

import pytest

from a2sat import InputWarning, UsageError
from a2sat.fast.sharing import worker
from tests.fast import families
from tests.fast.families import certified, formula_of
from tests.sharing.crews import HASTY, WEAK, Shuffled, after, shared

FORMULA = formula_of(families.dense_cut(random.Random(1), 13, 9))
OPTIMUM = certified(FORMULA)[1].cost


def solves(crew, **options):
    _, verdict = shared(FORMULA, crew, techniques=WEAK[0], **options)
    assert verdict.cost == verdict.lower_bound == OPTIMUM


def sometimes(share, answer):
    def fault(crew, future, task):
        hit = bool(task) and crew.rng.random() < share
        if hit:
            answer(future)
        return hit

    return fault


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (lambda future: future.set_exception(ChildProcessError("it was killed")), "it was killed"),
        (lambda future: future.set_exception(MemoryError()), "ran out of memory"),
        (lambda future: future.set_result(worker.OTHER_VERSION), "another version"),
        (lambda future: future.cancel(), "cancelled"),
    ],
)
def test_a_failed_task_is_done_again_with_one_warning(answer, cause):
    with pytest.warns(InputWarning, match=f"a worker failed.*{cause}") as heard:
        solves(Shuffled(fault=sometimes(0.3, answer)))
    assert len(heard) == 1


def test_where_every_task_fails_the_search_goes_on_here():
    crew = Shuffled(fault=sometimes(1, lambda future: future.set_exception(OSError("gone"))))
    with pytest.warns(InputWarning) as heard:
        solves(crew)
    assert "goes on in this process: gone" in str(heard[-1].message)
    assert len(crew.tasks) < 30


@pytest.mark.parametrize("share", [0.2, 1])
def test_a_task_that_never_returns_is_done_again(share):
    crew = Shuffled(fault=sometimes(share, lambda future: None))
    solves(crew, pace=HASTY._replace(overdue=0.1, patience=0.1))
    assert crew.tasks


def test_a_result_that_comes_too_late_is_not_used_twice():
    crew = Shuffled(4)
    solves(crew, pace=HASTY._replace(overdue=-3.0))
    jobs = [job.subproblem[:2] for task in crew.tasks for job in pickle.loads(task).jobs]
    assert len({repr(job) for job in jobs}) < len(jobs)


def test_a_stop_does_not_wait_for_silent_workers():
    crew = Shuffled(fault=sometimes(1, lambda future: None))
    _, verdict = shared(FORMULA, crew, techniques=WEAK[0], control=after(12))
    assert crew.tasks
    assert verdict.lower_bound < OPTIMUM <= verdict.cost
    assert crew.clock < 1


def test_an_executor_that_takes_no_more_is_given_up():
    class Breaking(Shuffled):
        def _submit(self, version, task):
            if len(self.tasks) > 4:
                raise BrokenExecutor("it broke")
            return super()._submit(version, task)

    with pytest.warns(InputWarning, match="goes on in this process: it broke"):
        solves(Breaking())


@pytest.mark.parametrize(
    "answer",
    [
        lambda future: future.set_result(worker.work("0", b"")),
        lambda future: future.set_exception(ModuleNotFoundError("a2sat.fast.sharing")),
    ],
)
def test_workers_of_another_version_are_an_error_from_the_start(answer):
    with pytest.raises(UsageError, match="another version of a2sat"):
        solves(Shuffled(fault=lambda crew, future, task: answer(future) or True))


def test_a_large_base_goes_to_each_worker_once(monkeypatch):
    formula = formula_of(families.dense_cut(random.Random(1), 70, 10**9))
    memories = [{}, {}, {}]

    def in_turn(crew, future, task):
        lacking = [memory for memory in memories if not memory]
        carries = task and pickle.loads(task).base and lacking
        monkeypatch.setattr(worker, "_bases", lacking[0] if carries else crew.rng.choice(memories))

    crew = Shuffled(3, fault=in_turn)
    _, verdict = shared(formula, crew, techniques=WEAK[0], control=after(80))
    tasks = [pickle.loads(task) for task in crew.tasks]
    assert verdict.cost is not None
    assert len(tasks) > 30
    assert all(memories)
    assert 3 <= sum(bool(task.base) for task in tasks) <= 6
    assert len(tasks[0].jobs[0].subproblem.graph) < len(tasks[0].base) / 4


def test_a_worker_that_has_lost_the_base_gets_it_again(monkeypatch):
    formula = formula_of(families.dense_cut(random.Random(1), 13, 10**400))
    crew = Shuffled(fault=lambda crew, future, task: monkeypatch.setattr(worker, "_bases", {}))
    _, verdict = shared(formula, crew, techniques=WEAK[0])
    assert verdict.cost == verdict.lower_bound == certified(formula)[1].cost
    assert {bool(pickle.loads(task).base) for task in crew.tasks} == {True, False}
