import json
import random
from fractions import Fraction
from importlib.util import find_spec

import pytest
from attrs import evolve

from a2sat import Formula, InputError
from benchmarks import targets
from benchmarks.__main__ import main
from benchmarks.instances import known_optima, prepare, weigh
from benchmarks.measuring import answer, certify, judged
from benchmarks.process import Finished, run_python
from benchmarks.records import CertificateCost, Growth, Run, Startup, load
from benchmarks.scaling import planted
from benchmarks.scoring import TOGETHER, scores
from benchmarks.simulation import Simulated
from tests.fast.families import dense_cut, formula_of
from tests.sharing.crews import HASTY, WEAK, shared
from tests.support import ROOT, brute_force

WEIGHTED = "h 7 90 0\n0.5 -7 0\n1.25 -90 0\n0 7 0\n2 -7 90 0\n"


@pytest.fixture(autouse=True)
def in_the_checkout(monkeypatch):
    monkeypatch.chdir(ROOT)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "set").mkdir()
    (tmp_path / "set/toy-weighted.wcnf").write_text(WEIGHTED)
    (tmp_path / "set/toy-clash.wcnf").write_text("h 1 0\nh -1 2 0\nh -2 0\n1 1 0\n")
    return tmp_path / "set"


@pytest.fixture
def prepared(folder, tmp_path):
    return prepare(folder / "toy-weighted.wcnf", tmp_path / "plain.wcnf")


def run(instance, solver, seconds, value="3", known=None, large=False):
    ending = "timeout" if value is None else "answered"
    return Run(instance, "", known, large, solver, "", "", 10, ending, seconds, 1, value)


def test_a_prepared_file_has_whole_weights_and_dense_variables(prepared):
    assert prepared.path.read_text() == "p wcnf 2 4 16\n16 1 2 0\n2 -1 0\n5 -2 0\n8 -1 2 0\n"
    assert weigh(prepared, [-1, 2]) == Fraction(5, 4)
    assert weigh(prepared, [-1, -2]) is None
    assert weigh(prepared, [1, -1, 2, -2]) is None


@pytest.mark.parametrize(
    ("said", "ending"),
    [
        ({"status": "optimal", "cost": 5, "assignment": [-1, 2]}, "answered"),
        ({"status": "optimal", "cost": 4, "assignment": [-1, 2]}, "wrong"),
        ({"status": "optimal", "assignment": [-1, -2]}, "wrong"),
        ({"status": "feasible", "assignment": [-1, 2]}, "error"),
    ],
)
def test_an_answer_must_agree_with_its_assignment(prepared, said, ending):
    assert judged(Finished(0, 0.1, 1, json.dumps(said), ""), prepared).ending == ending


def test_a_certificate_must_prove_the_value_that_was_answered(prepared):
    assert certify(prepared, "5/4", 10).fault == ""
    assert certify(prepared, "1", 10).fault != ""


@pytest.mark.parametrize(
    ("peer", "module"),
    [
        ("rc2", "pysat"),
        ("rc2-stratified", "pysat"),
        ("cpsat", "ortools"),
        ("toulbar2", "pytoulbar2"),
    ],
)
def test_each_peer_answers(peer, module, folder, prepared, tmp_path):
    if find_spec(module) is None:
        pytest.skip(f"{peer} is not installed: see benchmarks/requirements.txt")
    assert answer(peer, prepared, 60).value == "5/4"
    clash = prepare(folder / "toy-clash.wcnf", tmp_path / "clash.wcnf")
    assert answer(peer, clash, 60).value == "infeasible"


def test_a_process_is_killed_at_the_limit_and_has_its_own_peak_memory():
    assert run_python(["-c", "import signal; signal.pause()"], 0.2).status < 0
    small, big = (run_python(["-c", f"b'x' * {n}"], 60).peak_bytes for n in (1, 10**8))
    assert small < 4e7 < 1e8 < big


