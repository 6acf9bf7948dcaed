"""What goes into the library and what comes out."""

import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import islice

import networkx as nx
import pytest

import a2sat
from a2sat import InputError, InputWarning, UsageError, graphs
from a2sat.graphs import cover
from tests.support import ROOT

TRIANGLE = [("a", "b"), ("b", "c"), ("c", "a")]
MAKERS = [
    graphs.vertex_cover,
    graphs.konig_deletion,
    graphs.odd_cycle_transversal,
    graphs.bipartize,
    graphs.max_cut,
]


@pytest.mark.parametrize(
    ("kind", "value"), [(nx.Graph, 1), (nx.DiGraph, 2), (nx.MultiGraph, 3), (nx.MultiDiGraph, 3)]
)
def test_each_edge_of_each_kind_of_networkx_graph_counts(kind, value):
    graph = kind([(1, 2), (2, 1), (1, 2)])
    for given in graph, graph.edges, graph.edges(data=True):
        assert graphs.solve(graphs.max_cut(given)).value == value


def test_the_answer_is_in_the_users_own_nodes():
    hub = frozenset({1})
    graph = nx.star_graph([hub, (0, 0), "leaf", 2.5])
    graph.add_node("alone")
    assert graphs.solve(graphs.vertex_cover(graph)).solution.vertices == (hub,)
    sides = graphs.solve(graphs.bipartize(graph)).solution.sides
    assert {(0, 0), "leaf", 2.5} <= set(sides[1])
    assert "alone" in sides[0] + sides[1]


def test_floats_are_the_decimals_that_they_print_as():
    assert graphs.solve(graphs.max_cut([(1, 2, 0.1), (2, 3, 0.2)])).value == Decimal("0.3")


def test_attributes_are_chosen_by_name():
    graph = nx.Graph([(1, 2, {"weight": 5, "sign": -1, "cost": 7}), (2, 3, {"sign": 1})])
    nx.set_node_attributes(graph, {1: 1, 2: 3, 3: 1.5}, "price")
    assert graphs.solve(graphs.max_cut(graph)).value == 6
    assert graphs.solve(graphs.max_cut(graph, weight="cost")).value == 8
    assert graphs.solve(graphs.frustration(graph)).solution.sides == ((1,), (2, 3))
    with pytest.warns(InputWarning, match="weights, which vertex cover ignores"):
        lightest = graphs.solve(graphs.vertex_cover(graph, weights="price"))
    assert (lightest.value, lightest.solution.vertices) == (Decimal("2.5"), (1, 3))


