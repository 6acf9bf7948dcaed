"""The library's front: pose the question to an engine, and check what comes back."""

from fractions import Fraction
from typing import NamedTuple, TypeVar, Unpack

from attrs import evolve

from a2sat.certificate.kernel.weighing import false_clauses
from a2sat.model.assignment import Assignment, true_column
from a2sat.model.errors import CheckError, OutOfMemoryError, OutputError
from a2sat.model.formula import Formula, objective
from a2sat.model.keywords import takes
from a2sat.model.outcomes import (
    Clash,
    Decision,
    Feasible,
    Infeasible,
    No,
    Optimal,
    Outcome,
    Solution,
    Unknown,
    Yes,
)
from a2sat.model.search import Control, Finding, Progress
from a2sat.model.weight import Weight, checked_number, checked_weight, total
from a2sat.solving.options import FormulaSearching, Options
from a2sat.solving.posing import (
    Scale,
    checked_scale,
    formula_of,
    may_be_mistyped,
    warn_of_strangers,
    with_assumptions,
)

_Answer = TypeVar("_Answer")


@takes(FormulaSearching.__optional_keys__, Options)
def solve(formula: Formula, **options: Unpack[FormulaSearching]) -> Outcome:
    """Find a lightest set of clauses whose deletion makes the formula satisfiable.

    >>> solve(Formula.of([(1, 2), (-1, 2), (1, -2), (-1, -2)])).cost
    1
    """
    return solve_with(*received(formula, Options(**options)))


@takes(FormulaSearching.__optional_keys__, Options)
def decide(formula: Formula, k: Weight | float, **options: Unpack[FormulaSearching]) -> Decision:
    """Can deleting clauses that weigh at most ``k`` make the formula satisfiable?

    >>> decide(Formula.of([(1,), (-1,)]), k=0)
    No(lower_bound=1, clash=None)
    """
    formula, checked = received(formula, Options(**options))
    return decide_with(formula, checked_limit(formula, k, "k"), checked)


def received(formula: Formula, options: Options) -> tuple[Formula, Options]:
    """A public verb's arguments, as the functions behind it take them."""
    formula = formula_of(formula)
    doubtful = [literal for literal in options.assume if may_be_mistyped(formula, literal)]
    warn_of_strangers(formula, doubtful, "assume")
    return formula, options


def checked_limit(formula: Formula, k: object, what: str) -> Weight:
    """A limit may be negative only where a file states an objective."""
    return checked_weight(k, what) if objective(formula) is None else checked_number(k, what)


def solve_with(formula: Formula, options: Options) -> Outcome:
    """``solve``, with its options in one value."""
    finding, best, bound = _search(formula, None, options)
    checks = finding.checks
    outcome: Outcome
    if isinstance(bound, Clash):
        outcome = Infeasible(bound, checks=checks)
    elif best is None:
        outcome = Unknown(bound, checks=checks)
    elif best.cost == bound:
        outcome = Optimal(best.cost, best.removed, best.assignment, checks=checks)
    else:
        outcome = Feasible(best.cost, best.removed, best.assignment, bound, checks=checks)
    return _delivered(outcome, finding)


def decide_with(formula: Formula, k: Weight, options: Options) -> Decision:
    """``decide``, with a checked limit, and its options in one value."""
    limit = Fraction(k)
    finding, best, bound = _search(formula, limit, options)
    checks = finding.checks
    decision: Decision
    if isinstance(bound, Clash):
        decision = No(k, bound, checks=checks)
    elif best is not None and Fraction(best.cost) <= limit:
        bound = best.cost if best.cost == bound else bound
        decision = Yes(best.cost, best.removed, best.assignment, bound, checks=checks)
    elif Fraction(bound) > limit:
        decision = No(bound, checks=checks)
    else:
        decision = Unknown(bound, best, checks=checks)
    return _delivered(decision, finding)


class _Result(NamedTuple):
    """A finding in the file's own costs. Where there is no solution, the bound is the reason."""

    finding: Finding
    best: Solution | None
    bound: Weight | Clash


def _search(formula: Formula, k: Fraction | None, options: Options) -> _Result:
    control = options.control()
    scale, posed = checked_scale(formula), with_assumptions(formula, options.assume)
    limit = None
    if k is not None:
        limit = k - Fraction(scale.offset)
        limit = max(Fraction(0), limit if scale.room is None else min(limit, scale.room))
    runner = options.chosen.runner()
    finding = runner.run(posed, limit, _scaled(control, scale), **options.extras)
    best = _checked(posed, finding)
    if finding.lower_bound is None:
        return _Result(finding, None, _clash(formula, options, control))
    if scale.forbids(finding.lower_bound):
        return _Result(finding, None, Clash(()))
    if best is not None:
        best = None if scale.forbids(best.cost) else evolve(best, cost=scale.cost(best.cost))
    return _Result(finding, best, scale.bound(finding.lower_bound))


def _scaled(control: Control, scale: Scale) -> Control:
    """The control, for an engine that knows only the weights. A bound at the top ends the run."""
    if not scale.offset and scale.room is None:
        return control
    hopeless = False

    def hear(progress: Progress) -> None:
        nonlocal hopeless
        hopeless = scale.forbids(progress.lower_bound)
        weight = progress.cost
        cost = None if weight is None or scale.forbids(weight) else scale.cost(weight)
        control.relay(progress, cost, scale.bound(Fraction(progress.lower_bound)))

    return evolve(control, stop=lambda: hopeless or control.should_stop(), on_progress=hear)


def _delivered(answer: _Answer, finding: Finding) -> _Answer:
    if finding.failure is not None:
        raise OutputError(str(finding.failure), answer) from finding.failure
    if finding.out_of_memory:
        raise OutOfMemoryError("out of memory: the answer is the best found until then", answer)
    return answer


def _checked(posed: Formula, finding: Finding) -> Solution | None:
    """The finding's solution, weighed afresh on the formula as the user gave it."""
    if finding.assignment is None:
        return None
    solution = _weighed(posed, finding.assignment)
    if finding.lower_bound is None or finding.lower_bound > Fraction(solution.cost):
        raise CheckError(f"the engine's lower bound exceeds its solution of cost {solution.cost}")
    return solution


def _weighed(posed: Formula, assignment: Assignment) -> Solution:
    removed, weights = false_clauses(posed, true_column(assignment))
    soft = [weight for weight in weights if weight is not None]
    if len(soft) < len(weights):
        position = removed[weights.index(None)]
        raise CheckError(f"the engine's solution breaks the hard clause at position {position}")
    return Solution(total(soft), tuple(removed), assignment)


def _clash(formula: Formula, options: Options, control: Control) -> Clash:
    from a2sat.explanation.clash import minimal_clash  # kept out of start-up

    clash = minimal_clash(formula, options.assume, control.should_stop)
    if clash is None:
        raise CheckError("the engine found the hard clauses to clash, but they can all hold")
    return clash
