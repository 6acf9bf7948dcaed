"""Runs the default engine, and sends the steps that it writes to a file, the checker or both."""

import os
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Unpack

from attrs import evolve

from a2sat.certificate.verdict import Verdict
from a2sat.fast.engine import search
from a2sat.files.sink import atomic_writer
from a2sat.files.source import FilePath, path_text
from a2sat.model.errors import OutputError, UsageError
from a2sat.model.formula import Formula
from a2sat.model.search import Control, Finding
from a2sat.solving.extras import Extras, header


def run(
    formula: Formula, limit: Fraction | None, control: Control, **extras: Unpack[Extras]
) -> Finding:
    def written(write: Callable[[bytes], None] | None) -> Finding:
        if extras.keys() & {"jobs", "executor", "checkpoint"}:
            return _shared(formula, limit, control, write, extras)
        if "debug" not in extras:
            return search(formula, limit, control, write)
        from a2sat.certificate.auditing import Auditor

        auditor = Auditor(formula)
        finding = search(formula, limit, control, write, auditor=auditor)
        return evolve(finding, checks=auditor.checks)

    if "certificate" not in extras:
        return written(None)
    return _to_file(*extras["certificate"], written)


def _shared(
    formula: Formula,
    limit: Fraction | None,
    control: Control,
    write: Callable[[bytes], None] | None,
    extras: Extras,
) -> Finding:
    from a2sat.fast.sharing.crews import crew_for  # kept out of start-up
    from a2sat.fast.sharing.front import shared_search

    checkpoint = path_text(extras["checkpoint"]) if "checkpoint" in extras else None
    if checkpoint is not None and "certificate" in extras:
        certificate = path_text(extras["certificate"][0])
        if os.path.realpath(certificate) == os.path.realpath(checkpoint):
            raise UsageError(f"{checkpoint} cannot be both the certificate and the checkpoint")
    crew = crew_for(extras.get("jobs", 1), extras.get("executor"))
    return shared_search(formula, limit, control, write, crew, checkpoint)


def _to_file(
    path: FilePath, head: bytes, written: Callable[[Callable[[bytes], None]], Finding]
) -> Finding:
    finding = None
    failures: list[OutputError] = []
    try:
        with atomic_writer(path) as file:

            def write(data: bytes) -> None:
                try:
                    if not failures:
                        file.write(data)
                except OutputError as error:
                    failures.append(error)

            write(head)
            finding = written(write)
            if failures:
                raise failures[0]
    except OutputError as error:
        if finding is None:
            raise
        return evolve(finding, failure=error)
    return finding


def certified(formula: Formula, limit: Fraction | None, control: Control) -> Verdict:
    """What the checker makes of the engine's certificate. Nothing of the engine is trusted.

    Raises ``Interrupted`` once the control says to stop.
    """
    from a2sat.certificate.reading import check

    pieces = [header("formula", ())]
    search(formula, limit, control, pieces.append)
    return check(formula, _polled(pieces, control))


def _polled(pieces: list[bytes], control: Control) -> Iterator[bytes]:
    for piece in pieces:
        control.poll()
        yield piece
