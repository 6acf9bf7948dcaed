"""Checking a certificate file. The checker is loaded on first use."""

from a2sat._solving import FilePath, with_assumptions
from a2sat.certificate.verdict import Verdict
from a2sat.model.formula import Formula


def verify(formula: Formula, certificate: FilePath) -> Verdict:
    """Replay a certificate against a formula, and say what it proves or which step fails.

    Raises ``InputError`` if the file cannot be read.
    """
    from a2sat.certificate.reading import check
    from a2sat.formats.source import byte_chunks

    return check(with_assumptions(formula, ()), byte_chunks(certificate, unlimited=True))


def subject_of(certificate: FilePath) -> str:
    """What a certificate says that its formula encodes. Nothing that is proved rests on this."""
    from a2sat.certificate.kernel.meter import Refusal
    from a2sat.certificate.reading import Lines, read_subject
    from a2sat.formats.source import byte_chunks

    try:
        return read_subject(Lines(byte_chunks(certificate, unlimited=True)))
    except Refusal:
        return "formula"
