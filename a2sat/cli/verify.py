"""``a2sat verify``: check a certificate, and end on one line that says what it proves."""

import argparse
import os
from collections.abc import Iterator
from contextlib import contextmanager

from a2sat._verifying import subject_of, verify
from a2sat.certificate.verdict import Rejected, Verdict, Verified
from a2sat.cli.terminal import emit, safe
from a2sat.cli.text_output import literal_text
from a2sat.formats.formulas import read_formula
from a2sat.formats.preamble import checked_format
from a2sat.formats.source import byte_chunks
from a2sat.model.errors import UsageError
from a2sat.model.weight import weight_text

_EXAMPLE = """example:
  a2sat solve instance.wcnf --certificate instance.cert
  a2sat verify instance.wcnf instance.cert"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EXAMPLE
    add = parser.add_argument
    add("file", metavar="FILE", help="the formula or the graph, or - for standard input")
    add("certificate", metavar="CERTIFICATE", help="what --certificate wrote for that file")
    add("--format", type=str.lower, metavar="F", help="the format of FILE, as when it was solved")


def run(arguments: argparse.Namespace) -> int:
    if arguments.file == arguments.certificate == "-":
        raise UsageError("only one of the file and the certificate can be standard input")
    with _rereadable(arguments.certificate) as certificate:
        subject = subject_of(certificate)
        if subject != "formula":
            from a2sat.cli.graph import verify_graph

            arguments.certificate = certificate
            return verify_graph(arguments, subject)
        formula = read_formula(arguments.file, checked_format(arguments.format)).formula
        verdict = verify(formula, certificate)
    emit(verdict_line(verdict) + "\n")
    return 0 if isinstance(verdict, Verified) else 1


def verdict_line(verdict: Verdict) -> str:
    """What was proved, or which step failed and why."""
    if isinstance(verdict, Rejected):
        return f"REJECTED: line {verdict.line} of the certificate: {safe(verdict.reason)}"
    assumed = ", ".join(map(literal_text, verdict.assumptions))
    return f"VERIFIED: {f'assuming {assumed}, ' if assumed else ''}{_claim(verdict)}"


def _claim(verdict: Verified) -> str:
    if verdict.lower_bound is None:
        return "infeasible: the hard clauses cannot all hold"
    bound = weight_text(verdict.lower_bound)
    if verdict.cost is None:
        return f"no solution costs less than {bound}"
    if verdict.optimal:
        return f"the optimum is {bound}"
    return f"a solution costs {weight_text(verdict.cost)}, and none costs less than {bound}"


@contextmanager
def _rereadable(path: str) -> Iterator[str]:
    """The path itself, or a copy of a pipe's content: the certificate is opened twice."""
    if path != "-" and (os.path.isfile(path) or not os.path.exists(path)):
        yield path
        return
    from tempfile import TemporaryDirectory

    from a2sat.formats.sink import atomic_writer

    with TemporaryDirectory() as folder:
        copy = os.path.join(folder, "certificate")
        with atomic_writer(copy) as sink:
            for chunk in byte_chunks(path, unlimited=True):
                sink.write(chunk)
        yield copy
