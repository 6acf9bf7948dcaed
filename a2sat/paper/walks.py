"""Walks and paths (Definitions 1, 2 and 6, and the construction in Lemma 3)."""

from collections.abc import Iterable
from itertools import pairwise

from attrs import field, frozen
from pyrsistent import PVector, pvector

from a2sat.model.errors import InputError
from a2sat.paper.answers import NO, No
from a2sat.paper.cnf import Clause, Cnf, Pair, ordered
from a2sat.paper.graph import breadth_first, route_to
from a2sat.paper.literals import LiteralSet, checked_literal, expect, listing


@frozen(repr=False)
class Walk:
    """Oriented clauses, one at least, each beginning with the negation of the last one's end.

    A walk from x to y is stored as w(D), its ``nodes`` in the implication graph: from ¬x to y.

    >>> walk = Walk.of([(1, 2), (-2, 3)])
    >>> walk.first, walk.last, walk.reverse()
    (1, 3, Walk.of([(3, -2), (2, 1)]))
    """

    nodes: PVector[int] = field()

    @nodes.validator
    def _is_storage(self, _attribute: object, nodes: object) -> None:
        if not isinstance(nodes, PVector) or len(nodes) < 2:
            raise InputError("make a walk with Walk.of(entries), from one entry at least")

    @staticmethod
    def of(entries: Iterable[Pair]) -> "Walk":
        """The walk of these entries, each a first and a second literal."""
        expect(entries, Iterable, "a walk")
        nodes: list[int] = []
        for at, entry in enumerate(entries):
            if not isinstance(entry, tuple | list) or len(entry) != 2:
                raise InputError(f"entry {at} of a walk must be two literals, not {entry!r}")
            first, second = map(checked_literal, entry)
            if nodes and first != -nodes[-1]:
                raise InputError(f"entry {at} of the walk must begin with {-nodes[-1]}: {entry!r}")
            nodes += [second] if nodes else [-first, second]
        return Walk(pvector(nodes))

    @property
    def entries(self) -> tuple[Pair, ...]:
        """The first and the second literal of each entry."""
        return tuple((-tail, head) for tail, head in pairwise(self.nodes))

    @property
    def clauses(self) -> tuple[Clause, ...]:
        return tuple(Clause(*entry) for entry in self.entries)

    @property
    def first(self) -> int:
        return -self.nodes[0]

    @property
    def last(self) -> int:
        return self.nodes[-1]

    @property
    def is_path(self) -> bool:
        """Whether no clause occurs twice."""
        return len(set(self.clauses)) == len(self)

    def reverse(self) -> "Walk":
        return Walk(pvector(-node for node in reversed(self.nodes)))

    def __add__(self, other: "Walk") -> "Walk":
        expect(other, Walk, "what is added to a walk")
        if other.first != -self.last:
            raise InputError(f"a walk to {self.last} goes on with {-self.last}, not {other.first}")
        return Walk(self.nodes.extend(other.nodes[1:]))

    def __len__(self) -> int:
        return len(self.nodes) - 1

    def __repr__(self) -> str:
        return listing("Walk", self.entries, len(self))


def shortest_walk(formula: Cnf, sources: Iterable[int], last: int) -> Walk | No:
    """A shortest walk of F from one of ``sources`` to ``last``, or NO."""
    expect(formula, Cnf, "F")
    starts = [-source for source in LiteralSet.of(sources)]
    if checked_literal(last) not in starts:
        return walk_between(formula, starts, last)
    # The empty walk of D does not count, so the search sets out one arc further on.
    tails = {head: tail for tail in starts for head in formula.graph.get(tail, ())}
    before = breadth_first(formula.graph, tails, last)
    if last not in before:
        return NO
    route = route_to(last, before)
    return Walk(pvector([tails[route[0]], *route]))


def walk_between(formula: Cnf, starts: Iterable[int], goal: int) -> Walk | No:
    """A shortest walk, given by its ends in D. The goal is none of the starts."""
    before = breadth_first(formula.graph, starts, goal)
    return Walk(pvector(route_to(goal, before))) if goal in before else NO


def path_within(walk: Walk) -> Walk:
    """A path with the walk's ends and some of its clauses (Lemma 3).

    The walk must cross each clause in one direction only, as every walk from ¬L does.
    """
    expect(walk, Walk, "the walk")
    entries = walk.entries
    final = {ordered(*entry): at for at, entry in enumerate(entries)}
    kept, at = [], 0
    while at < len(entries):
        again = final[ordered(*entries[at])]
        if entries[again] != entries[at]:
            raise InputError(f"the walk crosses {Clause(*entries[at])} in both directions")
        kept.append(entries[at])
        at = again + 1
    return Walk.of(kept)
