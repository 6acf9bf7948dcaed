"""Each optimal solution of a problem, once.

The library lists each optimal set of deleted clauses once. So the formula gets what it takes for
those sets and the problem's solutions to correspond. König deletion has no such formula.
"""

from collections.abc import Hashable, Iterator, Sequence
from itertools import product
from typing import cast

from attrs import evolve
from pyrsistent import pmap

from a2sat._optima import optima_with
from a2sat._solving import Options
from a2sat.graphs.cover import VertexCover
from a2sat.graphs.graph import Ends, components, touched
from a2sat.graphs.konig import KonigDeletion
from a2sat.graphs.konig_sets import konig_optima
from a2sat.graphs.outcomes import Optimal, Outcome, Unknown
from a2sat.graphs.problem import Reduction
from a2sat.graphs.searching import outcome_of, posed
from a2sat.graphs.solutions import S, Solution, State
from a2sat.graphs.spins import SpinProblem
from a2sat.graphs.splits import SplitProblem
from a2sat.model.formula import Formula
from a2sat.model.search import Control
from a2sat.model.weight import Weight


def optima_reduced(reduction: Reduction[S], options: Options) -> Iterator[Outcome[S]]:
    """An ``Optimal`` for each; if the list is cut short, ``Feasible`` or ``Unknown`` at its end."""
    # Each branch gives its problem's own solutions, which mypy cannot tell from its class.
    return cast("Iterator[Outcome[S]]", _optima(reduction, options))


def _optima(reduction: Reduction[Solution], options: Options) -> Iterator[Outcome[Solution]]:
    problem, formula = reduction.problem, reduction.formula
    if isinstance(problem, KonigDeletion):
        return konig_optima(problem, options)
    if isinstance(problem, SpinProblem):
        return _ground_states(problem, reduction, options)
    if isinstance(problem, SplitProblem):
        size, ends = len(problem.graph.vertices), _pulling(problem.graph.ends, problem.pulls())
        formula = _pinned(formula, size, ends)
    matching = reduction._encoding.matching
    if isinstance(problem, VertexCover) and options.uses_paper and matching is not None:
        # Weightless clauses tell which end of a matched edge a cover takes.
        tellers = [(-u - 1,) for u, _ in matching.pairs]
        formula = formula.extend(tellers, weights=[0] * len(tellers))
    return _listed(reduction, formula, options)


def _listed(reduction: Reduction[S], formula: Formula, options: Options) -> Iterator[Outcome[S]]:
    return (outcome_of(reduction, item) for item in optima_with(formula, posed(reduction, options)))


def _pulling(ends: Sequence[Ends], pulls: Sequence[Weight]) -> list[Ends]:
    return [pair for pair, pull in zip(ends, pulls, strict=True) if pull]


def _pinned(formula: Formula, size: int, ends: Sequence[Ends]) -> Formula:
    """Swapping the sides of a component changes no edge, so one vertex of each stays put."""
    busy = set(touched(ends))
    return formula.extend(hard=[(-c[0] - 1,) for c in components(size, ends) if c[0] in busy])


def _ground_states(
    problem: SpinProblem[Hashable], reduction: Reduction[Solution], options: Options
) -> Iterator[Outcome[Solution]]:
    """Here a swap does give another state, in each component that the field does not hold."""
    control = Control(options.time_limit, options.stop)
    names = problem.graph.vertices
    all_ends, pulls, _ = problem.pulled()
    ends = _pulling(all_ends, pulls)
    free = [part for part in components(len(names) + 1, ends) if len(names) not in part]
    for outcome in _listed(reduction, _pinned(reduction.formula, len(names) + 1, ends), options):
        yield outcome
        if not isinstance(outcome, Optimal) or not isinstance(found := outcome.solution, State):
            return
        for flips in filter(any, product((False, True), repeat=len(free))):
            if control.should_stop():
                yield Unknown(outcome.bound, checks=outcome.checks)
                return
            flipped = (
                names[v] for part, flip in zip(free, flips, strict=True) if flip for v in part
            )
            changes = {name: problem.down + 1 - found.state[name] for name in flipped}
            yield evolve(outcome, solution=State(found.value, pmap({**found.state, **changes})))
