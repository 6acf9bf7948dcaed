"""The bitset search: against a plain search for independent sets, brute force and the checker."""

import random
from functools import cache
from itertools import combinations, count, pairwise

import pytest
from librt.random import Random

from a2sat import graphs, read
from a2sat.certificate.auditing import Auditor
from a2sat.fast.covers.bits import has
from a2sat.fast.covers.conflicts import MinConflicts
from a2sat.fast.covers.partition import Partition
from a2sat.fast.covers.recognition import cover_in
from a2sat.fast.engine import search
from a2sat.fast.search.cases import Cases
from a2sat.fast.search.node import Node
from a2sat.fast.state.graph import Graph
from a2sat.fast.state.proof import Proof
from a2sat.fast.state.snapshot import Snapshot
from a2sat.fast.state.techniques import ALL_TECHNIQUES, Technique
from a2sat.fast.state.watch import Watch
from a2sat.model.search import Control
from tests.fast.families import certified, constraints, dense_cover, formula_of
from tests.support import SHARED, brute_force, needs_shared

ENDLESS = 1 << 50


def plain_optimum(clauses):
    """Of a cover whose pairs are hard: take the last prize, or leave it."""
    weights = {abs(pair[0]): weight for pair, weight in clauses if len(pair) == 1}
    rivals = {v: 1 << v for v in weights}
    for pair, _ in clauses:
        rivals[abs(pair[0])] |= 1 << abs(pair[-1])
        rivals[abs(pair[-1])] |= 1 << abs(pair[0])

    @cache
    def most(left):
        last = left.bit_length() - 1
        return left and max(most(left ^ 1 << last), weights[last] + most(left & ~rivals[last]))

    return sum(weights.values()) - most(sum(1 << v for v in weights))


def graph_of(clauses):
    graph = Graph(Proof(None, 0, None))
    for pair, weight in clauses:
        a, b = (2 * abs(literal) + (literal < 0) for literal in (pair[0], pair[-1]))
        if weight is None:
            graph.add_hard(a, b)
        else:
            graph.add_clause(a, b, weight)
    return graph


def idle_watch():
    return Watch(lambda: False, lambda cost, bound: None, -1)


def hard_cover(seed, size):
    rng = random.Random(seed)
    heaviest = rng.choice((1, 1, 5, 200, 10**12))
    return dense_cover(rng, size, rng.uniform(0.3, 0.6), lambda: rng.randint(1, heaviest))


def soft_cover(seed, size, density=0.7):
    rng = random.Random(seed)
    penalties = [None, *range(1, 14)]
    return dense_cover(rng, size, density, lambda: rng.randint(1, 9), lambda: rng.choice(penalties))


def sparse_soft_cover(seed, size):
    return soft_cover(seed, size, 0.3)


def rules_in(certificate):
    return {line.split()[0].decode() for line in certificate.splitlines()}


@pytest.mark.parametrize(
    "techniques", [Technique.COVER_SEARCH, ALL_TECHNIQUES], ids=["alone", "all"]
)
def test_covers_of_several_words_get_the_optimum_without_a_relaxation(techniques):
    for seed in range(12):
        clauses = hard_cover(seed, 58 + seed)
        _, verdict, certificate = certified(formula_of(clauses), techniques=techniques)
        assert verdict.lower_bound == verdict.cost == plain_optimum(clauses), seed
        assert "case" in rules_in(certificate) and "relax" not in rules_in(certificate)


def test_penalties_that_make_no_rivals_are_paid():
    mild = 0
    for seed in range(40):
        formula = formula_of(clauses := soft_cover(seed, 9))
        _, verdict, _ = certified(formula, techniques=Technique.COVER_SEARCH)
        assert verdict.lower_bound == verdict.cost == brute_force(formula), seed
        cover = cover_in(Snapshot(graph_of(clauses), None))
        mild += cover is not None and cover.soft
    assert mild >= 20


