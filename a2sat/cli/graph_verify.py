"""``a2sat verify`` for a graph: check against the formula that the graph's file gives."""

import argparse
import shlex

from attrs import asdict, evolve

from a2sat.certificate.verdict import Rejected
from a2sat.cli.graph import load
from a2sat.cli.terminal import counted, emit, safe
from a2sat.cli.verify import verdict_line
from a2sat.formats.graph_file import DECIMAL_MARKS, FORMATS
from a2sat.graphs.catalogue import CATALOGUE, Entry
from a2sat.graphs.graph import Reading
from a2sat.graphs.outcomes import Verified
from a2sat.graphs.subject import parse_subject
from a2sat.graphs.verifying import verify_reduced
from a2sat.model.weight import weight_text


def check(arguments: argparse.Namespace, text: str) -> int:
    subject = parse_subject(text)
    if (
        subject is None
        or subject.problem not in CATALOGUE
        or subject.reading.format not in (None, *FORMATS)
        or subject.reading.decimal_mark not in (None, *DECIMAL_MARKS)
        or (subject.above_matching and subject.problem != "vertex-cover")
    ):
        return _rejected(Rejected(1, "it is about no problem that a graph's file can pose"))
    reading = evolve(subject.reading, format=arguments.format or subject.reading.format)
    reduction = load(arguments.file, subject.problem, reading, subject.above_matching).reduction()
    verdict = verify_reduced(reduction, arguments.certificate)
    if isinstance(verdict, Rejected):
        return _rejected(verdict)
    claim = _claim(CATALOGUE[subject.problem], verdict)
    if (matching := reduction._encoding.matching) is not None:
        claim += f"; a maximum matching has {counted(len(matching.pairs), 'edge')}"
    emit(safe(f"VERIFIED: {subject.problem}{_flags(reading)}: {claim}") + "\n")
    return 0


def _rejected(verdict: Rejected) -> int:
    emit(verdict_line(verdict) + "\n")
    return 1


def _claim(entry: Entry, verdict: Verified) -> str:
    bound = weight_text(verdict.bound)
    if verdict.optimal:
        return f"the optimum is {bound}"
    limit = f"the optimum is at {'most' if entry.maximises else 'least'} {bound}"
    if verdict.value is None:
        return limit
    return f"{limit} and at {'least' if entry.maximises else 'most'} {weight_text(verdict.value)}"


def _flags(reading: Reading) -> str:
    """The certificate chose how the file was read, so the verdict must say it."""
    flags = []
    for name, value in asdict(reading).items():
        if isinstance(value, bool):
            flags.append(f"--{'' if value else 'no-'}{name}")
        elif value is not None:
            flags.append(f"--{name.replace('_', '-')} {shlex.quote(value)}")
    return f", read with {' '.join(flags)}" if flags else ""
