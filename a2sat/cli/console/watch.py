"""A long run's clock, signals and progress line.

::

    with Watch(arguments.time_limit) as watch:
        try:
            with watch.interruptible():
                formula = read(arguments.file)
        except Stopped:
            ...  # report that nothing is known
        outcome = solve_with(formula, search_options(arguments, watch))
        watch.clear()
        ...  # print it here, where a late signal cannot cost the answer
"""

import os
import signal
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from types import FrameType

from a2sat.cli.console.pipe import watching_pipe
from a2sat.cli.console.terminal import columns, note, show_warning
from a2sat.model.search import Control, Progress, Stop, never
from a2sat.model.weight import weight_text

_REDRAW_SECONDS = 0.1
_QUIET_SECONDS = 0.3  # a quick run shows no progress at all
_READING_GRACE = 0.2  # so that a small file is read, and its faults named, under any limit
_REPEAT_SECONDS = 0.5  # a launcher may pass on the same Ctrl-C that the terminal has sent
_LONGEST_ALARM = 1e8


class Stopped(BaseException):
    """A signal or the time limit ended an interruptible stretch."""


class Watch:
    """Inside ``with``, Ctrl-C, SIGTERM and SIGHUP make ``stop`` true, and so does a closed pipe
    on standard output. A later Ctrl-C abandons the run. An ignored SIGHUP stays ignored.

    ``describe`` words a report for the progress line, and ``listener`` hears every report.
    """

    def __init__(
        self,
        time_limit: float | None = None,
        *,
        describe: Callable[[Progress], str] | None = None,
        listener: Callable[[Progress], object] | None = None,
    ) -> None:
        self._describe = describe or progress_text
        self._listener = listener
        self._started = time.monotonic()
        self.remaining = Control(time_limit, started=self._started).remaining
        self._signalled: float | None = None
        self._raising = False
        self._handlers = ExitStack()
        self._on_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._latest: Progress | None = None
        self._next_draw = self._started + _QUIET_SECONDS
        self._drawn = 0
        self._unheard: Stop = never

    def __enter__(self) -> "Watch":
        self._handlers.enter_context(_handling(signal.SIGINT, self._on_signal))
        self._handlers.enter_context(_handling(signal.SIGTERM, self._on_signal))
        if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
            self._handlers.enter_context(_handling(signal.SIGHUP, self._on_signal))
        self._unheard = self._handlers.enter_context(watching_pipe())
        self._handlers.enter_context(self._clearing_for_warnings())
        return self

    def __exit__(self, *_error: object) -> None:
        self.clear()
        self._handlers.close()

    def stop(self) -> bool:
        """The search's ``stop`` callback. Being called so often, it also keeps the clock going."""
        self._draw()
        return self._signalled is not None or self._unheard()

    def on_progress(self, progress: Progress) -> None:
        """The search's ``on_progress`` callback."""
        self._latest = progress
        if self._listener is not None:
            self._listener(progress)
        self._draw()

    def clear(self) -> None:
        """Take the progress line away. Call this before printing."""
        if self._drawn:
            note("\r" + " " * self._drawn + "\r", end="")
            self._drawn = 0

    def hide(self) -> None:
        """Take the progress line away for good."""
        self.clear()
        self._on_terminal = False

    @contextmanager
    def interruptible(self) -> Iterator[None]:
        """Raise ``Stopped`` in work, such as reading, that may block and asks no ``stop``."""
        try:
            self._raising = True
            if self._signalled is not None:
                raise Stopped
            with _alarm(self.remaining(), self._on_alarm):
                yield
        finally:
            self._raising = False

    @contextmanager
    def _clearing_for_warnings(self) -> Iterator[None]:
        def show(message: Warning | str, *_where: object, **_named: object) -> None:
            self.clear()
            show_warning(message)

        earlier, warnings.showwarning = warnings.showwarning, show
        try:
            yield
        finally:
            warnings.showwarning = earlier

    def _on_signal(self, number: int, frame: FrameType | None) -> None:
        now = time.monotonic()
        if self._signalled is None:
            self._signalled = now
        elif number == signal.SIGINT and now - self._signalled > _REPEAT_SECONDS:
            raise KeyboardInterrupt
        self._on_alarm(number, frame)

    def _on_alarm(self, _number: int, _frame: FrameType | None) -> None:
        if self._raising:
            self._raising = False
            raise Stopped

    def _draw(self) -> None:
        if not self._on_terminal or (now := time.monotonic()) < self._next_draw:
            return
        self._next_draw = now + _REDRAW_SECONDS
        state = "searching" if self._latest is None else self._describe(self._latest)
        text = f"{now - self._started:.1f} s  {state}"[: columns(sys.stderr) - 1].ljust(self._drawn)
        self._drawn = len(text)
        plain = os.environ.get("NO_COLOR") or os.environ.get("TERM", "dumb") == "dumb"
        note(f"\r{text}" if plain else f"\r\x1b[36m{text}\x1b[0m", end="")


def progress_text(progress: Progress, noun: str = "cost", side: str = "lower") -> str:
    """The best cost and the bound, the workers, and how far the paper's engine has come."""
    best = "none yet" if progress.cost is None else weight_text(progress.cost)
    text = f"best {noun} {best}  {side} bound {weight_text(progress.lower_bound)}"
    if progress.workers:
        text += f"  workers {progress.workers:,}  open subproblems {progress.subproblems:,}"
    if progress.compression is None:
        return text
    return "compression {:,} of {:,}  ".format(*progress.compression) + text


@contextmanager
def _handling(number: int, handler: Callable[[int, FrameType | None], None]) -> Iterator[bool]:
    """Handle a signal for a while. Gives false off the main thread, where that cannot be done."""
    with ExitStack() as restore:
        try:
            restore.callback(
                signal.signal, number, signal.signal(number, handler) or signal.SIG_DFL
            )
            handled = True
        except ValueError:
            handled = False
        yield handled


@contextmanager
def _alarm(
    seconds: float | None, handler: Callable[[int, FrameType | None], None]
) -> Iterator[None]:
    """Call the handler when the time is up. Windows has no alarm: there the work runs on."""
    with ExitStack() as restore:
        wanted = seconds is not None and seconds < _LONGEST_ALARM and hasattr(signal, "setitimer")
        if wanted and restore.enter_context(_handling(signal.SIGALRM, handler)):
            earlier = signal.setitimer(signal.ITIMER_REAL, (seconds or 0) + _READING_GRACE)
            restore.callback(signal.setitimer, signal.ITIMER_REAL, *earlier)
        yield