@pytest.mark.parametrize(("family", "size"), [(hard_cover, 80), (sparse_soft_cover, 70)])
def test_debug_mode_follows_the_cases_and_the_relaxation_agrees(family, size):
    cases = 0
    for seed in range(3):
        formula = formula_of(family(seed, size))
        auditor = Auditor(formula)
        finding = search(formula, None, Control(), None, ALL_TECHNIQUES, auditor)
        other = search(formula, None, Control(), None, ALL_TECHNIQUES & ~Technique.COVER_SEARCH)
        assert finding.lower_bound == other.lower_bound
        cases += auditor.checks["case"].held
    assert cases > 12


def test_a_limit_is_decided_on_either_side_of_the_optimum():
    for seed in range(6):
        clauses = hard_cover(seed, 50)
        formula, optimum = formula_of(clauses), plain_optimum(clauses)
        assert certified(formula, optimum)[1].cost == optimum
        assert optimum - 1 < certified(formula, optimum - 1)[1].lower_bound <= optimum


def test_a_stop_at_any_moment_leaves_a_true_bound():
    formula = formula_of(dense_cover(random.Random(1), 170, 0.2))
    optimum, interrupted = certified(formula)[1].cost, 0
    for polls in range(2, 120, 12):
        asked = count()
        control = Control(stop=lambda asked=asked, polls=polls: next(asked) >= polls)
        _, verdict, certificate = certified(formula, control=control)
        assert verdict.lower_bound <= optimum
        interrupted += verdict.lower_bound < optimum and certificate.count(b"\ncase ") > 2
    assert interrupted >= 3


@pytest.mark.parametrize("seed", range(6))
def test_a_node_that_leaves_off_between_cases_has_lost_no_solution(seed):
    clauses = hard_cover(seed, 60)
    cutoff = 2 * plain_optimum(clauses) + 2
    node = Node(graph_of(clauses), cutoff, ENDLESS, None, 0)
    cases = Cases(node, cover_in(Snapshot(node.graph, None)), Random(1), idle_watch())
    cases.case_work = 100
    while not node.graph.equal:
        cases.case_work *= 2
        cases.run(None, 0.0, 1e30)
    dropped = {abs(max(pair)) >> 1 for pair in node.graph.equal}
    assert dropped and not node.closed and node.aside >= node.cutoff
    lost = sum(weight for pair, weight in clauses if len(pair) == 1 and abs(pair[0]) in dropped)
    rest = [(pair, w) for pair, w in clauses if dropped.isdisjoint(map(abs, pair))]
    assert min(node.cutoff, 2 * (lost + plain_optimum(rest))) == 2 * plain_optimum(clauses)


def test_a_case_that_is_too_large_is_left_to_a_branch():
    node = Node(graph_of(hard_cover(0, 60)), ENDLESS, 2 * ENDLESS, None, 0)
    cases = Cases(node, cover_in(Snapshot(node.graph, None)), Random(1), idle_watch())
    cases.case_work = 10
    assert cases.run(None, 0.0, 1e30) in list(cases.cover.literals)
    assert not node.graph.equal and node.aside == node.infinity


def test_a_few_odd_clauses_are_branched_away():
    for seed in range(4):
        rng = random.Random(seed)
        clauses = dense_cover(rng, 70, 0.5)
        rivals = {frozenset(map(abs, pair)) for pair, _ in clauses}
        prizes = [pair[0] for pair, _ in clauses[:70]]
        free = [(a, b) for a, b in combinations(prizes, 2) if {abs(a), abs(b)} not in rivals]
        formula = formula_of(clauses + [((a, -b), 1) for a, b in rng.sample(free, 2)])
        _, verdict, certificate = certified(formula)
        assert verdict.lower_bound == verdict.cost
        assert {"branch", "case"} <= rules_in(certificate) and "relax" not in rules_in(certificate)