def test_qubo_and_ising_take_mappings():
    best = graphs.solve(graphs.qubo({("x", "x"): -1, ("y", "y"): -2, ("x", "y"): 4}))
    assert (best.value, best.solution.state) == (-2, {"x": 0, "y": 1})
    ground = graphs.solve(graphs.ising({("s", "t"): 1}, {"s": 0.5, "u": -1}))
    assert (ground.value, ground.solution.state) == (Fraction(-5, 2), {"s": -1, "t": 1, "u": 1})


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: graphs.max_cut("graph.txt"), "a2sat.graphs.read"),
        (lambda: graphs.max_cut(["ab"]), "position 0"),
        (lambda: graphs.max_cut({1: [2]}), "position 0"),
        (lambda: graphs.max_cut([(1, 2), ([], 2)]), "position 1.*hashable"),
        (lambda: graphs.max_cut([(1, 2, "3")]), r"edge \(1, 2\).*must be a number"),
        (lambda: graphs.max_cut([(1, 2, float("nan"))]), "finite"),
        (lambda: graphs.max_cut([(1, 2, Decimal("1e99999999"))]), "digits"),
        (lambda: graphs.max_cut(nx.path_graph(2), weight="cost"), "no edge has"),
        (lambda: graphs.frustration(TRIANGLE), "no signs"),
        (lambda: graphs.frustration([(1, 2, -1), (2, 3)]), r"edge \(2, 3\): it has no sign"),
        (lambda: graphs.frustration([(1, 2, True)]), "must be a number"),
        (lambda: graphs.qubo(TRIANGLE), "coefficient"),
        (lambda: graphs.ising([], [1]), "fields maps"),
        (lambda: graphs.vertex_cover(TRIANGLE, weights={"a": 1}), "'b' has no weight"),
        (lambda: graphs.vertex_cover([(1, 1)], weights={1: -1}), "negative"),
        (lambda: graphs.vertex_cover(TRIANGLE, weights="price"), "mapping"),
        (lambda: graphs.solve(TRIANGLE), "expected a problem"),
        (lambda: graphs.optima(TRIANGLE), "expected a problem"),
        (lambda: graphs.decide(graphs.max_cut(TRIANGLE), "2"), "k must be a number"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_options_that_do_not_fit_are_refused():
    with pytest.raises(UsageError, match="weights"):
        graphs.vertex_cover([], weights={}, above_matching=True)
    with pytest.raises(TypeError, match="assume"):
        graphs.solve(graphs.max_cut([]), assume=[1])
    with pytest.raises(TypeError, match="certificate"):
        graphs.optima(graphs.max_cut([]), certificate="proof")


@pytest.mark.parametrize("make", MAKERS)
def test_problems_reductions_and_outcomes_are_values(make):
    problem = make(TRIANGLE)
    for value in problem, problem.reduction(), graphs.solve(problem):
        copy = pickle.loads(pickle.dumps(value))
        assert (copy, hash(copy)) == (value, hash(value))


@pytest.mark.parametrize("engine", ["fast", "paper"])
@pytest.mark.parametrize("make", MAKERS)
def test_a_formula_goes_out_to_a_file_and_its_answer_comes_back(make, engine, tmp_path):
    problem = make(nx.petersen_graph())
    reduction = problem.reduction(engine)
    a2sat.write(reduction.formula, tmp_path / "out.wcnf")
    elsewhere = a2sat.solve(a2sat.read(tmp_path / "out.wcnf"))
    solution = reduction.solution(elsewhere.assignment.literals)
    assert solution == reduction.solution(elsewhere.assignment)
    assert solution.value == reduction.value(elsewhere.cost) == graphs.solve(problem).value


def test_decimal_weights_become_whole_for_other_solvers():
    formula = graphs.max_cut([(1, 2, 0.25), (2, 3, -1.5)]).reduction().formula
    assert [clause.weight for clause in formula] == [1, 1, 6, 6]


def test_the_way_back_refuses_an_assignment_that_breaks_what_is_hard():
    with pytest.raises(InputError, match="uncovered"):
        graphs.vertex_cover(TRIANGLE).reduction().solution([1])
    with pytest.raises(InputError, match="one side"):
        graphs.odd_cycle_transversal(TRIANGLE).reduction().solution([1, 2])


def test_a_large_graph_gets_its_matching_only_when_asked(monkeypatch):
    monkeypatch.setattr(cover, "UNASKED_MATCHING_LIMIT", 2)
    assert graphs.solve(graphs.vertex_cover(TRIANGLE)).solution.excess is None
    assert graphs.solve(graphs.vertex_cover(TRIANGLE, above_matching=True)).solution.excess == 1


@pytest.mark.parametrize("engine", ["fast", "paper"])
@pytest.mark.parametrize("make", MAKERS)
def test_a_stopped_search_gives_what_it_has(make, engine):
    problem = make(nx.gnm_random_graph(2500, 12_000, seed=1))
    outcome = graphs.solve(problem, engine=engine, time_limit=0)
    assert isinstance(outcome, graphs.Feasible | graphs.Unknown)
    assert outcome.bound >= 0
    (last,) = graphs.optima(problem, engine=engine, stop=lambda: True)
    assert isinstance(last, graphs.Feasible | graphs.Unknown)


@pytest.mark.parametrize(
    "problem",
    [graphs.konig_deletion(nx.complete_graph(6)), graphs.qubo({(v, v): 0 for v in range(40)})],
)
def test_a_list_that_is_cut_short_says_so(problem):
    seen = []
    for outcome in islice(graphs.optima(problem, stop=lambda: len(seen) >= 2), 10):
        seen.append(outcome)
    assert [type(outcome) for outcome in seen] == [graphs.Optimal] * 2 + [graphs.Unknown]


def test_progress_is_in_the_problems_own_terms():
    reports = []
    outcome = graphs.solve(graphs.max_cut(nx.petersen_graph()), on_progress=reports.append)
    assert outcome.value == 12
    assert reports
    assert all((report.value or 0) <= 12 <= report.bound for report in reports)


def test_debug_mode_reports_its_checks():
    assert graphs.solve(graphs.bipartize(TRIANGLE), debug=True).checks["theorem-7"].held > 0


def test_a_state_can_be_drawn_but_not_on_another_graph(tmp_path):
    problem = graphs.ising({("s", "t"): 1})
    graphs.plot(problem, graphs.solve(problem).solution, tmp_path / "spins.svg")
    assert "Energy -1" in (tmp_path / "spins.svg").read_text(encoding="utf-8")
    with pytest.raises(InputError, match="other vertices"):
        graphs.plot(graphs.ising([]), graphs.solve(problem).solution, tmp_path / "other.svg")


def test_edge_lists_and_plain_files_import_nothing_heavy():
    program = (
        "import sys; from a2sat import graphs;"
        "graphs.solve(graphs.konig_deletion(graphs.read('-')));"
        "print({'networkx', 'matplotlib', 'numpy'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", program]
    done = subprocess.run(command, input=b"7 8\n8 9\n", capture_output=True, cwd=ROOT, check=True)
    assert done.stdout.strip() == b"set()"
