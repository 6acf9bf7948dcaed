"""What ``solve`` and ``decide`` answer for a graph. Take these apart with ``match``.

A ``bound`` is in the problem's own terms: no solution's value is below it, or for max-cut above it.
"""

from typing import ClassVar, Generic, NoReturn, TypeAlias

from attrs import field, frozen

from a2sat.graphs.solutions import S, S_co
from a2sat.model.outcomes import NO_CHECKS, Checks
from a2sat.model.search import Staffed
from a2sat.model.weight import Weight


@frozen
class _Checked:
    checks: Checks = field(default=NO_CHECKS, kw_only=True, repr=False)


@frozen
class _Solved(_Checked, Generic[S_co]):
    solution: S_co
    bound: Weight

    @property
    def value(self) -> Weight:
        return self.solution.value

    @property
    def status(self) -> str:
        return "optimal" if self.value == self.bound else "feasible"


@frozen
class Optimal(_Solved[S_co]):
    """A solution that is proved to be a best one."""


@frozen
class Feasible(_Solved[S_co]):
    """The best solution found before the search was stopped."""


@frozen
class Yes(_Solved[S_co]):
    """A solution that is as good as k asks. It need not be a best one."""


@frozen
class No(_Checked):
    """No solution is as good as k asks. It is false."""

    status: ClassVar[str] = "unknown"
    bound: Weight

    def __bool__(self) -> bool:
        return False


@frozen
class Unknown(_Checked, Generic[S_co]):
    """The search was stopped with no answer. From ``decide``, ``best`` falls short of k."""

    status: ClassVar[str] = "unknown"
    bound: Weight
    best: S_co | None = None

    def __bool__(self) -> NoReturn:
        raise TypeError("this outcome is neither yes nor no: take it apart with match")


Outcome: TypeAlias = Optimal[S] | Feasible[S] | Unknown[S]
Decision: TypeAlias = Yes[S] | No | Unknown[S]


@frozen(getstate_setstate=False)
class Progress(Staffed):
    """A report from a running search: ``a2sat.Progress`` in the problem's own terms."""

    seconds: float
    value: Weight | None
    bound: Weight
    compression: tuple[int, int] | None = None


@frozen
class Verified:
    """What a certificate proves: the ``bound``, and that some solution is as good as ``value``."""

    bound: Weight
    value: Weight | None

    @property
    def optimal(self) -> bool:
        """Whether the two meet."""
        return self.value == self.bound
