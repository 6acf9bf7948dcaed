"""The errors that a2sat raises on purpose."""


class A2SatError(Exception):
    """The base of every error that a2sat raises on purpose."""


class InputError(A2SatError, ValueError):
    """A value or a file is not what it must be. The message names the place and the cause."""


class UsageError(A2SatError, ValueError):
    """The options cannot go together, or ask an engine for what it cannot do."""


class OutputError(A2SatError):
    """A file could not be written. ``outcome`` holds the answer if one was already found."""

    def __init__(self, message: str, outcome: object = None) -> None:
        super().__init__(message)
        self.outcome = outcome


class CheckError(A2SatError):
    """One of a2sat's checks on its own work failed: a fault in a2sat, not in the input."""


class InputWarning(UserWarning):
    """A file was read whole, but something in it deserves a look."""
