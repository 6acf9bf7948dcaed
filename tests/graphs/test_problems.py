"""Each problem against a brute force written from its definition."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from a2sat import graphs
from tests.graphs.definitions import (
    NUMBERS,
    PROBLEMS,
    SMALL_NUMBERS,
    atlas,
    identity,
    matching_number,
    multigraphs,
    posed,
    without,
)

pytestmark = pytest.mark.filterwarnings("ignore::a2sat.InputWarning")


def assert_witnesses(name, problem, solution):
    edges = problem.graph.edges
    if isinstance(solution, graphs.Cover):
        assert solution.matching_size == matching_number(frozenset(edges))
        assert solution.excess == solution.value - solution.matching_size
    if isinstance(solution, graphs.KonigSet):
        rest = without(edges, solution.vertices)
        assert all(pair in rest or pair[::-1] in rest for pair in solution.matching)
        assert len({v for pair in solution.matching for v in pair}) == 2 * len(solution.matching)
        assert not without(rest, {first for first, _ in solution.matching})
    if isinstance(solution, graphs.Transversal):
        left, right = solution.sides
        assert sorted([*left, *right, *solution.vertices]) == sorted(problem.graph.vertices)
        assert all((u in left) != (v in left) for u, v in without(edges, solution.vertices))
    if isinstance(solution, graphs.Split):
        left, right = solution.sides
        assert sorted([*left, *right]) == sorted(problem.graph.vertices)
        assert solution.edges == tuple(edges[at] for at in solution.positions)
        for at, weight in enumerate(problem.graph.weights or [1] * len(edges)):
            apart = (edges[at][0] in left) != (edges[at][1] in left)
            counted = {"bipartize": not apart, "frustration": apart == (weight > 0)}.get(
                name, apart
            )
            assert (at in solution.positions) == (counted and weight != 0)


def assert_solved(name, problem, optimum, solutions, **options):
    outcome = graphs.solve(problem, **options)
    assert isinstance(outcome, graphs.Optimal)
    assert outcome.value == outcome.bound == optimum
    assert identity(outcome.solution) in solutions
    assert_witnesses(name, problem, outcome.solution)


def assert_decided(name, problem, optimum, **options):
    sign = -1 if name == "max_cut" else 1
    yes = graphs.decide(problem, optimum, **options)
    assert isinstance(yes, graphs.Yes)
    assert yes.value == optimum
    for short in Fraction(1, 7), 1:
        no = graphs.decide(problem, optimum - sign * short, **options)
        assert isinstance(no, graphs.No)
        assert 0 <= sign * (optimum - Fraction(no.bound)) < short


def assert_listed(name, problem, solutions, **options):
    outcomes = list(graphs.optima(problem, **options))
    assert all(isinstance(outcome, graphs.Optimal) for outcome in outcomes)
    assert len(outcomes) == len(solutions)
    assert {identity(outcome.solution) for outcome in outcomes} == solutions
    assert_witnesses(name, problem, outcomes[-1].solution)


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_graph_of_up_to_six_vertices(name):
    for vertices, edges in atlas(6):
        assert_solved(name, *posed(name, vertices, edges))


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_papers_engine_on_every_graph_of_up_to_four_vertices(name):
    for vertices, edges in atlas(3 if name == "qubo" else 4):
        problem, optimum, solutions = posed(name, vertices, edges)
        assert_solved(name, problem, optimum, solutions, engine="paper")
        assert_decided(name, problem, optimum, engine="paper")
        assert_listed(name, problem, solutions, engine="paper")


@pytest.mark.parametrize("name", ["vertex_cover", "konig_deletion"])
def test_the_encoding_above_a_matching_on_every_graph_of_up_to_six_vertices(name):
    for vertices, edges in atlas(6):
        assert_solved(name, *posed(name, vertices, edges), engine="paper")


@pytest.mark.parametrize("name", PROBLEMS)
@settings(max_examples=40)
@given(graph=multigraphs())
def test_weighted_multigraphs_with_loops(name, graph):
    problem, optimum, solutions = posed(name, *graph)
    assert_solved(name, problem, optimum, solutions)
    assert_decided(name, problem, optimum)


@pytest.mark.parametrize("name", PROBLEMS)
@settings(max_examples=30)
@given(graph=multigraphs(SMALL_NUMBERS))
def test_each_optimum_is_listed_once(name, graph):
    problem, _, solutions = posed(name, *graph)
    assert_listed(name, problem, solutions)


def test_each_konig_set_of_every_graph_of_up_to_five_vertices_is_listed_once():
    for vertices, edges in atlas(5):
        problem, _, solutions = posed("konig_deletion", vertices, edges)
        assert_listed("konig_deletion", problem, solutions)


@settings(max_examples=60)
@given(multigraphs(), st.lists(NUMBERS.map(lambda w: abs(Fraction(w))), min_size=6, max_size=6))
def test_vertex_weights(graph, numbers):
    weights = dict(zip(graph[0], numbers, strict=True))
    problem, optimum, covers = posed("vertex_cover", *graph, weights=weights)
    outcomes = list(graphs.optima(problem))
    assert {outcome.value for outcome in outcomes} == {optimum}
    assert len(outcomes) == len(covers)
    assert {identity(outcome.solution) for outcome in outcomes} == covers
    assert_decided("vertex_cover", problem, optimum)


@settings(max_examples=40)
@given(multigraphs(vertices=5), st.dictionaries(st.sampled_from("abcde"), NUMBERS))
def test_ising_fields(graph, fields):
    problem, optimum, states = posed("ising", *graph, fields=fields)
    assert_solved("ising", problem, optimum, states)
    assert_listed("ising", problem, states)


@pytest.mark.parametrize("engine", ["fast", "paper"])
def test_above_the_matching_k_bounds_the_excess(engine):
    for vertices, edges in atlas(5):
        plain, size, _ = posed("vertex_cover", vertices, edges)
        excess = size - matching_number(frozenset(plain.graph.edges))
        problem = graphs.vertex_cover(plain.graph, above_matching=True)
        assert graphs.decide(problem, excess, engine=engine).solution.excess == excess
        assert isinstance(graphs.decide(problem, excess - 1, engine=engine), graphs.No)


def test_konig_deletion_is_not_the_excess():
    complete = [(u, v) for u in range(4) for v in range(u)]
    assert graphs.solve(graphs.vertex_cover(complete)).solution.excess == 1
    assert graphs.solve(graphs.konig_deletion(complete)).value == 2


@pytest.mark.parametrize("name", ["konig_deletion", "bipartize"])
def test_optima_do_not_multiply_with_parts_that_change_nothing(name):
    edges = [(0, 1), (1, 2), (2, 0), *((v, v + 1) for v in range(10, 90, 2))]
    assert len(list(graphs.optima(getattr(graphs, name)(edges)))) == 3
