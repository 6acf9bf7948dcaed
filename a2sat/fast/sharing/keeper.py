"""When a checkpoint is written. One that cannot be written must not cost the search."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from a2sat.fast.sharing.journal import Journal
from a2sat.fast.sharing.stored import State, Store, first_text
from a2sat.files.sink import check_writable
from a2sat.model.errors import OutputError, warn
from a2sat.model.search import Stop

_TIMES_ITS_COST = 20  # the least interval


class Keeper:
    """``found`` is the state that an earlier run left, if there was one."""

    def __init__(self, name: str, question: bytes, interval: float) -> None:
        self.name = name
        self.interval = interval
        self.failure: OutputError | None = None
        self.found: State | None = None
        self._due = time.monotonic() + interval
        # A stopped search ends its scopes, which a later run must find open.
        self._held: State | None = None
        self._late: list[bytes] = []
        try:
            if not os.path.exists(name):
                check_writable(name)
                self._store = Store(Journal.new(name, question, first_text()))
                return
            self._store = Store(Journal.opened(name, question))
        except OSError as error:
            raise self._error(error) from None
        try:
            self.found = self._store.load()
        except BaseException:
            self.close()
            raise

    @property
    def holds(self) -> bool:
        return self._held is not None

    def steps(self) -> Iterator[bytes]:
        return self._store.journal.steps()

    def add_steps(self, packed: bytes) -> None:
        if self._held is not None:
            self._late.append(packed)
        elif self.failure is None:
            with self._guarded():
                self._store.journal.add_steps(packed)

    def save_if_due(self, state: Callable[[], State], stop: Stop) -> None:
        began = time.monotonic()
        if began >= self._due and self.failure is None and self._held is None:
            with self._guarded():
                self._store.save(state())
                cost = time.monotonic() - began
                self._due = began + max(self.interval, _TIMES_ITS_COST * cost)
                self._store.journal = self._store.journal.compacted(stop)

    def hold(self, state: State) -> None:
        """The state at a stop. It is saved at the end, with the best solution then."""
        self._held = state

    def finish(self, state: State, answered: bool) -> None:
        """``state`` goes with all the steps."""
        held, self._held = self._held, None
        if held is not None and not answered:
            state = held._replace(best=state.best)
        else:
            for packed in self._late:
                self.add_steps(packed)
        if self.failure is None:
            with self._guarded():
                self._store.save(state)

    def close(self) -> None:
        self._store.journal.close()

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self.failure = self._error(error)
            warn(f"{self.failure}; the search goes on, and the checkpoint stays as last saved")

    def _error(self, error: OSError) -> OutputError:
        return OutputError(f"cannot write {self.name}: {error.strerror or error}")
