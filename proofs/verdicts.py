"""What a predicate says, and the values that it gives as evidence."""

from typing import ClassVar, TypeAlias

from attrs import field, frozen
from pyrsistent import PMap

from a2sat.paper import Clause, Cnf, Deletion, Instance, LiteralSet, Separation, Walk


@frozen
class Measures:
    """α or β, at a node and at one below it."""

    above: int
    below: int


@frozen
class Count:
    """A number, and the one that it was compared with or that its bound is made from."""

    found: int
    against: int


@frozen
class Exchange:
    """The sets in the proof of Theorem 3, which turns the culprit set X into X*."""

    culprits: Cnf  # X
    separation: Separation  # SP, and as many disjoint paths from ¬L
    reachable: Cnf  # R
    replaced: Cnf  # XR
    replacement: Cnf  # Y
    exchanged: Cnf  # X*


Witness: TypeAlias = (
    Walk
    | Separation
    | Exchange
    | Measures
    | Count
    | Clause
    | Cnf
    | Deletion
    | LiteralSet
    | Instance
    | PMap[Clause, int]
    | None
)


@frozen
class _Verdict:
    result: str
    reason: str
    witness: Witness = None
    cases: tuple[str, ...] = field(default=(), repr=False)  # which cases of the proof applied


@frozen
class Held(_Verdict):
    """The premise is true, and so is the conclusion."""

    status: ClassVar[str] = "held"


@frozen
class Vacuous(_Verdict):
    """The premise is false, so the result says nothing of these values."""

    status: ClassVar[str] = "vacuous"


@frozen
class Skipped(_Verdict):
    """Nothing that could be checked is wrong, but an oracle would exceed its stated size."""

    status: ClassVar[str] = "skipped"


@frozen
class Violated(_Verdict):
    """The values contradict the result. This verdict is false, and the others are true."""

    status: ClassVar[str] = "violated"

    def __bool__(self) -> bool:
        return False


Verdict: TypeAlias = Held | Vacuous | Skipped | Violated

INVALID = "the instance is not a valid input"
TOO_LARGE = "too many variables to try each assignment, and too many subsets to try each"
