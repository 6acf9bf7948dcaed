"""Formulas to files that read back as they were."""

from collections.abc import Iterator
from itertools import islice

from a2sat.formats.named import named_lines
from a2sat.formats.numbering import name_comments, numbered, without_names
from a2sat.formats.preamble import WCNF_MARK, Format, checked_format, format_by_extension
from a2sat.formats.sink import atomic_writer
from a2sat.formats.source import FilePath, path_text
from a2sat.model.columns import BLOCK_SIZE
from a2sat.model.errors import InputError, UsageError
from a2sat.model.formula import Formula, names, rows
from a2sat.model.weight import weight_text


def write_formula(formula: Formula, path: FilePath, format: Format | None) -> None:
    """See ``a2sat.write``."""
    if not isinstance(formula, Formula):
        raise InputError(f"expected a Formula and then a path, not {type(formula).__name__}")
    format = checked_format(format) or format_by_extension(path_text(path))
    if format is None:
        raise UsageError(
            f"{path_text(path)} does not end in .cnf, .wcnf or .a2sat: give the format"
        )
    lines = {"cnf": _cnf_lines, "wcnf": _wcnf_lines, "named": named_lines}[format](formula)
    with atomic_writer(path) as sink:
        while text := "".join(islice(lines, BLOCK_SIZE)):
            sink.write(text.encode())


def _wcnf_lines(formula: Formula) -> Iterator[str]:
    yield f"{WCNF_MARK}\n"
    if names(formula).names:
        reading = numbered(formula)
        yield from name_comments(reading.numbers)
        formula = without_names(reading)
    for first, second, weight, _ in rows(formula):
        yield f"{'h' if weight is None else weight_text(weight)} {_literals(first, second)}"


def _cnf_lines(formula: Formula) -> Iterator[str]:
    reading = numbered(formula)
    if reading.numbers or any(weight != 1 for _, _, weight, _ in rows(formula)):
        raise UsageError("CNF has no weights, hard clauses or names: write WCNF instead")
    yield f"p cnf {reading.last_variable} {len(formula)}\n"
    for first, second, _, _ in rows(formula):
        yield _literals(first, second)


def _literals(first: int, second: int) -> str:
    if first != second:
        return f"{first} {second} 0\n"
    return f"{first} 0\n" if first else "0\n"
