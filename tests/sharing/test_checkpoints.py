"""A search that is saved goes on from there, and its certificate covers all its runs."""

import errno
import random
import shutil
import signal
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import pytest

import a2sat
from a2sat import Formula, InputError, InputWarning, OutputError, UsageError, graphs
from a2sat.fast.sharing import journal
from a2sat.fast.sharing.crews import crew_for
from a2sat.fast.sharing.front import shared_search
from a2sat.fast.sharing.journal import Journal
from a2sat.fast.sharing.opening import Opening
from a2sat.fast.state.techniques import Technique
from a2sat.model.search import Control
from tests.fast import families
from tests.fast.families import certified, formula_of
from tests.sharing.crews import HASTY, WEAK, Shuffled, after, chained, shared

STORED = Path(__file__).parent / "stored"
FORMULA = formula_of(families.dense_cut(random.Random(1), 14, 9))
OPTIMUM = certified(FORMULA)[1].cost


@pytest.fixture(autouse=True)
def quick_disk(monkeypatch):
    monkeypatch.setattr(journal.os, "fsync", lambda descriptor: None)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "saved"


@pytest.fixture
def stopped(path):
    """A checkpoint of a search that is well under way."""
    _, verdict = shared(FORMULA, Shuffled(), checkpoint=path, control=after(9), techniques=WEAK[0])
    assert verdict.lower_bound < verdict.cost
    return path


def alone():
    return crew_for(1, None)


@pytest.mark.parametrize("techniques", WEAK[:4])
def test_many_short_runs_with_any_crews_end_with_one_certificate(techniques, tmp_path):
    resumed = 0
    for seed in range(24):
        formula, rng, path = chained(seed, smallest=8), random.Random(seed), tmp_path / str(seed)
        optimum, costs = certified(formula)[1].cost, []
        for run in range(400):
            crew = rng.choice((alone(), Shuffled(rng.randint(1, 4), run)))
            options = {"control": after(rng.randint(2, 9 + run)), "techniques": techniques}
            finding, verdict = shared(formula, crew, checkpoint=path, **options)
            costs += [verdict.cost] * (verdict.cost is not None)
            if finding.lower_bound == verdict.cost:
                break
            resumed += 1
        assert verdict.cost == finding.lower_bound == optimum
        assert costs == sorted(costs, reverse=True)
    assert resumed > 10


def test_runs_that_could_never_finish_alone_do_so_together(path):
    formula = formula_of(families.dense_cut(random.Random(1), 19, 9))
    ends = []
    while len(ends) < 500 and not any(ends):
        options = {"control": after(8), "techniques": WEAK[0]}
        _, verdict = shared(formula, alone(), checkpoint=path, **options)
        ends.append(verdict.optimal)
    assert 3 < len(ends) < 500
    assert verdict.cost == certified(formula)[1].cost


def test_a_decision_resumes(tmp_path):
    for limit in OPTIMUM - 1, OPTIMUM:
        options = {"limit": Fraction(limit), "checkpoint": tmp_path / str(limit)}
        shared(FORMULA, Shuffled(), control=after(3), techniques=WEAK[0], **options)
        for _ in range(2):
            _, verdict = shared(FORMULA, alone(), **options)
            assert (verdict.cost if limit == OPTIMUM else verdict.lower_bound) == OPTIMUM


