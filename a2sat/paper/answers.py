"""What the paper's procedures return."""

from typing import TypeAlias

from attrs import field, frozen

from a2sat.paper.cnf import Cnf, as_cnf


@frozen(repr=False)
class No:
    """The paper's 'NO'. It is false, and every other answer is true."""

    def __bool__(self) -> bool:
        return False

    def __repr__(self) -> str:
        return "NO"


NO = No()


@frozen
class Culprits:
    """A culprit set: without these clauses, the rest can be satisfied as the problem asks."""

    clauses: Cnf = field(converter=as_cnf)


@frozen
class Deletion:
    """A culprit set of a formula whose clauses may repeat: their positions, from 0, in order."""

    positions: tuple[int, ...] = field(converter=tuple[int, ...])


Answer: TypeAlias = Culprits | No

NOTHING = Culprits(Cnf.of())
