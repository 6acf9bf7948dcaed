"""Quick bounds on the optimum, which are not the paper's and take no part in its search.

The upper one is the solution that a stopped run gives. The lower one tells early that k is out of
reach.
"""

from collections.abc import Callable, Set

from a2sat.model.pacing import pulsing
from a2sat.paper.answers import NO, No
from a2sat.paper.cnf import Pair
from a2sat.paper.encoding import Encoding
from a2sat.paper.repair import Satisfied


def greedy(encoding: Encoding, poll: Callable[[], None], *, soft: bool) -> frozenset[int] | No:
    """An assignment of the hard clauses, or NO. With ``soft`` it takes in what else it can."""
    pairs, weights = encoding.pairs, encoding.weights
    satisfied = Satisfied()
    for pair, weight in pulsing(zip(pairs, weights, strict=True)):
        if weight is None:
            poll()
            if satisfied.take(pair):
                return NO
    if soft:
        by_weight: dict[int, list[Pair]] = {}
        for pair, weight in pulsing(zip(pairs, weights, strict=True)):
            if weight is not None:
                by_weight.setdefault(weight, []).append(pair)
        for weight in sorted(by_weight, reverse=True):
            for pair in by_weight[weight]:
                poll()
                satisfied.take(pair)
    return satisfied.true


def cost_of(encoding: Encoding, true: Set[int]) -> int:
    """The weight that an assignment leaves false. A variable that it leaves open is false."""
    return sum(
        weight or 0
        for (one, other), weight in pulsing(zip(encoding.pairs, encoding.weights, strict=True))
        if (abs(one) in true) != (one > 0) and (abs(other) in true) != (other > 0)
    )


def packing(encoding: Encoding, enough: int, poll: Callable[[], None]) -> int:
    """A lower bound, by taking weight from one contradiction after another, up to ``enough``.

    Every solution breaks a clause of each contradiction, and no weight is taken twice.
    """
    satisfied = Satisfied()
    left: dict[Pair, int] = {}
    bound = 0
    for pair, weight in zip(encoding.pairs, encoding.weights, strict=True):
        left[pair] = left.get(pair, 0) + (enough if weight is None else weight)
        poll()
        while left[pair] and (conflict := satisfied.take(pair)):
            poll()
            share = min(left[clause] for clause in conflict)
            bound += share
            if bound >= enough:
                return enough
            for clause in conflict:
                left[clause] -= share
                if left[clause] == 0:
                    satisfied.drop(clause)
    return bound
