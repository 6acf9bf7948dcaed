"""The ``a2sat`` command."""

from a2sat.cli.entry import main

__all__ = ["main"]
