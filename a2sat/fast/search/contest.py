"""When a node tries the semidefinite bound against the linear program, and which of them wins.

The program goes first, since it needs no NumPy and often ends a block at once. The other gets its
try where the program has cost, in a node and below it, a good part of what that try will; or seems
about to. The winner does all that is left of the node, unless that turns on light edges, which are
lost in the semidefinite bound's rounding.
"""

import math
from typing import Final, NamedTuple

from mypy_extensions import i64

from a2sat.fast.state.snapshot import Snapshot

FEWEST_VERTICES: Final = 24
MOST_VERTICES: Final = 1000
_IMPORT_WORK: Final = 20_000_000
# The program's work before a try, as a share of the try's: where vertices have many edges, and
# where they have so few that cycles are the better cuts.
_SHARE_WHEN_DENSE: Final = 0.2
_SHARE_WHEN_SPARSE: Final = 2.0
_SPARSE_DEGREE: Final = 8
_PATIENCE_AFTER_A_WIN: Final = 6.0
_GROWTH: Final = 4.0  # of the program's tree, for each row's length in its gap
_WINNING_SHARE: Final = 0.6  # of the program's gap
_TIMES_WHEN_BLURRED: Final = 3  # the semidefinite bound's work, for the program's second chance


class Try(NamedTuple):
    """What the semidefinite bound made of a node. It is ``blurred`` if it must branch, though it
    lacks less than it gives up to be checked."""

    pair: tuple[int, int] | None
    gap: float
    blurred: bool
    work: int


class Contest:
    def __init__(self) -> None:
        self.patience = 1.0  # it grows while the program wins
        self.import_work: i64 = _IMPORT_WORK
        self.blurs = 0  # since the program last made use of a second chance

    def allowance(self, snapshot: Snapshot, spent: i64, work: i64) -> float:
        """The work that the program may still do first, at a node where it has spent so much.
        ``work`` is the whole search's."""
        size = float(snapshot.size)
        sparse = 2 * snapshot.soft_links < _SPARSE_DEGREE * snapshot.size
        share = _SHARE_WHEN_SPARSE if sparse else _SHARE_WHEN_DENSE
        due = self.patience * share * size * size * (1000.0 + 2.0 * size)
        return max(due - float(spent), float(self.import_work - work))

    def foreseen(self, snapshot: Snapshot, spent: i64, gap: float) -> float:
        """Roughly the work of the program's tree, where it has stalled at the top."""
        length = math.sqrt(2.0 * float(snapshot.links) / float(snapshot.size))
        return float(spent) * (math.pow(_GROWTH, min(gap / length, 3.0)) - 1.0)

    def judge(self, linear_gap: float, semidefinite_gap: float) -> bool:
        """Whether the semidefinite bound has won."""
        won = semidefinite_gap < _WINNING_SHARE * linear_gap
        self.patience = 1.0 if won else _PATIENCE_AFTER_A_WIN * self.patience
        return won

    def second_chance(self, tried: Try) -> int:
        """The program's work at a node that it has lost. Chances grow rarer while they fail."""
        self.blurs += int(tried.blurred)
        due = tried.blurred and self.blurs & (self.blurs - 1) == 0
        return _TIMES_WHEN_BLURRED * tried.work if due else 0

    def overturn(self) -> None:
        self.blurs = 0
        self.patience *= _PATIENCE_AFTER_A_WIN