def test_weights_beyond_machine_integers_go_to_the_relaxation():
    rng = random.Random(1)
    clauses = dense_cover(rng, 30, 0.4, lambda: rng.randint(2**61, 2**62))
    _, verdict, certificate = certified(formula_of(clauses))
    assert verdict.lower_bound == verdict.cost == plain_optimum(clauses)
    assert "cover" not in rules_in(certificate)


def test_a_huge_constant_does_not_keep_a_cover_from_the_bitsets():
    clauses = hard_cover(1, 40)
    _, verdict, certificate = certified(formula_of([*clauses, ((), 10**30)]))
    assert verdict.lower_bound == verdict.cost == 10**30 + plain_optimum(clauses)
    assert "case" in rules_in(certificate)


def test_a_cut_is_no_cover():
    pairs = list(combinations(range(1, 9), 2))
    clauses = [((sign * u, sign * v), 1) for u, v in pairs for sign in (1, -1)]
    assert cover_in(Snapshot(graph_of(clauses), None)) is None


def test_the_variables_of_a_constraint_problem_are_found_again():
    for seed in range(8):
        cover = cover_in(Snapshot(graph_of(constraints(random.Random(seed), 25, 13)), None))
        partition = Partition(cover, ENDLESS, idle_watch())
        assert partition.count == 25 and sorted(partition.order) == list(range(325)), seed
        for low, high in pairwise(partition.start):
            pairs = combinations(partition.order[low:high], 2)
            assert all(has(cover.rivals, a * cover.words, b) for a, b in pairs)
    assert Partition(cover, 0, idle_watch()).count == 325


def test_min_conflicts_keeps_the_hard_clauses_and_is_optimal_where_its_classes_are_tight():
    tight = 0
    for seed in range(20):
        clauses = constraints(random.Random(seed), 8, 6)
        snapshot, watch = Snapshot(graph_of(clauses), None), idle_watch()
        cover = cover_in(snapshot)
        partition = Partition(cover, ENDLESS, watch)
        values = MinConflicts(snapshot, cover, partition, Random(1), watch).run(1e9, 1_000_000)
        true = {name for name, value in snapshot.solution(values).items() if value}
        assert all(true & set(pair) for pair, weight in clauses if weight is None)
        assert snapshot.cost(values) == 2 * len(true)
        if 48 - partition.count == plain_optimum(clauses):
            tight += 1
            assert len(true) == 48 - partition.count, seed
    assert tight >= 5


def test_min_conflicts_finds_a_planted_solution_that_the_classes_prove():
    formula = formula_of(constraints(random.Random(2), 32, 16))
    techniques = Technique.COVER_SEARCH | Technique.MIN_CONFLICTS | Technique.WEIGHTING
    _, verdict, certificate = certified(formula, techniques=techniques | Technique.CYCLES)
    assert verdict.lower_bound == verdict.cost == 32 * 15
    assert certificate.count(b"\ncase ") <= 2 and "branch" not in rules_in(certificate)


def test_a_clique_is_found_and_certified_by_the_same_search(tmp_path):
    rng = random.Random(3)
    edges = [pair for pair in combinations(range(1, 61), 2) if rng.random() < 0.6]
    missing = [(pair, None) for pair in set(combinations(range(1, 61), 2)) - set(edges)]
    units = [((-v,), 1) for v in range(1, 61)]
    found = graphs.solve(graphs.clique(edges), certificate=tmp_path / "clique.cert")
    assert found.value == 60 - plain_optimum(units + missing)
    assert b"\ncase " in (tmp_path / "clique.cert").read_bytes()


@needs_shared
def test_a_tree_that_the_dives_misjudge_is_left_to_the_program():
    """A poll stands for a fixed amount of work."""
    polls = count()
    formula = read(SHARED / "suite/oct-aa41.wcnf.xz")
    assert certified(formula, control=Control(stop=lambda: next(polls) > 1000))[1].optimal
