"""The way into the default engine for a search with workers or a checkpoint."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from fractions import Fraction
from types import FrameType

from attrs import evolve

from a2sat.fast.engine import search
from a2sat.fast.main_line import Engine
from a2sat.fast.sharing.crew import Crew
from a2sat.fast.sharing.driver import Driver
from a2sat.fast.sharing.keeper import Keeper
from a2sat.fast.sharing.stored import question_of
from a2sat.fast.sharing.values import Pace
from a2sat.fast.state.techniques import ALL_TECHNIQUES, Technique
from a2sat.model.formula import Formula
from a2sat.model.search import Control, Finding, Progress

_REPORT_SECONDS = 0.25
PACE = Pace()


def shared_search(
    posed: Formula,
    limit: Fraction | None,
    control: Control,
    write: Callable[[bytes], None] | None,
    crew: Crew,
    checkpoint: str | None,
    techniques: Technique = ALL_TECHNIQUES,
    pace: Pace | None = None,
) -> Finding:
    """``search``, with a crew that it closes."""
    tally, keepers, paced = _Tally(control), list[Keeper](), pace or PACE

    def run(engine: Engine) -> None:
        watch = engine.watch
        if checkpoint is not None:
            question = question_of(engine.clauses, watch.enough)
            keepers.append(Keeper(checkpoint, question, paced.interval))
            ending.callback(keepers[0].close)

        def count(workers: int, subproblems: int) -> None:
            if tally.takes(workers, subproblems, crew.now()):
                watch.report(watch.cost, watch.bound)

        Driver(engine, control, crew, keepers[0] if keepers else None, paced, count).run()

    with _deferring_ctrl_c(checkpoint is not None) as heard, ExitStack() as ending:
        ending.callback(crew.close)
        inner = evolve(
            control, stop=lambda: bool(heard) or control.should_stop(), on_progress=tally.hear
        )
        finding = search(posed, limit, inner, write, techniques, run=run)
    return evolve(finding, failure=keepers[0].failure) if keepers else finding


class _Tally:
    """Adds the workers and the open subproblems to each report."""

    def __init__(self, control: Control) -> None:
        self.control = control
        self.counts = self.told = 0, 0
        self.next_report = 0.0

    def takes(self, workers: int, subproblems: int, now: float) -> bool:
        """True if they deserve a report of their own."""
        self.counts = workers, subproblems
        due = self.counts != self.told and now >= self.next_report
        if due:
            self.next_report = now + _REPORT_SECONDS
        return due

    def hear(self, progress: Progress) -> None:
        self.told = workers, subproblems = self.counts
        if self.control.on_progress is not None:
            self.control.on_progress(evolve(progress, workers=workers, subproblems=subproblems))


@contextmanager
def _deferring_ctrl_c(wanted: bool) -> Iterator[list[int]]:
    """Where Ctrl-C raises ``KeyboardInterrupt``, the first does so only at the block's end."""
    heard: list[int] = []

    def hear(number: int, frame: FrameType | None) -> None:
        if heard:
            raise KeyboardInterrupt
        heard.append(number)

    wanted = wanted and threading.current_thread() is threading.main_thread()
    if not wanted or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield heard
        return
    signal.signal(signal.SIGINT, hear)
    try:
        yield heard
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    if heard:
        raise KeyboardInterrupt