@pytest.mark.parametrize("crew", [alone, Shuffled])
def test_the_file_is_whole_at_every_write(crew, path, tmp_path, monkeypatch):
    """As ``kill -9`` would leave it, with a torn record at its end."""
    copies = []

    def copy(descriptor):
        if path.exists():
            copies.append(path.read_bytes())

    monkeypatch.setattr("a2sat.fast.sharing.keeper._TIMES_ITS_COST", 0)
    monkeypatch.setattr(journal, "_LEAST_WASTE", 0)
    with monkeypatch.context() as patch:
        patch.setattr(journal.os, "fsync", copy)
        shared(FORMULA, crew(), checkpoint=path, techniques=WEAK[0])
    assert len(copies) > 100
    assert any(len(b) < len(a) / 1.5 for a, b in pairwise(copies[:-2]))
    for data in copies[:: len(copies) // 25]:
        (tmp_path / "copy").write_bytes(data + b"S\xff\x01" * (b" open " in data[:64]))
        _, verdict = shared(FORMULA, Shuffled(), checkpoint=tmp_path / "copy")
        assert verdict.cost == verdict.lower_bound == OPTIMUM
    assert {file.name for file in tmp_path.iterdir()} == {"saved", "copy"}


def test_saving_does_not_change_a_search(path):
    formula = formula_of(families.dense_cut(random.Random(2), 36, 9))
    plain = certified(formula, techniques=WEAK[5])[2]
    pieces = []
    shared_search(formula, None, Control(), pieces.append, alone(), str(path), WEAK[5], HASTY)
    assert plain.endswith(b"".join(pieces))
    assert plain.count(b"branch") > 2


def test_a_finished_run_is_not_searched_again(path, monkeypatch):
    first = a2sat.solve(FORMULA, checkpoint=path)
    monkeypatch.delattr(Opening, "solve")
    assert a2sat.solve(FORMULA, checkpoint=path, certificate=path.with_name("proof")) == first
    assert a2sat.verify(FORMULA, path.with_name("proof"), expect=OPTIMUM)


def test_a_tangle_that_was_solved_is_not_searched_again(path, monkeypatch):
    searched, solve = [], Opening.solve
    monkeypatch.setattr(
        Opening, "solve", lambda self: searched.append(self.head.key) or solve(self)
    )
    formula = formula_of(families.dense_cut(random.Random(1), 17, 9))
    options = {"checkpoint": path, "techniques": Technique.PACKING | Technique.ELIMINATION}
    control = Control(stop=lambda: bool(searched))
    assert not shared(formula, alone(), control=control, **options)[1].optimal
    _, verdict = shared(formula, alone(), **options)
    assert searched[0]
    assert len(searched) == len(set(searched))
    assert verdict.cost == verdict.lower_bound == certified(formula)[1].cost


def test_hard_clauses_that_clash_do_so_again(path):
    formula = Formula.of([(3,)], hard=[(1, 2), (-1, 2), (1, -2), (-1, -2)])
    for _ in range(2):
        assert shared(formula, alone(), checkpoint=path)[0].lower_bound is None


def refused(path, match, formula=FORMULA, **options):
    before = path.read_bytes(), path.stat().st_mtime_ns
    with pytest.raises(InputError, match=match):
        (a2sat.decide if "k" in options else a2sat.solve)(formula, checkpoint=path, **options)
    assert (path.read_bytes(), path.stat().st_mtime_ns) == before
    assert list(path.parent.iterdir()) == [path]


def test_a_checkpoint_for_another_question_is_refused(stopped):
    refused(stopped, "saved: .*another formula", FORMULA.remove(0))
    refused(stopped, "another formula", formula_of(families.dense_cut(random.Random(1), 14, 10)))
    refused(stopped, "other assumptions", assume=[1], certificate=stopped.with_name("proof"))
    refused(stopped, "another k", k=OPTIMUM)


def test_a_damaged_checkpoint_is_refused(stopped):
    data, rng = stopped.read_bytes(), random.Random(0)
    for at in [*range(80), *rng.sample(range(len(data)), 60), len(data) - 1]:
        for damaged in data[:at], data[:at] + bytes([data[at] ^ 4]) + data[at + 1 :]:
            stopped.write_bytes(damaged)
            refused(stopped, "damaged|no checkpoint|of version 5")
    stopped.write_bytes(data + b"\n")
    refused(stopped, "damaged")


@pytest.mark.parametrize("state", [b"[", b"{}", b'{"blob": 7}', b"[" * 10**5])
def test_a_state_that_makes_no_sense_is_refused(state, stopped):
    question = stopped.read_bytes()[72:139]
    file = Journal.opened(str(stopped), question)
    file.commit(state, set())
    file.close()
    refused(stopped, "its state cannot be read")


def test_a_path_that_will_not_do_is_named_before_any_search(tmp_path):
    with pytest.raises(OutputError, match="its folder does not exist"):
        a2sat.solve(FORMULA, checkpoint=tmp_path / "absent" / "saved")
    with pytest.raises(InputError, match="an ordinary file"):
        a2sat.solve(FORMULA, checkpoint=tmp_path)
    with pytest.raises(UsageError, match="both the certificate and the checkpoint"):
        a2sat.solve(FORMULA, checkpoint=tmp_path / "one", certificate=tmp_path / "one")
    assert not list(tmp_path.iterdir())


def test_a_full_disk_costs_neither_the_answer_nor_what_was_saved(stopped, monkeypatch):
    def full(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(Journal, "commit", full)
        with pytest.warns(InputWarning), pytest.raises(OutputError, match="No space") as caught:
            a2sat.solve(FORMULA, checkpoint=stopped)
    assert caught.value.outcome.cost == OPTIMUM
    assert shared(FORMULA, alone(), checkpoint=stopped)[1].lower_bound == OPTIMUM


def test_ctrl_c_in_a_program_saves_first(path):
    formula, costs = formula_of(families.dense_cut(random.Random(1), 150, 9)), []

    def interrupt(progress):
        costs.append(progress.cost)
        if len(costs) == 2:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        a2sat.solve(formula, checkpoint=path, on_progress=interrupt)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    assert a2sat.solve(formula, checkpoint=path, time_limit=0).cost <= costs[-1] < costs[0]


def test_a_graph_problem_resumes(path):
    rng = random.Random(1)
    problem = graphs.max_cut([(u, v) for u in range(40) for v in range(u) if rng.random() < 0.5])
    first = graphs.solve(problem, checkpoint=path, stop=after(12).stop)
    proof = path.with_name("proof")
    last = graphs.solve(problem, checkpoint=path, certificate=proof)
    assert isinstance(first, graphs.Feasible)
    assert graphs.verify(problem, proof, expect=graphs.solve(problem).value).value == last.value


@pytest.mark.parametrize("name", ["blocks", "cut"])
def test_a_checkpoint_of_version_1_resumes(name, path):
    formula = a2sat.read(STORED / f"{name}.wcnf.xz")
    shutil.copy(STORED / f"{name}-1.checkpoint", path)
    outcome = a2sat.solve(formula, checkpoint=path, certificate=path.with_name("proof"))
    assert outcome.cost == a2sat.solve(formula).cost
    assert a2sat.verify(formula, path.with_name("proof"), expect=outcome.cost)
