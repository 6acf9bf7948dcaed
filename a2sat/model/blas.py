"""Holds NumPy's BLAS to one thread, since more only slow such small products and crowd other jobs.

The limit may be the whole process's. So one thread at a time sets it and takes it back, and
others go on beside that thread without waiting.
"""

from _thread import allocate_lock
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from threadpoolctl import ThreadpoolController

_lock = allocate_lock()


@cache
def _controller() -> "ThreadpoolController":
    from threadpoolctl import ThreadpoolController  # kept out of start-up, like NumPy

    import_module("numpy")  # it sees only the libraries that are loaded
    return ThreadpoolController()


@contextmanager
def one_thread() -> Iterator[None]:
    with ExitStack() as held:
        if _lock.acquire(blocking=False):
            held.callback(_lock.release)
            held.enter_context(_controller().limit(limits=1, user_api="blas"))
        yield