def test_scores_count_only_right_answers_in_time():
    result = scores(
        [
            *(run("a-1", "a2sat", 1), run("a-1", "rc2", 2), run("a-1", "cpsat", 0.5, "4")),
            *(run("b-1", "a2sat", 3), run("b-1", "rc2", 60), run("b-1", "cpsat", 10, None)),
            run("c-1", "a2sat", 1, known="2"),
        ]
    )
    assert [(r.instance, r.solver) for r, _ in result.faults] == [
        ("a-1", "cpsat"),
        ("c-1", "a2sat"),
    ]
    assert result.instances == ["a-1", "b-1"]
    par2 = {solver: result.par2(solver, result.instances) for solver in result.times}
    assert par2 == {"a2sat": 2, "rc2": 11, "cpsat": 20, TOGETHER: 11}


def test_targets_can_be_met_and_missed():
    ours = [run("a-1", "a2sat", 1, large=True), run("b-1", "a2sat", 0.1)]
    theirs = [run("a-1", "rc2", 60, large=True), run("b-1", "rc2", 0.2)]
    assert [t.met for t in targets.suite_targets(scores(ours + theirs))] == [True] * 5
    worse = [evolve(ours[0], seconds=7), evolve(ours[1], certified=False, note="rejected")]
    assert [t.met for t in targets.suite_targets(scores(worse + theirs))] == [False] * 5
    found = [
        *targets.certificate_targets([CertificateCost("a", "", 1, 1.2, 2.5, 1)]),
        *targets.growth_targets([Growth(10, "", 1, 1, 2000), Growth(100, "", 1, 14, 21000)]),
        *targets.startup_targets([Startup("", 0.02, 0.18)]),
    ]
    assert [target.met for target in found] == [True, False, False, True, True, False]


def test_the_generator_is_seeded_and_plants_a_solution():
    clauses = list(planted(40, 2, seed=5))
    assert clauses == list(planted(40, 2, seed=5)) != list(planted(40, 2, seed=6))
    assert len(clauses) == 40
    assert brute_force(Formula.of(clauses)) <= 2
    assert brute_force(Formula.of(planted(40, 0, seed=5))) == 0


def test_a_run_is_saved_and_a_wrong_optimum_fails_it(folder, tmp_path, capsys):
    options = [str(folder), "--results", str(tmp_path / "results")]
    assert main(["run", *options, "--solvers", "a2sat"]) == 0
    saved = load(tmp_path / "results/set/runs.json", Run)
    assert [(r.value, r.certified) for r in saved] == [("infeasible", True), ("5/4", True)]
    first = capsys.readouterr().out
    assert main(["report", *options]) == 0
    assert capsys.readouterr().out == first
    (folder / "optima.tsv").write_text("name\toptimum\ntoy-weighted\t1.5\n")
    assert main(["run", *options, "--solvers", "a2sat", "--only", "*-weighted"]) == 1
    assert "answered 5/4, but the optimum is 3/2" in capsys.readouterr().out
    assert len(load(tmp_path / "results/set/runs.json", Run)) == 2


@pytest.mark.parametrize(
    ("command", "row"),
    [
        ("startup", "| start-up"),
        ("growth --clauses 100 1000 --violated 3", "| time, 100 to 1,000 clauses"),
        ("certificates {folder} --only toy-weighted", "| checking it"),
        ("jobs {folder} --only toy-weighted", "| geometric mean"),
    ],
)
def test_the_other_measurements_run(command, row, folder, tmp_path, capsys):
    words = [word.format(folder=folder) for word in command.split()]
    assert main([*words, "--repeat", "1", "--results", str(tmp_path)]) == 0
    assert row in capsys.readouterr().out


def test_simulated_workers_share_the_tasks_and_wait_for_their_messages():
    def run(workers, latency):
        crew = Simulated(workers, latency)
        crew.start()
        crew.replies(3 * latency)
        _, verdict = shared(formula, crew, techniques=WEAK[0], pace=HASTY._replace(overdue=1e9))
        assert verdict.optimal
        return crew.now() / latency

    formula = formula_of(dense_cut(random.Random(1), 14, 9))
    assert 4 < run(64, 10.0) < run(1, 10.0) / 3


def test_the_simulation_prints_a_row_for_each_crew(folder, capsys):
    assert main(["simulate", str(folder), "--only", "toy-weighted", "--workers", "2", "3"]) == 0
    assert capsys.readouterr().out.count("| `toy-weighted`") == 2


def test_a_bad_table_of_optima_names_its_line(folder):
    (folder / "optima.tsv").write_text("name\toptimum\na\topen\nb\tseven\n")
    with pytest.raises(InputError, match="line 3"):
        known_optima(folder)
