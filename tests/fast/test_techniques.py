"""Each technique, with the others switched off, against brute force and the checker."""

import random
from functools import cache

import pytest

from a2sat.fast.state.techniques import ALL_TECHNIQUES, Technique
from tests.fast.families import certified, sample
from tests.support import brute_force

SEEDS = range(160)

# The step that shows a technique at work, where it has one of its own.
STEPS = {
    Technique.PACKING: b"\ncore ",
    Technique.ELIMINATION: b"\neliminate ",
    Technique.DOMINANCE: b"\nprefer ",
    Technique.COVER_RULES: b"\nprefer ",
    Technique.BLOCKS: b"\npart ",
    Technique.CYCLES: b"\ncycle ",
    Technique.CLIQUES: b"\nclique ",
    Technique.FIXING: b"\nfix ",
    Technique.FLOWS: b"\nflow ",
    Technique.SEMIDEFINITE: b"\nsquares ",
    Technique.COVER_SEARCH: b"\ncase ",
    Technique.FLOW_BRANCHING: b"\nbranch ",
}


@cache
def case(seed):
    formula = sample(seed, 3, 8)
    return formula, brute_force(formula)


@pytest.mark.parametrize("technique", [Technique(0), *Technique, ALL_TECHNIQUES], ids=str)
def test_a_technique_alone_finds_and_proves_the_optimum(technique):
    used = 0
    for seed in SEEDS:
        formula, optimum = case(seed)
        _, verdict, certificate = certified(formula, techniques=technique)
        assert (verdict.lower_bound, verdict.cost) == (optimum, optimum), seed
        used += STEPS.get(technique, b"\ntake") in certificate
    assert used >= 10


def test_any_mix_of_techniques_finds_and_proves_the_optimum():
    for seed in SEEDS:
        formula, optimum = case(seed)
        techniques = Technique(random.Random(seed).randrange(ALL_TECHNIQUES.value + 1))
        _, verdict, _ = certified(formula, techniques=techniques)
        assert (verdict.lower_bound, verdict.cost) == (optimum, optimum), seed


def test_formulas_beyond_brute_force_are_proved_optimal():
    for seed in range(200):
        _, verdict, _ = certified(sample(seed, 15, 45))
        assert verdict.lower_bound == verdict.cost, seed
