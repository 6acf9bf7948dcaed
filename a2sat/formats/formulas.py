"""A file of any format to a formula."""

from contextlib import closing

from a2sat.formats.dimacs import read_dimacs
from a2sat.formats.preamble import (
    Format,
    Lookahead,
    checked_format,
    format_by_extension,
    preamble_of,
)
from a2sat.formats.reading import FormatError, Reading
from a2sat.formats.source import FilePath, byte_chunks, source_name, warn
from a2sat.model.errors import InputError


def read_formula(path: FilePath, format: Format | None = None) -> Reading:
    """See ``a2sat.read``."""
    name = source_name(path)
    with closing(byte_chunks(path)) as chunks:
        try:
            return _read(Lookahead(chunks), checked_format(format), name)
        except FormatError as error:
            raise InputError(f"{name}: {error}") from None


def _read(text: Lookahead, given: Format | None, name: str) -> Reading:
    def warn_here(message: str) -> None:
        warn(f"{name}: {message}")

    by_name = format_by_extension(name)
    preamble = preamble_of(text, given, by_name)
    chunks = text.from_line(preamble.line)
    if preamble.format == "named":
        from a2sat.formats.named import read_named

        return read_named(chunks, warn_here)
    reading = read_dimacs(chunks, preamble, warn_here)
    if not (reading.formula or preamble.header or given or by_name):
        # Most often the command before a pipe has failed.
        warn_here("there are no clauses in it")
    if preamble.name_comments:
        from a2sat.formats.numbering import with_names

        return with_names(reading, preamble.name_comments)
    return reading
