"""A whole certificate: its header, its steps and its closing claim."""

import json
from collections.abc import Iterable, Iterator
from fractions import Fraction

from a2sat.certificate.kernel.clauses import Clauses
from a2sat.certificate.kernel.fields import groups_of
from a2sat.certificate.kernel.meter import Refusal, require
from a2sat.certificate.kernel.replay import Replay
from a2sat.certificate.verdict import Rejected, Verdict, Verified
from a2sat.model.errors import InputError
from a2sat.model.formula import Formula
from a2sat.model.literal import Literal
from a2sat.model.weight import plainest

MAGIC = b"a2sat-certificate "
VERSION = b"1"


class Lines:
    """The lines of a stream, counted. A last line with no line end is a sign of a cut."""

    def __init__(self, chunks: Iterable[bytes]) -> None:
        self.number = 0
        self.rest = self._split(chunks)

    def _split(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        begun: list[bytes] = []
        for chunk in chunks:
            *whole, last = chunk.split(b"\n")
            if whole:
                whole[0] = b"".join([*begun, whole[0]])
                begun = []
            begun.append(last)
            for line in whole:
                self.number += 1
                yield line
        self.number += 1
        require(not any(begun), "the certificate is cut short")

    def field(self, prefix: bytes) -> bytes:
        """What follows the prefix on the next line."""
        line = next(self.rest, None)
        if line is None:
            raise Refusal("the certificate is cut short")
        require(line.startswith(prefix), f"expected a line that starts with {prefix.decode()!r}")
        return line[len(prefix) :]


def read_subject(lines: Lines) -> str:
    """Read the first two lines, and give what the certificate says that it is about."""
    version = lines.field(MAGIC)
    require(version == VERSION, "this release reads certificates of version 1 only")
    return lines.field(b"subject ").decode("ascii", "replace")


def check(formula: Formula, chunks: Iterable[bytes]) -> Verdict:
    """Replay a certificate, given as pieces of bytes, against a formula."""
    lines = Lines(chunks)
    try:
        read_subject(lines)
        assumptions = _assumptions(lines.field(b"assume "))
        clauses = Clauses(formula.extend(hard=[(literal,) for literal in assumptions]))
        replay = Replay(clauses)
        cost = None
        for line in lines.rest:
            if line.startswith(b"solution "):
                require(cost is None, "there is a second solution")
                cost = clauses.cost(line.removeprefix(b"solution "))
            elif line.startswith(b"proved "):
                bound = _claim(replay, line.removeprefix(b"proved "))
                require(not any(map(bytes.strip, lines.rest)), "there is text after the claim")
                lower, upper = (
                    None if value is None else plainest(Fraction(value, clauses.denominator))
                    for value in (bound, cost)
                )
                return Verified(lower, upper, assumptions)
            else:
                replay.step(line)
        raise Refusal("the certificate is cut short")
    except Refusal as refusal:
        return Rejected(lines.number, str(refusal))


def _assumptions(text: bytes) -> tuple[Literal, ...]:
    try:
        values = json.loads(text)
        require(isinstance(values, list), "the assumptions are not a list")
        return tuple(map(Literal.of, values))
    except (ValueError, RecursionError, InputError):
        raise Refusal("the assumptions are not a JSON list of literals") from None


def _claim(replay: Replay, text: bytes) -> int | None:
    require(not replay.scopes, "a scope is still open")
    if text == b"infeasible":
        require(replay.bound is None, "the steps do not show that the hard clauses clash")
        return None
    groups = groups_of(text, 0, replay.digit_limit)
    require(len(groups) == 1 and len(groups[0]) == 1, "expected one number or 'infeasible'")
    claim = groups[0][0]
    # Costs are whole numbers, and the steps speak of twice the cost.
    require(replay.bound is None or 2 * claim - 1 <= replay.bound, "the steps prove less than this")
    return claim
