"""The library's front for files. The readers and writers are imported on first use."""

from typing import Literal

from a2sat._solving import FilePath
from a2sat.model.formula import Formula


def read(path: FilePath, *, format: Literal["cnf", "wcnf", "named"] | None = None) -> Formula:
    """The formula in a file, or on standard input for ``"-"``. It may be compressed.

    Without ``format``, the content decides, and then the extension. A file that is malformed,
    ambiguous or unreadable raises ``InputError``; a doubtful one gives an ``InputWarning``.
    """
    from a2sat.formats.formulas import read_formula

    return read_formula(path, format).formula


def write(
    formula: Formula, path: FilePath, *, format: Literal["cnf", "wcnf", "named"] | None = None
) -> None:
    """Write a file that ``read`` gives back as an equal formula.

    Without ``format``, the extension decides: ``.cnf``, ``.wcnf`` or ``.a2sat``, perhaps followed
    by ``.gz``, ``.bz2`` or ``.xz``. The file appears whole, or ``OutputError`` is raised.
    """
    from a2sat.formats.writing import write_formula

    write_formula(formula, path, format)
