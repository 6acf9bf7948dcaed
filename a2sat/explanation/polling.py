"""Long passes over a formula that the caller can cut short."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TypeAlias, TypeVar

Stop: TypeAlias = Callable[[], bool]

_Item = TypeVar("_Item")
_BATCH = 4096


class Stopped(Exception):
    """The caller asked to stop before a pass was done."""


def never() -> bool:
    return False


def polled(items: Iterable[_Item], stop: Stop) -> Iterator[_Item]:
    """The items. Raises ``Stopped`` soon after ``stop()`` becomes true."""
    rest = iter(items)
    while batch := list(islice(rest, _BATCH)):
        if stop():
            raise Stopped
        yield from batch
