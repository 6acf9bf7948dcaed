"""The library's front for explanations."""

from collections.abc import Callable, Iterable

from attrs import evolve

from a2sat._solving import Options, solve_with, with_assumptions
from a2sat.explanation.values import Explanation
from a2sat.model.formula import Formula
from a2sat.model.literal import LiteralLike
from a2sat.model.outcomes import Infeasible, Unknown
from a2sat.model.search import Control, Progress

_SEARCH_SHARE = 0.75  # of a time limit: a search that used it all would leave nothing to show


def explain(
    formula: Formula,
    *,
    assume: Iterable[LiteralLike] = (),
    time_limit: float | None = None,
    stop: Callable[[], bool] | None = None,
    on_progress: Callable[[Progress], object] | None = None,
) -> Explanation:
    """Solve the formula, and find contradictions that show why so much must be deleted.

    The options are those of ``solve``.

    >>> explanation = explain(Formula.of([(1,), (-1, 2), (-2,), (3,)]))
    >>> explanation.shown, explanation.contradictions[0].clauses
    (1, (0, 1, 2))
    """
    from a2sat.explanation.explaining import explain_clash, explain_solution

    options = Options(assume=assume, time_limit=time_limit, stop=stop, on_progress=on_progress)
    control = Control(time_limit, stop)
    if time_limit is not None:
        options = evolve(options, time_limit=time_limit * _SEARCH_SHARE)
    outcome = solve_with(formula, options)
    if isinstance(outcome, Infeasible):
        return explain_clash(formula, outcome)
    if isinstance(outcome, Unknown):
        return Explanation(outcome, (), 0, stopped=True)
    posed = with_assumptions(formula, options.assume)
    return explain_solution(posed, len(formula), outcome, control.should_stop)
