"""Lets a run be stopped inside a pass over millions of clauses, with no parameter for it."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from itertools import chain, islice
from typing import TypeVar

from a2sat.model.polling import polled

_Item = TypeVar("_Item")

_STRIDE = 8192
_MANY_CLAUSES = 30_000
_POLL: ContextVar[Callable[[], None]] = ContextVar("poll", default=lambda: None)


@contextmanager
def pacing(check: Callable[[], None]) -> Iterator[None]:
    """Within this block, each paced pass calls ``check`` often. It may raise to end the pass."""
    token = _POLL.set(check)
    try:
        yield
    finally:
        _POLL.reset(token)


def poll() -> None:
    _POLL.get()()


def paced(items: Iterable[_Item]) -> Iterator[_Item]:
    """The same items, one at a time. A list may grow meanwhile, as a search's queue does."""
    return chain.from_iterable(_strides(iter(items)))


def pulsing(items: Iterable[_Item]) -> Iterator[_Item]:
    """As ``paced``, but a short pass never polls, so a small run has a solution when it stops."""

    def stop() -> bool:
        poll()
        return False

    return polled(items, stop)


def _strides(items: Iterator[_Item]) -> Iterator[Iterable[_Item]]:
    for item in items:
        poll()
        yield (item,)
        yield islice(items, _STRIDE)


def packer(clauses: int) -> Callable[[Iterable[int]], Sequence[int]]:
    """How to keep numbers for so many clauses. Tuples read faster, but are slow to free."""
    return tuple if clauses < _MANY_CLAUSES else partial(array, "q")
