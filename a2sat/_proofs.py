"""The one place where a2sat imports ``proofs``. This module is itself imported on demand."""

from a2sat.paper import Observer
from proofs import Monitor


def debug_monitor(listener: Observer) -> Monitor:
    """A new monitor, which tells the listener of each verdict."""
    return Monitor(listener)
