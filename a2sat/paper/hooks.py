"""How the pure functions tell of each graph search.

A hook holds for one thread and one run, and has no part in any result.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

_Item = TypeVar("_Item")


def ignore() -> None:
    """The hook that does nothing."""


_SEARCHED: ContextVar[Callable[[], None]] = ContextVar("searched", default=ignore)


@contextmanager
def counting(searched: Callable[[], None]) -> Iterator[None]:
    """Within this block, each search of a graph calls ``searched``."""
    token = _SEARCHED.set(searched)
    try:
        yield
    finally:
        _SEARCHED.reset(token)


def count_search() -> None:
    _SEARCHED.get()()


def uncounted(event: Callable[[_Item], None], value: _Item) -> None:
    """Report an event. The searches that its observer makes are not the algorithm's."""
    token = _SEARCHED.set(ignore)
    try:
        event(value)
    finally:
        _SEARCHED.reset(token)
