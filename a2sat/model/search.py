"""What passes between the library's front and an engine while it searches."""

import time
from collections.abc import Callable
from fractions import Fraction
from typing import TypeAlias

from attrs import asdict, evolve, field, frozen

from a2sat.model.assignment import Assignment
from a2sat.model.errors import OutputError
from a2sat.model.outcomes import NO_CHECKS, Checks
from a2sat.model.weight import Weight

Stop: TypeAlias = Callable[[], bool]


class Interrupted(Exception):
    """Unwinds a piece of work once the caller's ``stop`` has come true."""


def never() -> bool:
    return False


@frozen(getstate_setstate=False)
class Staffed:
    """While a search is shared or resumed: how many workers it has, and how many subproblems are
    open. Otherwise both are 0."""

    workers: int = field(default=0, kw_only=True, repr=False)
    subproblems: int = field(default=0, kw_only=True, repr=False)

    def __getstate__(self) -> dict[str, object]:
        return asdict(self, recurse=False)

    def __setstate__(self, state: dict[str, object]) -> None:
        for name, value in {
            "workers": 0,
            "subproblems": 0,
            **state,
        }.items():  # old pickles lack them
            object.__setattr__(self, name, value)


@frozen(getstate_setstate=False)
class Progress(Staffed):
    """A report from a running search.

    ``cost`` is the best so far, or ``None`` before there is a solution. The paper's engine adds
    ``compression``: how many clauses it has taken in, and how many there are.
    """

    seconds: float
    cost: Weight | None
    lower_bound: Weight
    compression: tuple[int, int] | None = None


@frozen
class Control:
    """The caller's hold on a search. An engine asks ``should_stop`` many times a second."""

    time_limit: float | None = None
    stop: Callable[[], bool] | None = None
    on_progress: Callable[[Progress], object] | None = None
    started: float = field(factory=time.monotonic)

    def should_stop(self) -> bool:
        # Kept interpreted: entering it lets Python run signal handlers and switch threads.
        if self.time_limit is not None and time.monotonic() - self.started >= self.time_limit:
            return True
        return self.stop is not None and bool(self.stop())

    def poll(self) -> None:
        """Raise ``Interrupted`` if the search should stop."""
        if self.should_stop():
            raise Interrupted

    def remaining(self) -> float | None:
        """What is left of the time limit."""
        if self.time_limit is None:
            return None
        return max(0.0, self.time_limit - (time.monotonic() - self.started))

    def report(
        self, cost: Weight | None, lower_bound: Weight, compression: tuple[int, int] | None = None
    ) -> None:
        if self.on_progress is not None:
            seconds = time.monotonic() - self.started
            self.on_progress(Progress(seconds, cost, lower_bound, compression))

    def relay(self, heard: Progress, cost: Weight | None, lower_bound: Weight) -> None:
        """Pass on another search's report, with this one's time, cost and bound."""
        if self.on_progress is not None:
            seconds = time.monotonic() - self.started
            self.on_progress(evolve(heard, seconds=seconds, cost=cost, lower_bound=lower_bound))


@frozen
class Finding:
    """An engine's result, before it is checked against the formula.

    ``assignment`` is the best one found that keeps the hard clauses, over all the formula's
    variables. A ``lower_bound`` of ``None`` says that the hard clauses clash. ``failure`` is the
    error of a file that could not be written to its end, which must not cost the finding.
    """

    assignment: Assignment | None
    lower_bound: Fraction | None
    checks: Checks = NO_CHECKS
    failure: OutputError | None = None
    out_of_memory: bool = False  # whether that is what ended the search
