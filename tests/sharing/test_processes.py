"""Real workers, and real faults: each is caused, in processes that the test starts."""

import json
import multiprocessing
import os
import pty
import random
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress

import psutil
import pytest

import a2sat
from a2sat import UsageError, graphs
from a2sat.files import cores
from tests.cli.support import PICNIC, finish, linux, refused, run, solved, start
from tests.fast import families
from tests.sharing.real import ENDLESS, HARD, hard_optimum, until, written
from tests.support import ROOT

pytestmark = linux


@pytest.fixture
def hard(tmp_path):
    return written(HARD, tmp_path)


@pytest.fixture
def endless(tmp_path):
    return written(ENDLESS, tmp_path)


def busy_workers(process, count=2):
    """Once they have all had a task."""

    def workers():
        assert process.poll() is None, process.communicate()
        found = psutil.Process(process.pid).children()
        with suppress(psutil.Error):
            return (
                len(found) == count
                and all(p.io_counters().write_count > 2 for p in found)
                and found
            )

    return until(workers)


def are_gone(workers):
    with suppress(psutil.NoSuchProcess):
        return not any(p.is_running() and p.status() != psutil.STATUS_ZOMBIE for p in workers)


def test_two_jobs_prove_the_optimum_and_leave_nothing(tmp_path):
    reports, before = [], psutil.Process().children()
    outcome = a2sat.solve(HARD, jobs=2, certificate=tmp_path / "proof", on_progress=reports.append)
    assert isinstance(outcome, a2sat.Optimal)
    assert a2sat.verify(HARD, tmp_path / "proof", expect=hard_optimum()).cost == outcome.cost
    assert max(report.workers for report in reports) == 2
    assert psutil.Process().children() == before


def test_decisions_and_graph_problems_are_shared_too(tmp_path):
    edges = [(a.variable, b.variable) for a, b in (c.literals for c in HARD) if a.positive]
    problem, reports = graphs.max_cut(edges), []
    best = len(edges) - hard_optimum()
    options = {"jobs": 2, "certificate": tmp_path / "proof", "on_progress": reports.append}
    assert graphs.decide(problem, best + 1, **options) == graphs.No(best)
    assert graphs.verify(problem, tmp_path / "proof").bound == best
    assert max(report.workers for report in reports) == 2
    assert a2sat.decide(HARD, hard_optimum(), jobs=2).cost == hard_optimum()


def test_an_easy_instance_starts_no_process(monkeypatch):
    monkeypatch.delattr(subprocess, "Popen")
    for seed in range(20):
        formula = families.sample(seed, 20, 40)
        assert a2sat.solve(formula, jobs=4) == a2sat.solve(formula)
    assert solved(PICNIC, "--jobs", 0)["cost"] == 3


@pytest.mark.parametrize(
    "executor",
    [
        lambda: ProcessPoolExecutor(2, multiprocessing.get_context("spawn")),
        lambda: ThreadPoolExecutor(2),
    ],
    ids=["spawn", "threads"],
)
def test_an_executor_does_the_work_and_stays_the_callers(executor):
    reports = []
    with executor() as pool:
        assert a2sat.solve(HARD, executor=pool, on_progress=reports.append).cost == hard_optimum()
        assert pool.submit(abs, -1).result() == 1
    assert max(report.workers for report in reports) == 2


PROGRAM = """
import multiprocessing, a2sat
multiprocessing.set_start_method("spawn")
print("once")
reports = []
outcome = a2sat.solve(a2sat.read("formula.wcnf"), jobs=2, on_progress=reports.append)
print(outcome.cost, max(report.workers for report in reports))
"""


