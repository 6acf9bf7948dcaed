"""Runs the default engine on a formula, and frames the steps that it writes as a certificate."""

from collections.abc import Callable
from fractions import Fraction
from os import PathLike

from a2sat.fast._techniques import Technique
from a2sat.fast.clauses import Clauses
from a2sat.fast.engine import Engine
from a2sat.fast.proof import Proof
from a2sat.fast.watch import Watch
from a2sat.model.assignment import Assignment
from a2sat.model.errors import OutputError
from a2sat.model.formula import Formula, names
from a2sat.model.literal import Literal
from a2sat.model.search import Control, Finding
from a2sat.model.weight import plainest

ALL_TECHNIQUES = ~Technique(0)


def run_fast(
    posed: Formula,
    limit: Fraction | None,
    control: Control,
    certificate: str | PathLike[str] | None,
    subject: str,
    assumed: tuple[Literal, ...],
) -> tuple[Finding, OutputError | None]:
    """Search, and give the error too if the certificate could not be written to its end."""
    if certificate is None:
        return search(posed, limit, control), None
    from a2sat.formats.sink import atomic_writer

    finding = None
    failures: list[OutputError] = []
    try:
        with atomic_writer(certificate) as file:

            def write(data: bytes) -> None:
                try:
                    if not failures:
                        file.write(data)
                except OutputError as error:
                    failures.append(error)

            write(header(subject, assumed))
            finding = search(posed, limit, control, write)
            if failures:
                raise failures[0]
    except OutputError as error:
        if finding is None:
            raise
        return finding, error
    return finding, None


def header(subject: str, assumed: tuple[Literal, ...]) -> bytes:
    """The lines of a certificate before its steps."""
    import json

    assumptions = json.dumps([literal.signed for literal in assumed])
    return f"a2sat-certificate 1\nsubject {subject}\nassume {assumptions}\n".encode("ascii")


def search(
    posed: Formula,
    limit: Fraction | None,
    control: Control,
    write: Callable[[bytes], None] | None = None,
    techniques: Technique = ALL_TECHNIQUES,
) -> Finding:
    """Find the optimum, or with a limit either a solution within it or a bound above it."""
    clauses = Clauses(posed)

    def exact(doubled: int) -> Fraction:
        return Fraction((doubled + 1) // 2, clauses.denominator)

    def report(cost: int, bound: int) -> None:
        control.report(plainest(exact(cost)), plainest(exact(bound)))

    enough = -1 if limit is None else 2 * int(limit * clauses.denominator)
    proof = Proof(write, len(posed))
    engine = Engine(clauses, enough, techniques, proof, Watch(control.should_stop, report, enough))
    engine.run()
    if engine.infeasible:
        proof.step(b"proved infeasible", [])
        proof.flush()
        return Finding(None, None)
    bound = min(engine.bound, engine.cost)
    if write is not None:
        proof.step(b"solution " + engine.values(), [])
        proof.step(b"proved", [(bound + 1) // 2])
        proof.flush()
    return Finding(Assignment(engine.true_numbers(), names(posed)), exact(bound))
