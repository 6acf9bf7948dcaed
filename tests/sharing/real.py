"""Instances that are shared at the ordinary pace."""

import random
import time
from functools import cache

import a2sat
from tests.fast.families import dense_cut, formula_of

HARD = formula_of(dense_cut(random.Random(1), 100, 1))
ENDLESS = formula_of(dense_cut(random.Random(1), 160, 1))


@cache
def hard_optimum():
    return a2sat.solve(HARD).cost


def written(formula, folder):
    a2sat.write(formula, folder / "formula.wcnf")
    return folder / "formula.wcnf"


def until(condition):
    """What the condition gives once that is true."""
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return value
