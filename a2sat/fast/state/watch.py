"""The engine's line to its caller: when to stop, and what it has found so far."""

from collections.abc import Callable
from typing import Final

from mypy_extensions import i64

NEVER: Final = 1 << 62
"""More work than any search does."""

_WORK_BETWEEN_POLLS: Final = 200_000


class Watch:
    """Counts work in rough nanoseconds / 5. Effort is shared out by this count and not by the
    clock, so a search that is not stopped is the same on every run.

    Costs here are doubled, like those of a ``Graph``.
    """

    def __init__(
        self,
        should_stop: Callable[[], bool],
        report: Callable[[int, int], None],
        enough: int,
    ) -> None:
        self.should_stop = should_stop
        self.report = report
        self.enough = enough  # a solution that costs no more than this ends the search
        self.work: i64 = 0
        self.next_poll: i64 = 0
        self.stopped = False
        self.cost = -1  # negative until there is a solution
        self.bound = 0
        self.out_of_memory = False
        self.reserve = bytes(0)  # memory to give back then, for the way out
        self.interlude: Callable[[], bool] | None = None  # runs at each poll; true ends the search
        # Where a search is shared or saved: who hears of each rest, the work from which it is to
        # be handed on, and how many cases of a cover others could take then.
        self.resting: Callable[[bool], None] | None = None
        self.share_at: i64 = NEVER
        self.fan = 0

    def spend(self, work: i64) -> bool:
        """Count work, and say whether the search must stop."""
        self.work += work
        if self.work >= self.next_poll and not self.stopped:
            self.next_poll = self.work + _WORK_BETWEEN_POLLS
            self.stopped = self.should_stop() or (self.interlude is not None and self.interlude())
        return self.stopped

    def poll(self) -> bool:
        """Ask now whether the search must stop."""
        self.next_poll = 0
        return self.spend(0)

    def rest(self, between_nodes: bool) -> None:
        """Call where the nodes on the search's path hold all that its steps have done."""
        if self.resting is not None:
            self.resting(between_nodes)

    def run_out(self) -> None:
        self.stopped = self.out_of_memory = True
        self.reserve = bytes(0)

    def found(self, cost: int) -> None:
        if self.cost < 0 or cost < self.cost:
            self.cost = cost
            self.stopped = self.stopped or cost <= self.enough
            self.report(cost, self.bound)

    def proved(self, bound: int) -> None:
        """Take a bound on the solutions that the search still looks for."""
        bound = min(bound, self.cost if self.enough < 0 else self.enough + 2)
        if bound > self.bound and not self.stopped:
            self.bound = bound
            self.report(self.cost, bound)