@pytest.mark.parametrize("words", [["program.py"], ["-q", "-i"]], ids=["script", "interactive"])
def test_a_program_needs_no_guard_for_its_main_part(words, hard):
    hard.with_name("program.py").write_text(PROGRAM)
    done = subprocess.run(
        [sys.executable, *words],
        input=PROGRAM,
        cwd=hard.parent,
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.stdout == f"once\n{hard_optimum()} 2\n"
    assert not done.stderr.strip("> \n")


def starve(worker):
    """Its next allocation fails."""
    worker.rlimit(psutil.RLIMIT_AS, (1 << 20, 1 << 20))


@pytest.mark.parametrize("harm", [psutil.Process.kill, psutil.Process.terminate, starve])
def test_workers_that_die_cost_only_time(harm, hard):
    proof = hard.with_name("proof")
    process = start("solve", hard, "--jobs", 2, "--certificate", proof, "--output", "json")
    for worker in busy_workers(process):
        harm(worker)
    status, out, err = finish(process)
    assert (status, json.loads(out)["cost"]) == (0, hard_optimum())
    assert err.startswith("a2sat: warning: a worker failed")
    assert err.count("\n") == 1
    assert a2sat.verify(HARD, proof, expect="optimal")


@pytest.mark.slow
def test_workers_that_hang_cost_only_time(hard):
    process = start("solve", hard, "--jobs", 2, "--output", "json")
    for worker in (workers := busy_workers(process)):
        worker.suspend()
    assert json.loads(finish(process).out)["cost"] == hard_optimum()
    assert are_gone(workers)


def test_workers_of_another_version_are_refused(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "a2sat", tmp_path / "a2sat")
    with (tmp_path / "a2sat/fast/sharing/values.py").open("a") as file:
        file.write("# a later version\n")
    a2sat.solve(a2sat.read(PICNIC), jobs=2)  # this process has imported its own
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(UsageError, match="another version of a2sat"):
        a2sat.solve(ENDLESS, jobs=2, time_limit=100)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_gives_a_certified_bound_and_leaves_nothing(number, endless):
    proof, saved = endless.with_name("proof"), endless.with_name("saved")
    options = "--jobs", 2, "--certificate", proof, "--checkpoint", saved, "--output", "json"
    process = start(
        "solve", endless, *options, env={"TMPDIR": str(endless.parent)}, start_new_session=True
    )
    workers = busy_workers(process)
    os.killpg(process.pid, number)
    status, out, err = finish(process)
    said, verdict = json.loads(out), a2sat.verify(ENDLESS, proof)
    assert (status, err, said["status"]) == (0, "", "feasible")
    assert (verdict.cost, verdict.lower_bound) == (said["cost"], said["lower_bound"])
    assert said["lower_bound"] > 0.9 * said["cost"]
    assert are_gone(workers)
    assert set(endless.parent.iterdir()) == {endless, proof, saved}
    again = solved(endless, "--checkpoint", saved, "--time-limit", 0.5)
    assert said["lower_bound"] <= again["lower_bound"] < again["cost"] <= said["cost"]


def test_the_time_limit_and_ctrl_c_in_a_program_leave_no_process(tmp_path):
    before = psutil.Process().children()
    outcome = a2sat.solve(ENDLESS, jobs=2, time_limit=3, certificate=tmp_path / "proof")
    assert a2sat.verify(ENDLESS, tmp_path / "proof").lower_bound == outcome.lower_bound > 0

    def interrupt(progress):
        if progress.workers:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        a2sat.solve(ENDLESS, jobs=2, on_progress=interrupt)
    assert psutil.Process().children() == before


def test_after_kill_9_the_workers_end_and_the_search_resumes(endless):
    saved, proof = endless.with_name("saved"), endless.with_name("proof")
    process = start("solve", endless, "--jobs", 2, "--checkpoint", saved)
    workers = busy_workers(process)
    until(lambda: int(saved.read_bytes()[19:39]) > 1000)
    assert "another run is using" in refused("solve", endless, "--checkpoint", saved)
    process.kill()
    finish(process)
    until(lambda: are_gone(workers))
    outcome = a2sat.solve(ENDLESS, checkpoint=saved, time_limit=0, certificate=proof)
    assert a2sat.verify(ENDLESS, proof).lower_bound == outcome.lower_bound > 0.9 * outcome.cost


@pytest.mark.slow
def test_runs_that_are_killed_at_random_end_with_one_certificate(tmp_path):
    formula = families.formula_of(families.dense_cut(random.Random(1), 100, 1))
    path, rng = written(formula, tmp_path), random.Random(0)
    hasty = "from a2sat.fast.sharing import front; front.PACE = front.PACE._replace(interval=0.0)"
    program = f"{hasty}; from a2sat.cli import main; main()"
    options = ["solve", path, "--checkpoint", tmp_path / "saved"]
    for _ in range(6):
        process = subprocess.Popen(
            [sys.executable, "-c", program, *options, "--jobs", str(rng.randint(1, 3))], cwd=ROOT
        )
        time.sleep(rng.uniform(0.1, 1.5))
        process.kill()
        assert process.wait() in (0, -signal.SIGKILL)
    assert run(*options, "--certificate", tmp_path / "proof").status == 0
    assert a2sat.verify(formula, tmp_path / "proof", expect=a2sat.solve(formula).cost)


def test_the_progress_line_shows_the_workers(endless):
    terminal, screen = pty.openpty()
    process = start("solve", endless, "--jobs", 2, stderr=screen, env={"COLUMNS": "120"})
    os.close(screen)
    shown = b""
    while b"workers 2  open subproblems " not in shown:
        shown += os.read(terminal, 4096)
    process.terminate()
    assert finish(process).status == 0
    os.close(terminal)


def test_all_cores_are_those_that_the_process_may_use(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: {0, 2, 4, 6})
    monkeypatch.setattr(cores, "_QUOTAS", [[tmp_path / "quota"]])
    assert cores.usable_cores() == 4
    for quota, count in ("max 100000", 4), ("-1 100000", 4), ("150000 100000", 2), ("900 100", 4):
        (tmp_path / "quota").write_text(quota)
        assert cores.usable_cores() == count


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--jobs", "-1"], "N is a number"),
        (["--jobs", "two"], "N is a number"),
        (["--jobs", "2", "--engine", "flow"], "searches in one process"),
        (["--cluster", "tcp://127.0.0.1:1", "--engine", "paper"], "searches in one process"),
        (["--jobs", "2", "--debug"], "debug run"),
        (["--checkpoint", "saved", "--engine", "paper"], "writes no checkpoint"),
        (["--checkpoint", "saved", "--all"], "--all cannot go with --checkpoint"),
        (["--checkpoint", PICNIC], "would overwrite the input"),
        (["--checkpoint", "saved", "--certificate", "saved"], "would overwrite another output"),
    ],
)
def test_options_that_cannot_go_together_are_refused(words, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, out, err = run("solve", PICNIC, *words)
    assert (status, out) == (2, "")
    assert cause in err


@pytest.mark.parametrize(
    "options", [{"jobs": -1}, {"jobs": 1.5}, {"jobs": True}, {"executor": "tcp://127.0.0.1:1"}]
)
def test_values_that_are_no_jobs_or_executor_are_refused(options):
    with pytest.raises(UsageError, match=next(iter(options))):
        a2sat.solve(a2sat.read(PICNIC), **options)
