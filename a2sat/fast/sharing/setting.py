"""What the searches of one run have in common, whether they are shared or saved."""

from collections.abc import Callable
from typing import NamedTuple

from a2sat.fast.sharing.crew import Crew
from a2sat.fast.sharing.values import Pace, Unfinished
from a2sat.fast.state.techniques import Technique
from a2sat.fast.state.watch import Watch


class Setting(NamedTuple):
    watch: Watch
    crew: Crew
    pace: Pace
    techniques: Technique
    packing: int | None  # as in a ``Task``
    remaining: Callable[[], float | None]  # of the time limit
    splice: Callable[[bytes], None]  # takes the certificate's next steps, packed
    # These two ask what is left only if they will save it: from time to time, and at a stop.
    offer: Callable[[Callable[[], Unfinished]], None]
    hold: Callable[[Callable[[], Unfinished]], None]
    tally: Callable[[int, int], None]  # hears of the workers and the open subproblems
