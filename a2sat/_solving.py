"""The library's front: pose the question to an engine, and check what comes back."""

import math
import os
import typing
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TypeAlias

from attrs import field, frozen

from a2sat.model.assignment import Assignment, true_column
from a2sat.model.errors import CheckError, InputError, OutputError, UsageError
from a2sat.model.formula import Formula
from a2sat.model.literal import Literal, LiteralLike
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
from a2sat.model.weight import Weight, checked_weight, plainest, total

Engine: TypeAlias = typing.Literal["fast", "paper"]
FilePath: TypeAlias = str | os.PathLike[str]


def assumptions_of(values: Iterable[LiteralLike]) -> tuple[Literal, ...]:
    """The distinct literals of an ``assume`` argument."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"assume takes a sequence of literals, such as [{values!r}]")
    return tuple(dict.fromkeys(map(Literal.of, values)))


@frozen(kw_only=True)
class Options:
    """The options of ``solve``. ``subject`` names, in a certificate, what the formula encodes."""

    engine: Engine | None = None
    debug: bool = False
    assume: tuple[Literal, ...] = field(default=(), converter=assumptions_of)
    time_limit: float | None = None
    stop: Callable[[], bool] | None = None
    on_progress: Callable[[Progress], object] | None = None
    certificate: FilePath | None = None
    trace: FilePath | None = None
    subject: str = "formula"

    def __attrs_post_init__(self) -> None:
        if self.engine not in (None, "fast", "paper"):
            raise UsageError(f"the engine is 'fast' or 'paper', not {self.engine!r}")
        if self.engine == "fast" and (self.debug or self.trace is not None):
            raise UsageError("debug mode and traces follow the paper's engine, not the fast one")
        if self.uses_paper and self.certificate is not None:
            raise UsageError(
                "the paper's engine writes no certificate: check its run with --debug "
                "(debug=True), or ask the default engine for the certificate"
            )
        limit = self.time_limit
        if limit is not None and (
            not isinstance(limit, int | float) or math.isnan(limit) or limit < 0
        ):
            raise UsageError(f"a time limit is a number of seconds, 0 or more, not {limit!r}")

    @property
    def uses_paper(self) -> bool:
        return self.engine == "paper" or self.debug or self.trace is not None


def solve(
    formula: Formula,
    *,
    engine: Engine | None = None,
    debug: bool = False,
    assume: Iterable[LiteralLike] = (),
    time_limit: float | None = None,
    stop: Callable[[], bool] | None = None,
    on_progress: Callable[[Progress], object] | None = None,
    certificate: FilePath | None = None,
    trace: FilePath | None = None,
) -> Outcome:
    """Find a lightest set of clauses whose deletion makes the formula satisfiable.

    The engine is ``"fast"`` unless ``debug`` or ``trace`` asks for the paper's. The literals in
    ``assume`` must hold. The search ends early, with the best it has, after ``time_limit`` seconds
    or once ``stop()`` is true. ``certificate`` and ``trace`` name files to write.

    >>> solve(Formula.of([(1, 2), (-1, 2), (1, -2), (-1, -2)])).cost
    1
    """
    options = Options(
        engine=engine,
        debug=debug,
        assume=assume,
        time_limit=time_limit,
        stop=stop,
        on_progress=on_progress,
        certificate=certificate,
        trace=trace,
    )
    return solve_with(formula, options)


def decide(
    formula: Formula,
    k: Weight,
    *,
    engine: Engine | None = None,
    debug: bool = False,
    assume: Iterable[LiteralLike] = (),
    time_limit: float | None = None,
    stop: Callable[[], bool] | None = None,
    on_progress: Callable[[Progress], object] | None = None,
    certificate: FilePath | None = None,
    trace: FilePath | None = None,
) -> Decision:
    """Can deleting clauses that weigh at most ``k`` make the formula satisfiable?

    The options are those of ``solve``.

    >>> decide(Formula.of([(1,), (-1,)]), k=0)
    No(lower_bound=1, clash=None)
    """
    options = Options(
        engine=engine,
        debug=debug,
        assume=assume,
        time_limit=time_limit,
        stop=stop,
        on_progress=on_progress,
        certificate=certificate,
        trace=trace,
    )
    return decide_with(formula, k, options)


def solve_with(formula: Formula, options: Options) -> Outcome:
    """``solve``, with its options in one value."""
    posed = with_assumptions(formula, options.assume)
    finding, failure = _search(posed, None, options)
    checks, best = finding.checks, _checked(posed, finding)
    outcome: Outcome
    if finding.lower_bound is None:
        outcome = Infeasible(_clash(formula, options), checks=checks)
    elif best is None:
        outcome = Unknown(plainest(finding.lower_bound), checks=checks)
    elif Fraction(best.cost) == finding.lower_bound:
        outcome = Optimal(best.cost, best.removed, best.assignment, checks=checks)
    else:
        bound = plainest(finding.lower_bound)
        outcome = Feasible(best.cost, best.removed, best.assignment, bound, checks=checks)
    if failure is not None:
        raise OutputError(str(failure), outcome) from failure
    return outcome


def decide_with(formula: Formula, k: Weight, options: Options) -> Decision:
    """``decide``, with its options in one value."""
    limit = Fraction(checked_weight(k, "k"))
    posed = with_assumptions(formula, options.assume)
    finding, failure = _search(posed, limit, options)
    checks, best = finding.checks, _checked(posed, finding)
    decision: Decision
    if finding.lower_bound is None:
        decision = No(k, _clash(formula, options), checks=checks)
    elif best is not None and Fraction(best.cost) <= limit:
        tight = Fraction(best.cost) == finding.lower_bound
        bound = best.cost if tight else plainest(finding.lower_bound)
        decision = Yes(best.cost, best.removed, best.assignment, bound, checks=checks)
    elif finding.lower_bound > limit:
        decision = No(plainest(finding.lower_bound), checks=checks)
    else:
        decision = Unknown(plainest(finding.lower_bound), best, checks=checks)
    if failure is not None:
        raise OutputError(str(failure), decision) from failure
    return decision


def with_assumptions(formula: Formula, assumed: tuple[Literal, ...]) -> Formula:
    """The formula that an engine sees: each assumption is a hard unit clause at its end."""
    if not isinstance(formula, Formula):
        raise InputError(
            f"expected a Formula, not {type(formula).__name__}: see Formula.of and a2sat.read"
        )
    return formula.extend(hard=[(literal,) for literal in assumed]) if assumed else formula


def _search(
    posed: Formula, limit: Fraction | None, options: Options
) -> tuple[Finding, OutputError | None]:
    """Run the engine. A file that fails after the search began must not cost its finding."""
    control = Control(options.time_limit, options.stop, options.on_progress)
    if options.uses_paper:
        from a2sat._run_paper import run_paper

        return run_paper(posed, limit, control, debug=options.debug, trace=options.trace)
    from a2sat._run_fast import run_fast

    return run_fast(posed, limit, control, options.certificate, options.subject, options.assume)


def _checked(posed: Formula, finding: Finding) -> Solution | None:
    """The finding's solution, weighed afresh on the formula as the user gave it."""
    if finding.assignment is None:
        return None
    solution = _weighed(posed, finding.assignment)
    if finding.lower_bound is None or finding.lower_bound > Fraction(solution.cost):
        raise CheckError(f"the engine's lower bound exceeds its solution of cost {solution.cost}")
    return solution


def _weighed(posed: Formula, assignment: Assignment) -> Solution:
    from a2sat.certificate.kernel.weighing import false_clauses

    removed, weights = false_clauses(posed, true_column(assignment))
    soft = [weight for weight in weights if weight is not None]
    if len(soft) < len(weights):
        position = removed[weights.index(None)]
        raise CheckError(f"the engine's solution breaks the hard clause at position {position}")
    return Solution(total(soft), tuple(removed), assignment)


def _clash(formula: Formula, options: Options) -> Clash:
    from a2sat.explanation.clash import minimal_clash

    clash = minimal_clash(formula, options.assume)
    if clash is None:
        raise CheckError("the engine found the hard clauses to clash, but they can all hold")
    return clash
