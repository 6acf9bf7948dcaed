"""An outcome of ``solve`` or ``decide``, laid flat for the three kinds of output."""

from typing import assert_never

from attrs import frozen

from a2sat.model.outcomes import (
    Checks,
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
from a2sat.model.weight import Weight


@frozen
class Answer:
    """``lower_bound`` is ``None`` just where there is a ``clash``."""

    solution: Solution | None
    lower_bound: Weight | None
    clash: Clash | None
    checks: Checks

    @staticmethod
    def of(outcome: Outcome | Decision) -> "Answer":
        match outcome:
            case Optimal() | Feasible() | Yes():
                return Answer(outcome, outcome.lower_bound, None, outcome.checks)
            case Infeasible():
                return Answer(None, None, outcome.clash, outcome.checks)
            case No():
                bound = outcome.lower_bound if outcome.clash is None else None
                return Answer(None, bound, outcome.clash, outcome.checks)
            case Unknown():
                return Answer(outcome.best, outcome.lower_bound, None, outcome.checks)
            case _:
                assert_never(outcome)

    @property
    def status(self) -> str:
        if self.solution is None:
            return "unknown" if self.clash is None else "infeasible"
        return "optimal" if self.solution.cost == self.lower_bound else "feasible"

    def within(self, k: Weight) -> str:
        """Whether deleting a weight of at most k is enough: ``yes``, ``no`` or ``unknown``."""
        if self.solution is not None and self.solution.cost <= k:
            return "yes"
        return "no" if self.lower_bound is None or self.lower_bound > k else "unknown"
