"""What a reader of formulas finds."""

from collections.abc import Mapping
from typing import NamedTuple

from pyrsistent import pmap

from a2sat.model.errors import InputError
from a2sat.model.formula import Formula


class Reading(NamedTuple):
    """A formula, and what the file said about its numbering.

    ``last_variable`` is the largest number that the file declares or uses. ``numbers`` gives the
    file's number for each name, where the file has both.
    """

    formula: Formula
    last_variable: int = 0
    numbers: Mapping[str, int] = pmap()


class FormatError(InputError):
    """A fault in a file's text. The reader's caller adds the file's name."""


class LineError(FormatError):
    """A fault on one line."""

    def __init__(self, line: int, cause: object) -> None:
        super().__init__(f"line {line}: {cause}")
