"""Refusals, and the meter that keeps the checker's work in proportion to its input."""

from typing import Final

WORK_PER_BYTE: Final = 64
WORK_PER_CLAUSE: Final = 256
WORK_TO_START: Final = 1_000_000
COPY_COST: Final = 8
"""Storing an entry costs this many units of work, so the meter bounds memory as well."""


class Refusal(Exception):
    """A step is malformed, or its side condition fails."""


def require(condition: bool, reason: str) -> None:
    if not condition:
        raise Refusal(reason)


class Meter:
    """Every loop whose length a step's own text does not bound is charged here first."""

    def __init__(self, clauses: int) -> None:
        self.credit = WORK_TO_START + WORK_PER_CLAUSE * clauses

    def earn(self, size: int) -> None:
        self.credit += WORK_PER_BYTE * size

    def charge(self, work: int) -> None:
        self.credit -= work
        require(self.credit >= 0, "it asks for more work than a certificate of this size may")
